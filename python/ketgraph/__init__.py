"""A quantum algorithm guesses the missing facts of a knowledge graph, simulated at qubit level.

>>> import ketgraph
>>> graph = ketgraph.open("kinship")
>>> result = graph.query(subject="person0", predicate="term0", tau=10)
>>> result.answers.to_pandas()  # doctest: +SKIP
"""

from ._arrays import Matrix, Spectrum, State
from ._calls import KetgraphWarning
from ._display import Chart
from ._graph import Graph, open
from ._native import VERSION, Error
from ._results import Answers, Duplicates, Facts, Record, Records, Result, Rules, Scores

__version__ = VERSION
__all__ = [
    "Answers",
    "Chart",
    "Duplicates",
    "Error",
    "Facts",
    "Graph",
    "KetgraphWarning",
    "Matrix",
    "Record",
    "Records",
    "Result",
    "Rules",
    "Scores",
    "Spectrum",
    "State",
    "open",
]
