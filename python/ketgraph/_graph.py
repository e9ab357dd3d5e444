"""Opening a graph, and all that can be asked of it."""

import io
import json
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from . import _native
from ._arrays import Matrix, Spectrum, State
from ._calls import Setting, flags, progress_line, warn
from ._display import Chart
from ._results import Answers, Duplicates, Facts, Rules, Scores
from ._sources import described

PAPERS_BLOCKS = ("load", "spread", "evolve", "fourier", "flag", "unfourier", "unevolve", "unspread", "keep")
# 1 GB of numbers.
MOST_MATRIX_ENTRIES = 1 << 27


def open(source: Any, **settings: Setting) -> "Graph":
    """Opens a graph.

    `source` is a built-in graph's name, the path of a file or a folder, a list of triples, a pandas DataFrame, or a
    NetworkX or rdflib graph. The settings are the command's flags with `_` for `-`, such as `holdout=0.2`. They also
    hold for every later call that does not give its own.
    """
    return Graph(source, **settings)


def _block_list(blocks: str | Sequence[str]) -> list[str]:
    return [block for block in (blocks.split(",") if isinstance(blocks, str) else blocks) if block != "v1"]


class Graph:
    """A knowledge graph. It keeps its spectrum and its fitted weights from one call to the next.

    Each method takes the settings of the command that has its name.
    """

    def __init__(self, source: Any, **settings: Setting) -> None:
        self._name, native_source = described(source)
        with progress_line() as progress:
            self._session = _native.Session(native_source, self._name, flags(settings), progress)
        opened = self._session.opened
        self.entities = opened.entities
        self.predicates = opened.predicates
        self._split_sizes = opened.split_sizes
        warn(opened.warnings + opened.hints)

    def __repr__(self) -> str:
        known, *held_out = self._split_sizes
        sizes = f"{len(self.entities):,} entities, {len(self.predicates):,} predicates, {known:,} known facts"
        return f"<Graph {self._name}: {sizes} and {sum(held_out):,} held out>"

    def _run(
        self, verb: str, settings: Mapping[str, Setting], what: str | None = None, statements: Any = None
    ) -> _native.Outcome:
        source = None if statements is None else described(statements)[1]
        with progress_line() as progress:
            outcome = self._session.run(verb, what, flags(settings), source, progress)
        warn(outcome.warnings)
        return outcome

    def query(self, **settings: Setting) -> Answers:
        """Runs the algorithm on a question, as in `query(subject="Peru", predicate="speaks")`.

        With `object` in place of `subject` it asks for subjects. With `runs` it performs every swap.
        """
        return Answers(self._run("query", settings), "page=bench" if settings.get("blocks") else "page=ask")

    def missing(self, **settings: Setting) -> Facts:
        """Lists the likeliest missing facts. `top`, `subject` and `predicate` narrow the list."""
        return Facts(self._run("missing", settings), "page=missing")

    def check(self, statements: Any, **settings: Setting) -> Facts:
        """Gives each statement its chance. The statements may be triples, a DataFrame or the path of a file."""
        return Facts(self._run("check", settings, statements=statements), "page=missing&task=check")

    def eval(self, **settings: Setting) -> Scores:
        """Scores a method on held-out facts, as in `eval(method="smooth", split="valid")`."""
        return Scores(self._run("eval", settings), "page=evaluate")

    def duplicates(self, **settings: Setting) -> Duplicates:
        """Lists the things and the predicates that probably mean the same, best first."""
        return Duplicates(self._run("duplicates", settings), "page=missing&task=duplicates")

    def rules(self, **settings: Setting) -> Rules:
        """Lists the rules behind the guesses, each with how often it held."""
        return Rules(self._run("rules", settings), "page=missing&task=rules")

    def matrix(self, **settings: Setting) -> Matrix:
        """The known facts as the dense matrix of 0 and 1 that the algorithm works on."""
        spectrum = self.spectrum(**settings)
        rows = {subject: place for place, subject in enumerate(spectrum.subjects)}
        columns = {pair: place for place, pair in enumerate(zip(spectrum.predicates, spectrum.objects, strict=True))}
        if len(rows) * len(columns) > MOST_MATRIX_ENTRIES:
            raise _native.Error(f"A dense matrix of {len(rows):,} rows and {len(columns):,} columns would be too large.")
        values = np.zeros((len(rows), len(columns)))
        for fact in json.loads(self._run("export", settings, "splits").printed):
            if fact["split"] == "train":
                values[rows[fact["subject"]], columns[fact["predicate"], fact["object"]]] = 1
        return Matrix(values, spectrum.subjects, spectrum.predicates, spectrum.objects)

    def spectrum(self, **settings: Setting) -> Spectrum:
        """The singular values and vectors of that matrix. `tau` places the line in its chart."""
        outcome = self._run("export", settings, "svd")
        arrays = np.load(io.BytesIO(outcome.printed))
        return Spectrum(
            singular_values=arrays["singular_values"],
            u=arrays["u"],
            vt=arrays["vt"],
            subjects=arrays["subjects"].tolist(),
            predicates=arrays["predicates"].tolist(),
            objects=arrays["objects"].tolist(),
            chart=Chart(outcome.charts[0]),
        )

    def state(self, blocks: str | Sequence[str] = PAPERS_BLOCKS, **settings: Setting) -> State:
        """The state after the last of the blocks, which are the paper's whole circuit unless you name others.

        Evolution is exact. With `runs=1` the swaps are performed, and `shot` says which run it is.
        """
        arrays = np.load(io.BytesIO(self._run("export", {"blocks": _block_list(blocks), **settings}, "state").printed))
        return State(arrays["amplitudes"], arrays["predicates"].tolist(), arrays["entities"].tolist())

    def states(self, blocks: str | Sequence[str] = PAPERS_BLOCKS, **settings: Setting) -> list[State]:
        """The state after each of the blocks in turn. With `runs=1` they all belong to one run."""
        return [self.state(blocks, after=count + 1, **settings) for count in range(len(_block_list(blocks)))]

    def circuit(self, **settings: Setting) -> str:
        """A question's circuit as OpenQASM 3, or with `qasm=2` as OpenQASM 2 of CNOTs and one-qubit gates."""
        return self._run("export", settings, "bench" if settings.get("blocks") else "circuit").printed.decode()
