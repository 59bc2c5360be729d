"""A table's columns, and the stretches of the page that they take up."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import NamedTuple

from strikecheck.extract.tables.atoms import Atom

KEYS = ("contract", "expiry", "right")
"""The roles that say which series a row is, as against its figures."""


class Span(NamedTuple):
    left: float
    right: float

    def overlap(self, left: float, right: float) -> float:
        """Below zero, the distance."""
        return min(self.right, right) - max(self.left, left)


@dataclass
class Column:
    """`role` is a key of a series row, or `ignored`. `labels` say of which contract, expiry,
    right or side-by-side `panel` the column's values are."""

    span: Span
    words: str
    role: str | None = None
    labels: dict[str, str] = field(default_factory=dict)

    @property
    def meaning(self) -> tuple[object, ...]:
        return self.role, *sorted(self.labels.items())


def value_bands(atoms: Iterable[Atom]) -> list[Span]:
    """The stretches that hold values, from left to right."""
    bands: list[Span] = []
    for left, right in sorted({(left, right) for kind, _, left, right in atoms if kind != "blank"}):
        if bands and left < bands[-1].right:
            bands[-1] = Span(bands[-1].left, max(right, bands[-1].right))
        else:
            bands.append(Span(left, right))
    return bands
