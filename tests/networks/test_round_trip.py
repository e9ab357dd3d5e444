"""Graphs that NetworkX writes, in each of its formats that is read, come back as the same graph."""

import json
import random
import subprocess

import networkx as nx
import pytest

PREDICATES = ["knows", "owes", "taught"]
# Lists of edges and of neighbours have spaces between their labels, and Pajek's cannot hold a quote.
PLAIN = ["Ann", "Bø", "Cy_3", "Дина", "恵", "O'Neil", "a&b"]
SPACED = ["Ann Lee", "Bø, Jr.", "R&D <lab>", "[draft]", "50%"]


def as_json(convert):
    return lambda graph, path: path.write_text(json.dumps(convert(graph)))


def as_dot(graph, path):
    quoted = nx.relabel_nodes(graph, lambda node: f'"{node}"')
    nx.nx_pydot.write_dot(quoted, path)


# The writer, its labels, and whether the format keeps the predicates and the direction.
FORMATS = {
    "graphml": (nx.write_graphml, PLAIN + SPACED, True, True),
    "gml": (nx.write_gml, PLAIN + SPACED, True, True),
    "gexf": (nx.write_gexf, PLAIN + SPACED, True, True),
    "dot": (as_dot, PLAIN + SPACED, True, True),
    "pajek": (nx.write_pajek, PLAIN + SPACED, True, True),
    "node-link": (as_json(nx.node_link_data), PLAIN + SPACED, True, True),
    "adjacency": (as_json(nx.adjacency_data), PLAIN + SPACED, True, True),
    "cytoscape": (as_json(nx.cytoscape_data), PLAIN + SPACED, True, True),
    "edgelist": (nx.write_edgelist, PLAIN, True, False),
    "multiline": (nx.write_multiline_adjlist, PLAIN, True, False),
    "weighted": (nx.write_weighted_edgelist, PLAIN, False, False),
    "adjlist": (nx.write_adjlist, PLAIN, False, False),
}


def generated(seed, labels):
    draw = random.Random(seed)
    nodes = [f"{label}{number}" for label in labels for number in "xyz"]
    graph = [nx.Graph, nx.DiGraph, nx.MultiGraph, nx.MultiDiGraph][seed % 4]()
    for _ in range(draw.choice([12, 80])):
        graph.add_edge(*draw.sample(nodes, 2), relation=draw.choice(PREDICATES), weight=draw.choice([0.5, 2.0, 3.5]))
    return graph


@pytest.mark.parametrize("name", FORMATS)
@pytest.mark.parametrize("seed", range(8))
def test_it_comes_back(tmp_path, name, seed):
    write, labels, keeps_predicates, keeps_direction = FORMATS[name]
    graph = generated(seed, labels)
    write(graph, tmp_path / "graph")
    command = ["target/debug/ketgraph", "inspect", tmp_path / "graph", "--triples", "--json"]
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    assert done.returncode == 0, done.stderr
    report = json.loads(done.stdout)

    def link(subject, predicate, target):
        return predicate, (subject, target) if graph.is_directed() else frozenset([subject, target])

    names = report["entity_names"]
    found = {link(names.get(one, one), predicate, names.get(other, other)) for one, predicate, other in report["triples"]}
    edges = graph.edges(data="relation")
    assert found == {link(one, predicate if keeps_predicates else "linked to", other) for one, other, predicate in edges}
    assert ("both ways" in str(report["warnings"])) == (keeps_direction and not graph.is_directed())
