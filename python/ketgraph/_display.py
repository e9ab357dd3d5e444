"""Tables and charts for a notebook, with no script or widget."""

import html
from collections.abc import Iterable, Sequence

from . import _native

MOST_ROWS = 20


def _shown(value: object) -> str:
    if isinstance(value, float):
        return f"{value:.4g}"
    return "" if value is None else str(value)


class Table:
    """A sentence above some rows."""

    def __init__(self, caption: str, columns: Sequence[str], rows: Sequence[Sequence[object]]) -> None:
        part = f" The first {MOST_ROWS} of {len(rows):,} rows are shown." if len(rows) > MOST_ROWS else ""
        self._caption = (caption + part).strip()
        self._columns = columns
        self._rows = rows[:MOST_ROWS]

    def _repr_html_(self) -> str:
        def line(tag: str, cells: Iterable[object]) -> str:
            return "".join(f'<{tag} style="text-align:left">{html.escape(_shown(cell))}</{tag}>' for cell in cells)

        body = "".join(f"<tr>{line('td', row)}</tr>" for row in self._rows)
        table = f"<table><thead><tr>{line('th', self._columns)}</tr></thead><tbody>{body}</tbody></table>" if body else ""
        # Without these classes, a notebook would typeset what stands between two dollar signs.
        return f'<div class="tex2jax_ignore mathjax_ignore"><p>{html.escape(self._caption)}</p>{table}</div>'

    def __repr__(self) -> str:
        lines = [[_shown(cell) for cell in row] for row in [self._columns, *self._rows]] if self._rows else []
        widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
        padded = ("  ".join(cell.ljust(width) for cell, width in zip(line, widths, strict=True)).rstrip() for line in lines)
        return "\n".join([self._caption, *padded]).strip()


class Chart:
    """One of the page's charts. It shows itself in a notebook."""

    def __init__(self, native: _native.Chart) -> None:
        self._native = native

    @property
    def caption(self) -> str:
        """What it shows, in a sentence or two."""
        return self._native.caption

    @property
    def svg(self) -> str | None:
        """The picture as the text of an SVG file. None if the page shows it as a table."""
        return self._native.svg()

    def _table(self) -> Table:
        return Table(f"{self._native.title}. {self.caption}", *self._native.table())

    def _repr_mimebundle_(self, include: object = None, exclude: object = None) -> dict[str, str]:
        picture = self.svg
        return {"image/svg+xml": picture} if picture else {"text/html": self._table()._repr_html_()}

    def __repr__(self) -> str:
        return f"<Chart: {self._native.title}>"


class Embedding(str):
    """The HTML of an iframe. In a notebook it shows the page."""

    def _repr_html_(self) -> str:
        return str(self)
