"""OpenQASM 2 gives Ketgraph's distribution in Qiskit, Cirq and PennyLane, and Ketgraph's noise is Aer's."""

import json
import math
import re
from pathlib import Path

import cirq
import numpy as np
import pennylane
import pytest
from cirq.contrib.qasm_import import circuit_from_qasm
from command import ketgraph, query
from qiskit import qasm2
from qiskit_aer import AerSimulator
from qiskit_aer.noise import NoiseModel, ReadoutError, depolarizing_error

FOX = ["tiny", "--subject", "fox", "--predicate", "chases", "--engine", "qsvt", "--degree", "2"]
ANIMALS, PREDICATES = ["cat", "dog", "fox", "mouse"], ["chases", "hears"]


def export(*arguments):
    return ketgraph("export", *arguments, "--qasm", "2").stdout


def passing(report, objects=ANIMALS, predicates=PREDICATES):
    """The probability of passing with each value of (predicate, object)."""
    shares = np.zeros(len(objects) * len(predicates))
    for outcome in report["outcomes"]:
        address = len(objects) * predicates.index(outcome["predicate"]) + objects.index(outcome["object"])
        shares[address] = outcome["probability"] * report["success_probability"]
    return shares


def noise_model(gate_error):
    model = NoiseModel()
    model.add_all_qubit_quantum_error(depolarizing_error(gate_error, 2), "cx")
    return model


def in_aer(qasm, gate_error=0.0):
    circuit = qasm2.loads(qasm)
    measured = [step.qubits[0] for step in circuit.data if step.name == "measure"]
    circuit.remove_final_measurements()
    circuit.save_probabilities(measured)
    simulator = AerSimulator(method="density_matrix", noise_model=noise_model(gate_error))
    flags = int(re.search(r"creg failed\[(\d+)\]", qasm)[1])
    return simulator.run(circuit).result().data()["probabilities"][:: 2**flags]


def test_the_tiny_circuit_fits_a_device():
    circuit = qasm2.loads(export(*FOX))
    assert circuit.num_qubits <= 8
    assert circuit.count_ops()["cx"] <= 150
    assert set(circuit.count_ops()) <= {"cx", "ry", "rz", "h", "x", "measure"}


def test_all_three_libraries_agree():
    qasm, expected = export(*FOX), passing(query(*FOX))
    assert in_aer(qasm) == pytest.approx(expected, abs=1e-9)

    # Both of these put the most significant qubit first.
    order = ["flag_0", "subject_1", "subject_0", "predicate_0", "object_1", "object_0"]
    gates = cirq.drop_terminal_measurements(circuit_from_qasm(qasm))
    state = gates.final_state_vector(qubit_order=[cirq.NamedQubit(name) for name in order])
    assert abs(state[:8]) ** 2 == pytest.approx(expected, abs=1e-9)

    loaded = pennylane.from_qasm(qasm, measurements=pennylane.probs(wires=range(5, -1, -1)))
    assert pennylane.QNode(loaded, pennylane.device("default.qubit"))()[:8] == pytest.approx(expected, abs=1e-9)


def test_the_snippet_in_the_docs_loads_the_file(tmp_path, monkeypatch):
    snippet = re.search(r"```python\n(.*?)```", Path("docs/command.md").read_text(), re.DOTALL)[1]
    (tmp_path / "fox.qasm").write_text(export(*FOX))
    monkeypatch.chdir(tmp_path)
    names = {}
    exec(snippet, names)  # noqa: S102
    assert (names["in_qiskit"].num_qubits, len(names["in_cirq"].all_qubits()), callable(names["in_pennylane"])) == (6, 6, True)


@pytest.mark.parametrize("rounds", [1, 2])
def test_rounds_amplify_the_asked_predicate(rounds):
    angle = math.asin(math.sqrt(passing(query(*FOX))[:4].sum()))
    assert in_aer(export(*FOX, "--rounds", str(rounds)))[:4].sum() == pytest.approx(math.sin((2 * rounds + 1) * angle) ** 2)


@pytest.mark.parametrize(
    "settings",
    [
        "--engine swap --clock 1 --copies 3",
        "--engine swap --clock 1 --copies 2 --rounds 1",
        "--engine circuit --clock 2",
        "--engine qsvt --degree 6",
    ],
)
def test_gate_errors_are_aers(tmp_path, settings):
    (tmp_path / "graph.json").write_text(json.dumps([["a", "p", "a"], ["a", "p", "b"], ["b", "p", "a"], ["a", "q", "a"]]))
    question = [str(tmp_path / "graph.json"), "--subject", "b", "--predicate", "q", "--tau", "1.2", *settings.split()]
    expected = passing(query(*question, "--gate-error", "0.004"), ["a", "b"], ["p", "q"])
    assert in_aer(export(*question), 0.004) == pytest.approx(expected, abs=1e-9)


def test_a_machine_with_readout_errors_gives_aers_counts():
    model, shots = noise_model(0.0042 * 4 / 3), 400_000
    model.add_all_qubit_readout_error(ReadoutError([[0.977, 0.023], [0.023, 0.977]]))
    simulator = AerSimulator(method="density_matrix", noise_model=model, seed_simulator=1)
    counts = simulator.run(qasm2.loads(export(*FOX)), shots=shots).result().get_counts()
    for address, share in enumerate(passing(query(*FOX, "--machine", "torino"))):
        assert counts[f"{address >> 2} {address & 3:02b} 000"] / shots == pytest.approx(share, abs=4 * math.sqrt(share / shots))
