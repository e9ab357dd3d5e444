"""Circuits of blocks, exported and run in other simulators, give what the bench gives."""

import json

import pytest
from command import ketgraph, query
from qiskit import QuantumCircuit, qasm3, transpile
from qiskit.quantum_info import Kraus
from qiskit_aer import AerSimulator

FACTS = [["a", "likes", "a"], ["a", "likes", "b"], ["b", "likes", "a"], ["a", "sees", "a"]]
UNSEEN_MEASUREMENT = Kraus([[[1, 0], [0, 0]], [[0, 0], [0, 1]]])


@pytest.mark.parametrize(
    "blocks",
    [
        "load,spread,evolve,fourier,flag,keep",
        "spread,load,evolve.3,fourier,flag,unfourier,unevolve.2,keep",
        "load,ry.0.50,evolve,swap.0.3.40,measure.0,h.0,unevolve,discard.clock,h.4,flag,x.2.if3,keep",
    ],
)
def test_aer_agrees(tmp_path, blocks):
    (tmp_path / "graph.json").write_text(json.dumps(FACTS))
    question = [str(tmp_path / "graph.json"), "--subject", "b", "--tau", "1.2", "--clock", "2", "--blocks", blocks]
    expected = query(*question)
    exported = qasm3.loads(ketgraph("export", *question).stdout)

    circuit = QuantumCircuit(*exported.qregs)
    measured = []
    for step in exported.data:
        if step.name != "measure":
            circuit.append(step)
        elif exported.find_bit(step.clbits[0]).registers[0][0].name.startswith("seen"):
            circuit.append(UNSEEN_MEASUREMENT, step.qubits)
        else:
            measured.append(step.qubits[0])
    circuit.save_probabilities(measured)
    simulator = AerSimulator(method="density_matrix")
    kept = simulator.run(transpile(circuit, simulator, optimization_level=0)).result().data()["probabilities"][::2]

    assert kept.sum() == pytest.approx(expected["success_probability"], abs=1e-9)
    assert sum(outcome["probability"] for outcome in expected["outcomes"]) == pytest.approx(1)
    for outcome in expected["outcomes"]:
        address = 2 * (outcome["predicate"] == "sees") + (outcome["object"] == "b")
        assert kept[address] / kept.sum() == pytest.approx(outcome["probability"], abs=1e-9)
