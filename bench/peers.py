"""The peers' side of the benchmarks: `python peers.py NAME` reads a job as JSON and prints a time and some values."""

import gzip
import json
import math
import runpy
import sys
import tempfile
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path
from statistics import median
from typing import Any

import numpy as np

Job = dict[str, Any]
Measurement = tuple[float, list[float]]
REPEATS = 5


def seconds(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def parts(amplitudes: Any, indices: list[int]) -> list[float]:
    return [float(part) for index in indices for part in (amplitudes[index].real, amplitudes[index].imag)]


def qulacs_circuit(qubits: int, gates: list[Any]) -> Any:
    from qulacs import QuantumCircuit, gate

    circuit = QuantumCircuit(qubits)
    for name, target, controls, angle in gates:
        if name == "x":
            circuit.add_CNOT_gate(controls[0], target)
        elif name == "h":
            circuit.add_H_gate(target)
        elif name == "ry":
            circuit.add_RotY_gate(target, angle)
        else:
            phase = gate.DenseMatrix(target, np.diag([1, np.exp(1j * angle)]))
            for control in controls:
                phase.add_control_qubit(control, 1)
            circuit.add_gate(phase)
    return circuit


def qulacs(job: Job) -> Measurement:
    """The best of no fusion, light fusion and blocks of 1 to 5 qubits. Fusing is not timed."""
    from qulacs import QuantumState
    from qulacs.circuit import QuantumCircuitOptimizer

    medians = []
    state, optimiser = QuantumState(job["qubits"]), QuantumCircuitOptimizer()
    for block in range(-1, 6):
        circuit, runs = qulacs_circuit(job["qubits"], job["gates"]), []
        if block == 0:
            optimiser.optimize_light(circuit)
        elif block > 0:
            optimiser.optimize(circuit, block)
        for _ in range(REPEATS):
            state.set_zero_state()
            qulacs_circuit(job["qubits"], job["filling"]).update_quantum_state(state)
            runs.append(seconds(partial(circuit.update_quantum_state, state)))
        medians.append(median(runs))
    return min(medians), parts(state.get_vector(), job["read"])


def aer(job: Job) -> Measurement:
    """The better of fusion on and off, by Aer's own clock, less the time of filling the state."""
    from qiskit import QuantumCircuit
    from qiskit_aer import AerSimulator

    def run(gates: list[Any], fusion: bool) -> tuple[float, Any]:
        circuit = QuantumCircuit(job["qubits"])
        for label, part in (("filled", job["filling"]), ("done", gates)):
            for name, target, controls, angle in part:
                getattr(circuit, "c" * len(controls) + name)(*[angle][: name in ("ry", "p")], *controls, target)
            # Aer fuses across a barrier, but not across a reading.
            circuit.save_amplitudes([0], label=label)
        circuit.save_statevector()
        simulator = AerSimulator(method="statevector", max_parallel_threads=1, fusion_enable=fusion)
        results = [simulator.run(circuit, shots=1).result() for _ in range(REPEATS)]
        return median(result.results[0].time_taken for result in results), results[0].get_statevector().data

    runs = [(*run(job["gates"], fusion), run([], fusion)[0]) for fusion in (True, False)]
    return min(whole - filling for whole, _, filling in runs), parts(runs[0][1], job["read"])


def read_facts(path: str) -> list[list[str]]:
    with (gzip.open if path.endswith(".gz") else open)(path, "rt", encoding="utf-8") as lines:
        return [line.rstrip("\r\n").split("\t") for line in lines]


def qulacs_kinship(job: Job) -> Measurement:
    """Steps 3 to 8 for person0 at threshold 10 with a clock of 6 qubits. Building the matrices is not timed."""
    from qulacs import QuantumState, gate

    facts = np.array(read_facts(job["train"]))
    entities, predicates = np.unique(facts[:, ::2]), np.unique(facts[:, 1])
    rows = np.zeros((len(entities), 4096))
    columns = 128 * np.searchsorted(predicates, facts[:, 1]) + np.searchsorted(entities, facts[:, 2])
    rows[np.searchsorted(entities, facts[:, 0]), columns] = 1
    _, sigma, patterns = np.linalg.svd(rows, full_matrices=False)
    turns, clock = sigma**2 / (1.25 * sigma[0] ** 2), list(range(12, 18))

    row = rows[np.searchsorted(entities, "person0")]
    state = QuantumState(19)
    state.load(np.kron([1, 0], np.kron(np.ones(64) / 8, row / np.linalg.norm(row))))

    def apply(operation: Any) -> float:
        return seconds(partial(operation.update_quantum_state, state))

    def evolve(bit: int, direction: int) -> float:
        changes = np.exp(-2j * np.pi * direction * 2**bit * turns) - 1
        operation = gate.DenseMatrix(list(range(12)), np.eye(4096) + (patterns.T * changes) @ patterns)
        operation.add_control_qubit(clock[bit], 1)
        return apply(operation)

    transform = np.fft.ifft(np.eye(64), norm="ortho")
    passing = np.diag(np.arange(64) >= math.ceil(64 * 100 / (1.25 * sigma[0] ** 2)))
    total = sum(evolve(bit, 1) for bit in range(6))
    total += apply(gate.DenseMatrix(clock, transform.conj().T @ passing @ transform))
    total += sum(evolve(bit, -1) for bit in reversed(range(6)))
    return total, [state.get_squared_norm()]


def oracle(job: Job) -> Measurement:
    """A module with `Graph(path)` and `answer(graph, subject, tau, clock, copies)`."""
    module, answers = runpy.run_path(job["oracle"]), []

    def ask() -> None:
        answers.append(module["answer"](module["Graph"](job["train"]), "person0", 10, 6, 10**7))

    return median(seconds(ask) for _ in range(REPEATS)), [answers[0]["success_probability"]]


def shots(job: Job) -> Measurement:
    """One swap with 3 clock qubits, by a module with `one_swap(state, on, copy, angle, rng)` and `oracle.Graph(path)`."""
    sys.path.insert(0, str(Path(job["reference"]).parent))
    module = runpy.run_path(job["reference"])
    graph = module["oracle"].Graph(job["train"])
    state: Any = np.outer(np.ones(8) / np.sqrt(8), graph.state("person0")).astype(complex)
    copy = graph.rows[1] / np.linalg.norm(graph.rows[1])
    swap = partial(module["one_swap"], state, np.arange(8) % 2 == 1, copy, 5e-4, np.random.default_rng(1))
    return median(seconds(swap) for _ in range(1000)), []


def qulacs_swap(job: Job) -> Measurement:
    """One partial swap of two whole registers, as cos Δ − i sin Δ · S. Loading and measuring the copy are not timed."""
    from qulacs import QuantumCircuit, QuantumState, gate

    clock = job["clock"]
    size = job["input"]
    state = QuantumState(clock + 2 * size)
    state.set_Haar_random_state(1)
    swapped = state.copy()
    exchange = QuantumCircuit(clock + 2 * size)
    for qubit in range(clock, clock + size):
        exchange.add_gate(gate.SWAP(qubit, qubit + size))
    # Each part gets its factor where the clock's bit is set. Elsewhere the state stays as it is.
    staying = gate.DenseMatrix(0, np.diag([1, math.cos(5e-4)]))
    swapping = gate.DenseMatrix(0, np.diag([0, -1j * math.sin(5e-4)]))

    def swap() -> None:
        swapped.load(state)
        exchange.update_quantum_state(swapped)
        swapping.update_quantum_state(swapped)
        staying.update_quantum_state(state)
        state.add_state(swapped)

    return median(seconds(swap) for _ in range(1000)), []


def scipy(job: Job) -> Measurement:
    from scipy.sparse import csr_array
    from scipy.sparse.linalg import svds

    facts, values = read_facts(job["train"]), []
    rows = np.unique([subject for subject, _, _ in facts], return_inverse=True)[1]
    columns = np.unique([f"{predicate} {target}" for _, predicate, target in facts], return_inverse=True)[1]
    matrix = csr_array((np.ones(len(facts)), (rows, columns)))

    def decompose() -> None:
        values.append(svds(matrix, k=job["count"], rng=0)[1])

    return median(seconds(decompose) for _ in range(3)), sorted(values[0].tolist(), reverse=True)


def pykeen(job: Job) -> Measurement:
    """Seconds an epoch, and the MRR on both sides of the test split."""
    import torch
    from pykeen.pipeline import pipeline

    torch.set_num_threads(1)
    result = pipeline(
        dataset="kinships",
        dataset_kwargs={"create_inverse_triples": True},
        model="ComplEx",
        model_kwargs={"embedding_dim": 128, "entity_initializer": "xavier_normal", "relation_initializer": "xavier_normal"},
        loss="crossentropy",
        training_loop="lcwa",
        optimizer="adagrad",
        optimizer_kwargs={"lr": 0.1},
        training_kwargs={"num_epochs": job["epochs"], "batch_size": 256},
        use_tqdm=False,
        device="cpu",
        random_seed=1,
    )
    return result.train_seconds / job["epochs"], [result.get_metric("both.realistic.inverse_harmonic_mean_rank")]


def reference_and_graph(job: Job) -> tuple[dict[str, Any], Any]:
    """The reference has `Graph(folder)`."""
    reference = runpy.run_path(job["reference"])
    with tempfile.TemporaryDirectory() as folder:
        for path in map(Path, job["files"]):
            content = path.read_bytes()
            Path(folder, path.name.removesuffix(".gz")).write_bytes(gzip.decompress(content) if path.suffix == ".gz" else content)
        return reference, reference["Graph"](folder)


def blend(job: Job) -> Measurement:
    """Seconds to prepare and fit. The reference has `Branches(graph, a, b, weighting)` and `fit(graph, branches, facts)`."""
    reference, graph = reference_and_graph(job)
    return seconds(lambda: reference["fit"](graph, reference["Branches"](graph, *job["knees"], 0.2), job["facts"])), []


def smooth(job: Job) -> Measurement:
    """Seconds for one question. The reference has `score(graph, split, facts, a, b)`."""
    reference, graph = reference_and_graph(job)
    return seconds(lambda: reference["score"](graph, "test", job["facts"], *job["knees"])) / (2 * job["facts"]), []


MEASURED = (qulacs, aer, qulacs_kinship, qulacs_swap, oracle, shots, scipy, pykeen, smooth, blend)
PEERS = {peer.__name__.replace("_", "-"): peer for peer in MEASURED}

if __name__ == "__main__":
    taken, found = PEERS[sys.argv[1]](json.load(sys.stdin))
    print(json.dumps({"milliseconds": 1000 * taken, "values": found}))
