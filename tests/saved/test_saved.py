"""What the owner of a graph saves, as other tools read it."""

import io
import json
import subprocess

import pandas as pd
import rdflib
from rdflib.compare import isomorphic

TURTLE = r"""
@prefix : <http://example.org/> .
@prefix xsd: <http://www.w3.org/2001/XMLSchema#> .
:dill :eases :cough ; :said "two\nlines, \"quoted\""@en-gb ; :height "3"^^xsd:integer ; :grows [ :in :sand ] .
_:named :eases <http://example.org/fièvre> .
:sage :grows _:named .
"""


def ketgraph(*arguments):
    return subprocess.run(["target/debug/ketgraph", *arguments], capture_output=True, encoding="utf-8", check=True).stdout


def saved(folder, name, content, fact, what):
    (folder / name).write_text(content, encoding="utf-8")
    project = json.loads(ketgraph("export", folder / name, "--what", "project"))
    reason = "=first line\n<http://a> <http://b> <http://c> ."
    project |= {"version": 3, "verdicts": [{"fact": fact, "accepted": True, "chance": 0.75, "reason": reason}]}
    (folder / "project.json").write_text(json.dumps(project))
    return ketgraph("export", folder / "project.json", "--what", what)


def test_rdflib_reads_the_same_graph_and_one_more_triple(tmp_path):
    fact = [f"http://example.org/{name}" for name in ("sage", "eases", "cough")]
    text = saved(tmp_path, "herbs.ttl", TURTLE, fact, "completed")
    expected = rdflib.Graph().parse(data=TURTLE, format="turtle").add(tuple(map(rdflib.URIRef, fact)))
    assert isomorphic(rdflib.Graph().parse(data=text, format="nt"), expected)
    assert "# Guessed with a chance of 75%" in text


def test_pandas_reads_the_files_own_ids_with_their_names(tmp_path):
    table = 'subject,subject_name,predicate,object\nH1,"Dill, wild",eases,cough\nH2,Sage,eases,fever\n'
    frame = pd.read_csv(io.StringIO(saved(tmp_path, "herbs.csv", table, ["H1", "eases", "fever"], "completed")))
    assert frame[["subject", "object"]].to_numpy().tolist() == [["H1", "cough"], ["H2", "fever"], ["H1", "fever"]]
    added = frame.dropna(subset="chance").iloc[0]
    assert (added["subject_name"], added["chance"]) == ("Dill, wild", 0.75)
    assert added["reason"].startswith("'=first line\n")
