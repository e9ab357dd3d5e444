"""Python's own kinds of graph, in the forms that the readers take."""

import json
import math
import os
import sys
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from ._native import BUILT_IN, Error

KINDS = "a built-in graph's name, a path, a list of triples, a pandas DataFrame, or a NetworkX or rdflib graph"


def _is_a(source: object, module: str, name: str) -> bool:
    """A library that has not been imported has no instances, so none is imported here."""
    return module in sys.modules and isinstance(source, getattr(sys.modules[module], name))


def _is_given(value: object) -> bool:
    return value is not None and not (isinstance(value, float) and not math.isfinite(value))


def _from_pandas(frame: Any) -> str:
    has_named_index = any(name is not None for name in frame.index.names)
    has_names = not all(isinstance(name, int) for name in frame.columns)
    return str(frame.to_csv(sep="\t", index=has_named_index, header=has_names))


def _from_networkx(graph: Any) -> str:
    if len({str(node) for node in graph}) < len(graph):
        raise Error("Two nodes of this NetworkX graph print alike, so they would have one label.")

    def attributes(given: dict[Any, Any], *reserved: str) -> dict[str, Any]:
        plain = {str(key): value.tolist() if hasattr(value, "tolist") else value for key, value in given.items()}
        return {key: value for key, value in plain.items() if key not in reserved and _is_given(value)}

    def edge(source: Any, target: Any, key: Any, given: dict[Any, Any]) -> dict[str, Any]:
        # A multigraph's keys are often its predicates.
        by_key = {"edge": key} if isinstance(key, str) else {}
        return {"source": str(source), "target": str(target)} | by_key | attributes(given, "source", "target")

    if graph.is_multigraph():
        edges = [edge(*entry) for entry in graph.edges(keys=True, data=True)]
    else:
        edges = [edge(source, target, None, given) for source, target, given in graph.edges(data=True)]
    nodes = [{"id": str(node)} | attributes(given, "id") for node, given in graph.nodes(data=True)]
    return json.dumps({"directed": graph.is_directed(), "nodes": nodes, "edges": edges}, default=str)


def _triples(source: Iterable[Any]) -> list[list[str]]:
    facts = []
    for number, fact in enumerate(source, 1):
        labels = list(fact) if isinstance(fact, Iterable) and not isinstance(fact, str | bytes | dict) else []
        if len(labels) != 3 or not all(map(_is_given, labels)):
            raise Error(f"Fact {number} is not a subject, a predicate and an object: {fact!r:.80}.")
        facts.append([str(label) for label in labels])
    return facts


def described(source: Any) -> tuple[str, dict[str, object]]:
    """Gives a name for it, and the source as the native part takes it."""
    if isinstance(source, str) and source in BUILT_IN:
        return source, {"name": source}
    if isinstance(source, str | os.PathLike):
        path = Path(source).expanduser()
        return path.name, {"path": path}
    if _is_a(source, "pandas", "DataFrame"):
        return "DataFrame", {"name": "DataFrame", "text": _from_pandas(source)}
    if _is_a(source, "networkx", "Graph"):
        return "NetworkX", {"name": "NetworkX", "text": _from_networkx(source)}
    if _is_a(source, "rdflib", "Graph"):
        return "rdflib", {"name": "rdflib.nt", "text": source.serialize(format="nt")}
    if isinstance(source, Iterable) and not isinstance(source, bytes | dict):
        return "triples", {"facts": _triples(source)}
    raise TypeError(f"The source must be {KINDS}, and not {type(source).__name__}.")
