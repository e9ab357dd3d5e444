"""What the commands give: their JSON, with its fields as attributes."""

import html
import json
from collections.abc import Iterator, Mapping
from typing import TYPE_CHECKING, Any, ClassVar
from urllib.parse import urlsplit

from . import _native
from ._display import Chart, Embedding, Table

if TYPE_CHECKING:
    import pandas


def _wrapped(value: Any) -> Any:
    if isinstance(value, dict):
        return Record(value)
    if isinstance(value, list) and all(isinstance(item, dict) for item in value):
        return Records(map(Record, value))
    return value


class Record(Mapping[str, Any]):
    """A JSON object, whose fields can be read as attributes or by key."""

    def __init__(self, fields: dict[str, Any]) -> None:
        self._fields = fields

    def __getitem__(self, name: str) -> Any:
        return _wrapped(self._fields[name])

    def __getattr__(self, name: str) -> Any:
        fields = self.__dict__.get("_fields", {})
        if name not in fields:
            raise AttributeError(f"There is no field called {name}, only {', '.join(fields)}.")
        return self[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._fields)

    def __len__(self) -> int:
        return len(self._fields)

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *self._fields]

    def __repr__(self) -> str:
        return repr(self._fields)

    def to_dict(self) -> dict[str, Any]:
        """The fields as plain dictionaries and lists, as the command prints them with --json."""
        return self._fields


class Records(list[Record]):
    """A list of records with the same fields."""

    def to_pandas(self) -> "pandas.DataFrame":
        """A row for each record. It needs pandas."""
        import pandas

        return pandas.json_normalize([record.to_dict() for record in self])

    def _table(self, caption: str = "", columns: tuple[str, ...] = ()) -> Table:
        present = dict.fromkeys(name for record in self for name in record)
        names = [name for name in columns if name in present] or list(present)
        rows = [[record.get(name) for name in names] for record in self]
        return Table(caption, [name.removesuffix("_name") for name in names], rows)

    def _repr_html_(self) -> str:
        return self._table()._repr_html_()


class Result(Record):
    """What a command gives. `charts` has the page's charts of it, by name."""

    warnings: list[str]
    _list: ClassVar[str]
    _columns: ClassVar[tuple[str, ...]] = ()

    def __init__(self, outcome: _native.Outcome, page: str) -> None:
        super().__init__(json.loads(outcome.printed))
        self.charts = {chart.id: Chart(chart) for chart in outcome.charts}
        self._fragment = f"{outcome.fragment}&{page}"

    def to_pandas(self) -> "pandas.DataFrame":
        """Its main list, with a row for each answer, fact, pair, rule or predicate. It needs pandas."""
        return Records.to_pandas(self[self._list])

    def link(self, site: str) -> str:
        """The address that opens the same question on the page that is hosted at `site`.

        A built-in graph and a small one travel in the link. For any other, the page asks for the file.
        """
        if urlsplit(site).scheme not in ("http", "https", "file"):
            raise _native.Error(f"The site must be an address that starts with https://, and not {site!r}.")
        return site.partition("#")[0] + self._fragment

    def iframe(self, site: str, height: int = 720) -> Embedding:
        """The same as HTML that embeds the page."""
        address = html.escape(self.link(site))
        return Embedding(f'<iframe src="{address}" title="Ketgraph" width="100%" height="{height:d}" style="border:0"></iframe>')

    def _caption(self) -> str:
        return str(self["verdict"])

    def _table(self) -> Table:
        return Records._table(self[self._list], self._caption(), self._columns)

    def _parts(self) -> list[Table | Chart]:
        return [self._table()]

    def _repr_html_(self) -> str:
        return self._table()._repr_html_()

    def _ipython_display_(self) -> None:
        # GitHub removes a picture from HTML, and keeps one that is an output of its own.
        from IPython.display import display

        display(*self._parts())

    def __repr__(self) -> str:
        return repr(self._table())


class Answers(Result):
    """One run of the algorithm."""

    answers: Records
    outcomes: Records
    engine: str
    settings: Record
    singular_values: list[float]
    success_probability: float
    _list = "answers"
    _columns = ("subject", "predicate", "object", "status", "probability", "standard_error", "shots")

    def _caption(self) -> str:
        return f"With the engine {self.engine}, a shot succeeds with probability {self.success_probability:.4g}."

    def _parts(self) -> list[Table | Chart]:
        chart = self.charts.get("shots")
        return [Table(self._caption(), (), ()), chart] if chart and self.answers else [self._table()]


class Facts(Result):
    """Guessed or checked facts, each with its chance and its reason."""

    facts: Records
    engine: str
    verdict: str
    _list = "facts"
    _columns = ("subject_name", "predicate_name", "object_name", "status", "chance", "reason")


class Scores(Result):
    """A method's ranks on held-out facts. Each score has `mrr`, `standard_error`, `mr` and `hits`."""

    method: str
    object: Record
    both: Record
    counts: Record
    predicates: Records
    _list = "predicates"

    def _table(self) -> Table:
        return self.charts["scores"]._table()


class Duplicates(Result):
    """Labels that probably mean the same."""

    pairs: Records
    verdict: str
    _list = "pairs"
    _columns = ("a", "b", "kind", "confident", "reason")


class Rules(Result):
    """The rules behind the guesses."""

    rules: Records
    verdict: str
    _list = "rules"
    _columns = ("rule", "held", "cases", "exceptions")
