# The types of the module that src/python/ builds. maturin ships this file as its stubs.

from collections.abc import Iterable
from os import PathLike
from typing import Any, ClassVar, Literal, Protocol, SupportsFloat, final

from typing_extensions import Self, TypeAlias, disjoint_base

__all__ = [
    "Claim",
    "Graph",
    "InputError",
    "NoPathError",
    "Number",
    "Path",
    "Ratio",
    "Report",
    "__version__",
    "check",
    "eval",
    "holds",
    "instance",
    "verify",
]
__version__: str

class _Array(Protocol):
    def __array__(self) -> object: ...

_File: TypeAlias = str | PathLike[str]
_Pair: TypeAlias = Iterable[SupportsFloat | str]

class InputError(ValueError): ...

class NoPathError(ValueError):
    pair: tuple[int, int]

@disjoint_base
class Number:
    __hash__: ClassVar[None]  # type: ignore[assignment]
    @property
    def exact(self) -> str: ...
    def decimal(self, places: int = ...) -> str: ...
    def __float__(self) -> float: ...
    def __bool__(self) -> bool: ...
    def __eq__(self, other: object, /) -> bool: ...
    def __lt__(self, other: SupportsFloat, /) -> bool: ...
    def __le__(self, other: SupportsFloat, /) -> bool: ...
    def __gt__(self, other: SupportsFloat, /) -> bool: ...
    def __ge__(self, other: SupportsFloat, /) -> bool: ...

@final
class Ratio(Number):
    @property
    def pair(self) -> tuple[int, int]: ...
    @property
    def path(self) -> list[int]: ...

@final
class Path:
    @property
    def vertices(self) -> list[int]: ...
    @property
    def length(self) -> Number: ...
    @property
    def stretch(self) -> Number: ...

@final
class Graph:
    def __new__(
        cls,
        points: _Array | Iterable[_Pair] | _File,
        cones: int | None = None,
        *,
        yao: bool | None = None,
        half: Literal["even", "odd"] | None = None,
        first_ray: _Pair | None = None,
        ties: Literal["paper", "cgal"] = "paper",
        directed: bool = False,
    ) -> Self: ...
    def __len__(self) -> int: ...
    @property
    def points(self) -> list[tuple[Number, Number]]: ...
    @property
    def edges(self) -> list[tuple[int, int]]: ...
    def ratio(self, *, routing: bool = False) -> Ratio: ...
    def worst(self, count: int, *, routing: bool = False) -> list[Ratio]: ...
    def path(self, source: int, target: int, *, routing: bool = False) -> Path: ...
    # Neither library need be installed, so their types are not named.
    def to_networkx(self) -> Any: ...  # noqa: ANN401
    def to_scipy(self) -> Any: ...  # noqa: ANN401
    def figure(
        self,
        format: Literal["svg", "tikz", "ipe"] = "svg",
        *,
        width: str | None = None,
        caption: bool = True,
    ) -> str: ...
    def _repr_svg_(self) -> str | None: ...

@final
class Claim:
    @property
    def id(self) -> str: ...
    @property
    def holds(self) -> bool: ...
    @property
    def statement(self) -> str: ...
    @property
    def failures(self) -> list[str]: ...
    def __bool__(self) -> bool: ...

@final
class Report:
    @property
    def holds(self) -> bool: ...
    @property
    def claims(self) -> list[Claim]: ...
    def __bool__(self) -> bool: ...

def verify() -> Report: ...
def check(source: _File) -> Report: ...
def eval(expression: str) -> Number: ...
def holds(relations: str) -> bool: ...
def instance(
    kind: Literal["appendix", "recipe", "routing", "record", "smallest"], **options: object
) -> list[tuple[Number, Number]]: ...
