"""What every call has: settings, progress and warnings."""

import re
import sys
import time
import warnings
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from types import FrameType

import numpy as np

Setting = str | float | bool | np.generic | Sequence[str | int] | None

QUIET_SECONDS = 1.0
SECONDS_BETWEEN_LINES = 0.25


class KetgraphWarning(UserWarning):
    """Something was doubtful, such as a row that was skipped or a setting that has no bearing."""


def _as_text(value: Setting) -> str:
    if isinstance(value, bool | np.bool_):
        return "yes" if value else "no"
    if isinstance(value, list | tuple):
        return ",".join(map(str, value))
    return str(value)


def flags(settings: Mapping[str, Setting]) -> list[tuple[str, str]]:
    """The keywords under the names of the command's flags. None leaves a setting at its default."""
    return [(name.replace("_", "-"), _as_text(value)) for name, value in settings.items() if value is not None]


def warn(messages: Sequence[str]) -> None:
    """Each is blamed on the line that called this package."""
    level = 1
    frame: FrameType | None = sys._getframe()
    while frame is not None and frame.f_globals.get("__package__") == __package__:
        frame = frame.f_back
        level += 1
    for message in messages:
        with_keyword = re.sub(r"^--([a-z-]+)", lambda flag: flag[1].replace("-", "_"), message)
        warnings.warn(with_keyword, KetgraphWarning, stacklevel=level)


class ProgressLine:
    """One line that is written over, in a terminal or a notebook. Quick work shows none."""

    def __init__(self) -> None:
        self._is_watched = "ipykernel" in sys.modules or sys.stderr is not None and sys.stderr.isatty()
        self._due = time.monotonic() + QUIET_SECONDS
        self._width = 0

    def __call__(self, doing: str, fraction: float) -> None:
        if self._is_watched and time.monotonic() >= self._due:
            self._due = time.monotonic() + SECONDS_BETWEEN_LINES
            self._write(f"{doing}: {fraction:.0%}" if doing else "Working")

    def clear(self) -> None:
        if self._width:
            self._write("")

    def _write(self, line: str) -> None:
        self._width = max(self._width, len(line))
        # A notebook shows standard error as if something had failed.
        stream = sys.stdout if "ipykernel" in sys.modules else sys.stderr
        print(line.ljust(self._width), end="\r", file=stream, flush=True)


@contextmanager
def progress_line() -> Iterator[ProgressLine]:
    line = ProgressLine()
    try:
        yield line
    finally:
        line.clear()
