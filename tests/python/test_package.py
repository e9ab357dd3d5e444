"""The Python package, against the command and against NumPy."""

import json
import os
import signal
import subprocess
import sys
import threading
import time
from pathlib import Path
from urllib.parse import parse_qsl
from xml.etree import ElementTree

import ketgraph
import nbformat
import networkx as nx
import numpy as np
import pandas as pd
import pytest
import rdflib
from nbclient import NotebookClient

FACTS = [("Ann", "likes", "tea"), ("Ann", "likes", "jam"), ("Bø", "likes", "jam"), ("Bø", "makes", "tea")]
QUESTION = {"subject": "person0", "predicate": "term0", "tau": 10}


def command(*arguments):
    done = subprocess.run(["target/debug/ketgraph", *arguments, "--json"], capture_output=True, check=True)
    return json.loads(done.stdout)


def facts_of(graph):
    matrix = graph.matrix()
    places = zip(*np.nonzero(matrix.values), strict=True)
    return {(matrix.subjects[row], matrix.predicates[column], matrix.objects[column]) for row, column in places}


@pytest.mark.parametrize(
    ("name", "verb", "settings"),
    [
        ("kinship", "query", QUESTION),
        ("cafe", "query", {"object": "cup", "engine": "smooth", "predicate_knee": 0.5}),
        ("messy", "missing", {"top": 5}),
        ("nations", "eval", {"method": "ideal"}),
        ("messy", "duplicates", {}),
        ("messy", "rules", {}),
    ],
)
def test_it_gives_the_commands_json(name, verb, settings):
    flags = [word for key, value in settings.items() for word in (f"--{key.replace('_', '-')}", str(value))]
    result = getattr(ketgraph.open(name), verb)(**settings)
    assert result.to_dict() == command(verb, name, *flags)
    assert len(result.to_pandas()) > 0
    assert "<table>" in result._repr_html_()


def test_the_wheel_works_in_an_empty_environment(tmp_path):
    subprocess.run([sys.executable, "-m", "venv", "--without-pip", tmp_path / "empty"], check=True)
    python = tmp_path / "empty" / "bin" / "python"
    clean = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}
    wheel = next(Path("target/wheel").resolve().glob("*.whl"))
    subprocess.run([sys.executable, "-m", "pip", "--python", python, "install", "-q", wheel], check=True, env=clean)
    script = f"import ketgraph; print(ketgraph.open('kinship').query(**{QUESTION}).success_probability)"
    printed = subprocess.run([python, "-c", script], capture_output=True, check=True, env={}, cwd=tmp_path).stdout
    expected = command("query", "kinship", "--subject", "person0", "--predicate", "term0", "--tau", "10")
    assert float(printed) == expected["success_probability"]


@pytest.mark.filterwarnings("ignore::ketgraph.KetgraphWarning")
def test_every_kind_of_source_gives_the_same_graph(tmp_path):
    frame = pd.DataFrame(FACTS, columns=["head", "relation", "tail"])
    frame.to_csv(tmp_path / "facts.csv", index=False)
    by_attribute = nx.DiGraph([(subject, target, {"relation": predicate}) for subject, predicate, target in FACTS])
    by_key = nx.MultiDiGraph([(subject, target, predicate) for subject, predicate, target in FACTS])
    for source in [FACTS, np.array(FACTS), frame, pd.DataFrame(FACTS), tmp_path / "facts.csv", by_attribute, by_key]:
        assert facts_of(ketgraph.open(source)) == set(FACTS)
    with_iris = {tuple(f"http://e.org/{label}" for label in fact) for fact in FACTS}
    in_rdf = rdflib.Graph()
    for fact in with_iris:
        in_rdf.add(tuple(map(rdflib.URIRef, fact)))
    assert facts_of(ketgraph.open(in_rdf)) == with_iris
    assert facts_of(ketgraph.open(nx.path_graph(2))) == {("0", "linked to", "1"), ("1", "linked to", "0")}


def test_the_arrays_are_those_of_numpy():
    graph = ketgraph.open("kinship")
    matrix = graph.matrix().values
    spectrum = graph.spectrum()
    assert matrix.sum() == 8544
    np.testing.assert_allclose(spectrum.singular_values, np.linalg.svd(matrix, compute_uv=False), atol=1e-9)
    np.testing.assert_allclose(spectrum.u * spectrum.singular_values @ spectrum.vt, matrix, atol=1e-9)
    states = graph.states(**QUESTION, clock=3)
    lengths = [np.sum(abs(state.amplitudes) ** 2) for state in states]
    np.testing.assert_allclose(lengths, [1] * 8 + [graph.query(**QUESTION, clock=3, engine="circuit").success_probability])


def test_a_statement_is_checked():
    checked = ketgraph.open("world").check([("Peru", "borders", "Chile"), ("Peru", "speaks", "Finnish")])
    assert {fact.object: fact.status for fact in checked.facts} == {"Chile": "known", "Finnish": "guess"}


def test_labels_stay_text_and_a_link_holds_the_question():
    label = "<script>$x$</script>&"
    result = ketgraph.open([*FACTS, ("Ann", "likes", label)]).query(subject="Ann", predicate="likes")
    assert "<script" not in result._repr_html_() + result.answers._repr_html_() + result.iframe("https://example.org/")
    assert label in "".join(ElementTree.fromstring(result.charts["shots"].svg).itertext())
    link = dict(parse_qsl(result.link("https://example.org/").partition("#")[2]))
    assert (link["subject"], link["predicate"], link["data"][:7]) == ("Ann", "likes", "link:1:")


def test_bad_input_names_its_cause_and_a_doubt_is_a_warning():
    graph = ketgraph.open("cafe")
    for call, cause in [
        (lambda: graph.query(subject="coco"), "Did you mean “cocoa”"),
        (lambda: graph.query(subject="cocoa", tau=-1), "tau must be"),
        (lambda: graph.query(subject="cocoa", taux=1), "taux"),
        (lambda: graph.missing(holdout=0.2), "when you open"),
        (lambda: ketgraph.open([("a", "b")]), "Fact 1"),
        (lambda: ketgraph.open("no-such-file"), "no such file"),
        (lambda: ketgraph.open("tests/files/reading/several-values-in-a-cell"), 'list_columns="2,3"'),
    ]:
        with pytest.raises(ketgraph.Error, match=cause):
            call()
    with pytest.warns(ketgraph.KetgraphWarning, match="predicate_knee has no bearing") as caught:
        graph.query(subject="cocoa", predicate_knee=2)
    assert caught[0].filename == __file__


def test_long_work_lets_other_threads_run_and_stops_on_ctrl_c():
    # A shell starts a background job with Ctrl-C ignored, and the query would then run for an hour.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    graph = ketgraph.open("kinship")

    def press_ctrl_c():
        time.sleep(0.5)
        os.kill(os.getpid(), signal.SIGINT)

    threading.Thread(target=press_ctrl_c).start()
    with pytest.raises(KeyboardInterrupt):
        graph.query(**QUESTION, clock=3, copies=100_000, runs=10_000)
    assert graph.query(**QUESTION).kept_values == 17


def test_the_course_notebook_runs(tmp_path):
    notebook = nbformat.read("python/course.ipynb", as_version=4)
    NotebookClient(notebook, kernel_name="python3", resources={"metadata": {"path": tmp_path}}).execute()
    kinds = {kind for cell in notebook.cells for output in cell.get("outputs", []) for kind in output.get("data", {})}
    assert kinds == {"text/plain", "text/html", "image/svg+xml"}
