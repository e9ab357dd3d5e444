"""States and singular vectors, against the same worked out in NumPy."""

import io
import subprocess

import numpy as np
import pytest

FACTS = [
    ("Ann", "likes", "tea"),
    ("Ann", "likes", "jam"),
    ("Bø", "likes", "jam"),
    ("Bø", "makes", "蛋糕"),
    ("Cy", "likes", "tea"),
]
QUESTION = ["--subject", "Ann", "--clock", "2", "--range", "1", "--tau", "1.3"]


@pytest.fixture
def export(tmp_path):
    (tmp_path / "facts.tsv").write_text("".join("\t".join(fact) + "\n" for fact in FACTS), encoding="utf-8")
    command = ["target/debug/ketgraph", "export", tmp_path / "facts.tsv", "--what"]
    return lambda *flags: subprocess.run([*command, *flags], capture_output=True, check=False)


def arrays(done):
    assert done.returncode == 0, done.stderr
    return np.load(io.BytesIO(done.stdout), allow_pickle=False)


def wound(saved):
    """The state after load, spread and evolve, with the axes clock, predicate and object."""
    predicates = list(saved["predicates"])
    entities = list(saved["entities"])
    tensor = np.zeros((len(entities), len(predicates), len(entities)))
    for subject, predicate, target in FACTS:
        tensor[entities.index(subject), predicates.index(predicate), entities.index(target)] = 1
    matrix = tensor.reshape(len(entities), -1)
    values, vectors = np.linalg.eigh(matrix.T @ matrix / len(FACTS))
    overlaps = vectors.T @ matrix[entities.index("Ann")] / np.sqrt(2)
    states = [vectors @ (np.exp(-2j * np.pi * values * ticks) * overlaps) / 2 for ticks in range(4)]
    return np.array(states).reshape(4, len(predicates), len(entities))


def test_the_state_has_its_four_axes_and_its_phases(export):
    saved = arrays(export("state", *QUESTION, "--blocks", "load,spread,evolve"))
    assert saved["amplitudes"].shape == (4, 2, 2, 6)
    np.testing.assert_allclose(saved["amplitudes"][:, 0], wound(saved), atol=1e-12)

    flagged = arrays(export("state", *QUESTION, "--blocks", "load,spread,evolve,fourier,flag"))["amplitudes"]
    read = np.fft.ifft(wound(saved), axis=0, norm="ortho")
    # The lowest reading that is kept is ⌈4 · 1.3² / 5⌉ = 2.
    np.testing.assert_allclose(np.concatenate([flagged[:2, 1], flagged[2:, 0]]), read, atol=1e-12)

    unloaded = arrays(export("state", *QUESTION, "--blocks", "spread"))["amplitudes"]
    np.testing.assert_allclose(unloaded[:, 0, 0, 0], 0.5)


def test_one_run_of_swaps_is_near_that_and_a_mixture_is_refused(export):
    swaps = [*QUESTION, "--blocks", "load,spread,evolve", "--engine", "swap", "--copies", "1000000"]
    saved = arrays(export("state", *swaps, "--runs", "1"))
    np.testing.assert_allclose(saved["amplitudes"][:, 0], wound(saved), atol=0.01)
    assert b"mixture" in export("state", *swaps).stderr
    assert b"mixture" in export("state", *QUESTION, "--blocks", "load,spread,evolve,measure.clock").stderr


def test_the_singular_vectors_give_the_facts_back(export):
    saved = arrays(export("svd"))
    matrix = saved["u"] * saved["singular_values"] @ saved["vt"]
    pairs = list(zip(saved["predicates"], saved["objects"], strict=True))
    expected = [[(subject, *pair) in FACTS for pair in pairs] for subject in saved["subjects"]]
    np.testing.assert_allclose(matrix, expected, atol=1e-12)
    assert matrix.sum().round() == len(FACTS)
