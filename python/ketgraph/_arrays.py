"""A graph's matrix, its singular vectors and a circuit's states, as NumPy arrays."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from ._display import Chart


@dataclass(frozen=True, repr=False, eq=False)
class Matrix:
    """The known facts, with a row for each subject and a column for each (predicate, object) that occurs.

    `subjects` labels the rows, and `predicates` and `objects` together label the columns.
    """

    values: NDArray[np.float64]
    subjects: list[str]
    predicates: list[str]
    objects: list[str]

    def __repr__(self) -> str:
        return f"<Matrix of {len(self.subjects):,} subjects and {len(self.objects):,} (predicate, object) pairs>"


@dataclass(frozen=True, repr=False, eq=False)
class Spectrum:
    """The singular value decomposition of the graph's matrix, as `u * singular_values @ vt`.

    Its rows and columns are those of `Graph.matrix`. Past 1,024 subjects it has only the largest values.
    """

    singular_values: NDArray[np.float64]
    u: NDArray[np.float64]
    vt: NDArray[np.float64]
    subjects: list[str]
    predicates: list[str]
    objects: list[str]
    chart: Chart

    def _repr_mimebundle_(self, include: object = None, exclude: object = None) -> dict[str, str]:
        return self.chart._repr_mimebundle_()

    def __repr__(self) -> str:
        return f"<Spectrum of {len(self.singular_values):,} singular values>"


@dataclass(frozen=True, repr=False, eq=False)
class State:
    """The circuit's state. `amplitudes` has the axes clock, flag, predicate and object.

    It is not rescaled after a measurement, so its squared length is the probability of getting so far.
    """

    amplitudes: NDArray[np.complex128]
    predicates: list[str]
    entities: list[str]

    def __repr__(self) -> str:
        return f"<State with the axes clock, flag, predicate and object, of shape {self.amplitudes.shape}>"
