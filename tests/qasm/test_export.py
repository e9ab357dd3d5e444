"""Exported circuits, run in Qiskit Aer, give the distribution that Ketgraph shows."""

import json
import re

import pytest
from command import ketgraph
from qiskit import qasm3, transpile
from qiskit.quantum_info import Operator, Statevector
from qiskit_aer import AerSimulator

# One label tries to leave its comment.
FACTS = [["a", "likes", "a"], ["a", "likes", "b\nx flag[0];"], ["b\nx flag[0];", "likes", "a"], ["a", "sees", "a"]]


@pytest.mark.parametrize(
    "settings",
    ["--engine swap --clock 2 --copies 6", "--engine circuit --clock 3", "--engine qsvt --degree 8"],
)
def test_aer_agrees(tmp_path, settings):
    (tmp_path / "graph.json").write_text(json.dumps(FACTS))
    question = [str(tmp_path / "graph.json"), "--subject", "b\nx flag[0];", "--tau", "1.2", *settings.split()]
    expected = json.loads(ketgraph("query", *question, "--json").stdout)
    qasm = ketgraph("export", *question).stdout

    circuit = qasm3.loads(qasm)
    # Exact probabilities of the measured qubits take the place of the measurements.
    measured = [step.qubits[0] for step in circuit.data if step.name == "measure"]
    circuit.data = [step for step in circuit.data if step.name != "measure"]
    simulator = AerSimulator(method="density_matrix")
    circuit.save_probabilities(measured)
    probabilities = simulator.run(transpile(circuit, simulator, optimization_level=0)).result().data()["probabilities"]

    flags = int(re.search(r"bit\[(\d+)\] failed", qasm)[1])
    kept = probabilities[:: 2**flags]
    assert kept.sum() == pytest.approx(expected["success_probability"], abs=1e-9)
    assert len(expected["outcomes"]) == 3
    for outcome in expected["outcomes"]:
        address = 2 * (outcome["predicate"] == "sees") + (outcome["object"] != "a")
        assert kept[address] / kept.sum() == pytest.approx(outcome["probability"], abs=1e-9)


def test_an_absurd_export_is_refused_with_its_gate_count():
    refusal = ketgraph("export", "cafe", "--subject", "cocoa")
    assert (refusal.returncode, refusal.stdout) == (1, "")
    assert re.search(r"has \d+,\d{3},\d{3},\d{3} gates", refusal.stderr)


def test_aer_agrees_with_smooth_whose_filters_are_measured_one_by_one(tmp_path):
    (tmp_path / "graph.json").write_text(json.dumps(FACTS))
    question = [str(tmp_path / "graph.json"), "--subject", "a", "--engine", "smooth", "--knee", "2", "--predicate-knee", "1.5"]
    expected = json.loads(ketgraph("query", *question, "--json").stdout)
    circuit, simulator, shots = qasm3.loads(ketgraph("export", *question).stdout), AerSimulator(seed_simulator=1), 4000
    counts = simulator.run(transpile(circuit, simulator, optimization_level=0), shots=shots).result().get_counts()

    assert len(expected["outcomes"]) == 4
    for outcome in expected["outcomes"]:
        # The registers come last to first: the predicate, the object, and three filters' flags.
        key = f"0{int(outcome['predicate'] == 'sees')} {int(outcome['object'] != 'a')} {'0' * 12}"
        probability = outcome["probability"] * expected["success_probability"]
        assert counts.get(key, 0) / shots == pytest.approx(probability, abs=4 * (probability / shots) ** 0.5 + 1e-3)


def test_qiskit_agrees_with_blend_whose_branches_are_added_by_a_selector(tmp_path):
    (tmp_path / "graph.tsv").write_text("a\tp\tb\nb\tp\ta\nc\tp\ta\nc\tp\td\na\tp\td\n")
    question = [str(tmp_path / "graph.tsv"), "--subject", "b", "--predicate", "p", "--engine", "blend", "--knee", "4"]
    expected = json.loads(ketgraph("query", *question, "--json").stdout)
    circuit = qasm3.loads(ketgraph("export", *question).stdout)

    # Each failure flag is projected on 0 where it is measured, which leaves the amplitudes of the kept shots.
    state = Statevector.from_int(0, 2**circuit.num_qubits)
    failed = next(register for register in circuit.cregs if register.name == "failed")
    for step in circuit.data:
        qubits = [circuit.find_bit(qubit).index for qubit in step.qubits]
        if step.name != "measure":
            state = state.evolve(step.operation, qubits)
        elif step.clbits[0] in failed:
            state = state.evolve(Operator([[1, 0], [0, 0]]), qubits)

    kept = abs(state.data[:4]) ** 2
    assert kept.sum() == pytest.approx(expected["success_probability"], rel=1e-3)
    assert len(expected["outcomes"]) == 2
    for outcome in expected["outcomes"]:
        assert kept["abcd".index(outcome["object"])] / kept.sum() == pytest.approx(outcome["probability"], abs=1e-3)
