"""The headings of a series or positions file, in any of the languages."""

import re
from collections.abc import Sequence

from strikecheck.extract.words.lexicon import fold
from strikecheck.language import LANGUAGES
from strikecheck.read.characters import normalise

REQUIRED = {
    "series": ("contract", "expiry", "strike"),
    "positions": ("account", "contract", "expiry", "strike", "quantity"),
}
OPTIONAL = ("right", "lot_size", "settlement_price")

_FIELD = re.compile(
    "|".join(
        f"(?P<{name}>{'|'.join(each.book_headings[name] for each in LANGUAGES.values())})"
        for name in LANGUAGES["en"].book_headings
    )
)
_CODES = "|".join(name.lower() for name in LANGUAGES["en"].currencies if name.isalpha())
_CURRENCY = re.compile(rf"[(\[]?\b(?:in |en )?(?:{_CODES}|euros?)\b[)\]]?")


def _bare(heading: object) -> str:
    return re.sub("[^a-z0-9]", "", _CURRENCY.sub("", fold(normalise(str(heading)))))


def find_columns(headings: Sequence[object], kind: str) -> dict[str, list[int]]:
    """The columns that may hold each field. The field's own name outranks its synonyms."""
    bare = [_bare(heading) for heading in headings]
    found: dict[str, list[int]] = {}
    for index, heading in enumerate(bare):
        match = _FIELD.fullmatch(heading)
        if match and match.lastgroup and match.lastgroup in (*REQUIRED[kind], *OPTIONAL):
            found.setdefault(match.lastgroup, []).append(index)
    return {
        field: [index for index in indexes if bare[index] == _bare(field)] or indexes
        for field, indexes in found.items()
    }


def missing_columns(headings: Sequence[object], kind: str) -> list[str]:
    found = find_columns(headings, kind)
    return [field for field in REQUIRED[kind] if field not in found]


def is_side(heading: object) -> bool:
    """A column that tells long from short, which the sign of the quantity has to do."""
    return (found := _FIELD.fullmatch(_bare(heading))) is not None and found.lastgroup == "side"
