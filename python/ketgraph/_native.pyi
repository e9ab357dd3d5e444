from collections.abc import Callable, Mapping
from typing import final

BUILT_IN: list[str]
VERSION: str

class Error(ValueError): ...

@final
class Chart:
    id: str
    title: str
    caption: str
    def svg(self) -> str | None: ...
    def table(self) -> tuple[list[str], list[list[str]]]: ...

@final
class Opened:
    entities: list[str]
    predicates: list[str]
    split_sizes: list[int]
    warnings: list[str]
    hints: list[str]
    data: str

@final
class Outcome:
    printed: bytes
    charts: list[Chart]
    warnings: list[str]
    fragment: str

@final
class Session:
    opened: Opened
    def __new__(
        cls,
        source: Mapping[str, object],
        name: str,
        settings: list[tuple[str, str]],
        progress: Callable[[str, float], None],
    ) -> Session: ...
    def run(
        self,
        verb: str,
        what: str | None,
        settings: list[tuple[str, str]],
        statements: Mapping[str, object] | None,
        progress: Callable[[str, float], None],
    ) -> Outcome: ...
