"""What one language's section says, before the sections are compared."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from typing import Any, NamedTuple

from strikecheck.model.notice import Conflict, Contract, Doubt
from strikecheck.model.values import Evidence, Frozen


class Stated(NamedTuple):
    value: Any
    evidence: Evidence


@dataclass
class Statement:
    """Values go by path: `isin`, `events.rights_issue.price`, `contracts.TLN.lot_size`."""

    values: dict[str, Stated] = field(default_factory=dict)
    doubts: list[tuple[str, Doubt]] = field(default_factory=list)
    conflicts: list[Conflict] = field(default_factory=list)

    def get(self, path: str) -> Any:
        return self.values[path].value if path in self.values else None

    def put(self, path: str, value: object, evidence: Evidence) -> None:
        """The first value given for a path stands."""
        if value is not None and path not in self.values:
            self.values[path] = Stated(value, evidence)

    def choose(self, path: str, candidates: Sequence[Stated]) -> None:
        """Take the value that all candidates agree on; anything else is a doubt."""
        name = path.rsplit(".", 1)[-1].replace("_", " ")
        distinct = list(dict.fromkeys(candidate.value for candidate in candidates))
        if None in distinct:
            unread = next(each for each in candidates if each.value is None)
            cause = "a figure is illegible, or its decimal mark is ambiguous"
            self.doubt(path, f"the {name} cannot be read: {cause}", unread.evidence)
        elif len(distinct) > 1:
            options = " or ".join(map(str, distinct))
            self.doubt(path, f"the {name} is ambiguous: {options}", candidates[-1].evidence)
        elif candidates:
            self.put(path, *candidates[0])

    def doubt(
        self,
        path: str,
        message: str,
        evidence: Evidence | None,
        *,
        unless_confirmed: bool = False,
        rival: Decimal | None = None,
    ) -> None:
        doubt = Doubt(
            field=path.split(".")[0],
            message=message,
            evidence=evidence,
            unless_confirmed=unless_confirmed,
            rival=rival,
        )
        self.doubts.append((path, doubt))

    def children(self, prefix: str) -> list[str]:
        """The event types, contract codes or references, in the order in which they came."""
        start = f"{prefix}."
        return list(dict.fromkeys([p.split(".")[1] for p in self.values if p.startswith(start)]))

    def contracts(self) -> list[Contract]:
        return [
            Contract.model_validate({"code": code} | self.under(f"contracts.{code}", Contract))
            for code in self.children("contracts")
            if self.get(f"contracts.{code}.kind")
        ]

    def under(self, prefix: str, model: type[Frozen]) -> dict[str, Any]:
        """The values below a path that are keys of the model."""
        stated = {key: self.values.get(f"{prefix}.{key}") for key in model.model_fields}
        return {key: each.value for key, each in stated.items() if each}
