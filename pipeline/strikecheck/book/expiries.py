"""Expiries as people type them, to `YYYY-MM` or `YYYY-MM-DD`."""

import re
from collections.abc import Iterable
from datetime import date, timedelta

from strikecheck.extract.words.dates import DAY_ENDING
from strikecheck.extract.words.lexicon import fold
from strikecheck.language import LANGUAGES

_MONTHS = [
    re.compile("|".join(names))
    for names in zip(*(language.months for language in LANGUAGES.values()), strict=True)
]
_YEARS = range(1990, 2100)
_SPREADSHEET_EPOCH = date(1899, 12, 30)
_TIME = re.compile(r"[ t]\d\d?:\d\d(?::\d\d(?:\.\d+)?)?(?: ?[ap]m|z|[+-]\d\d:?\d\d)?$")
_ORDINAL = re.compile(rf"(?<=\d){DAY_ENDING}(?!\d)")
_NUMERIC_DATE = re.compile(r"(\d\d?) (\d\d?) (\d{4})")
_SHAPES = [
    re.compile(shape)
    for shape in (
        r"(?P<year>\d{4}) (?P<month>\d\d?|[a-z]+)(?: (?P<day>\d\d?))?",
        r"(?P<year>\d{4})(?P<month>\d\d)(?P<day>\d\d)?",
        r"(?P<month>\d\d?) (?P<year>\d{4})",
        r"(?:(?P<day>\d\d?) )?(?P<month>[a-z]+) (?P<year>\d{4}|\d\d)",
        r"(?P<month>[a-z]+) (?P<day>\d\d?) (?P<year>\d{4})",
    )
]
_HOW = "write it as 2024-06 or 2024-06-21"


def _parts(value: object) -> str:
    text = _ORDINAL.sub("", _TIME.sub("", fold(str(value))))
    return " ".join(re.findall(r"[0-9]+|[^\s0-9./,'-]+", text))


def day_comes_first(values: Iterable[object]) -> bool | None:
    """What a column shows of its order; None if it shows neither, or both."""
    dates = filter(None, (_NUMERIC_DATE.fullmatch(_parts(value)) for value in values))
    shown = {int(each[1]) > 12 for each in dates if (int(each[1]) > 12) != (int(each[2]) > 12)}
    return shown.pop() if len(shown) == 1 else None


def read_expiry(value: object, day_first: bool | None = None) -> str:
    """Raises ValueError with the cause.

    >>> read_expiry("juin 2024"), read_expiry("JUN24"), read_expiry("21/06/2024")
    ('2024-06', '2024-06', '2024-06-21')
    """
    if isinstance(value, date):
        return _spelled(value.year, value.month, value.day)
    text = _parts(int(value) if isinstance(value, float) and value.is_integer() else value)
    if re.fullmatch("[0-9]{5}", text):
        return read_expiry(_SPREADSHEET_EPOCH + timedelta(days=int(text)))
    if found := _NUMERIC_DATE.fullmatch(text):
        first, second, year = map(int, found.groups())
        if max(first, second) > 12:
            day_first = first > 12
        elif day_first is None and first != second:
            raise ValueError(f"may have the day or the month first: {_HOW}")
        return _spelled(year, *((second, first) if day_first else (first, second)))
    for shape in _SHAPES:
        if found := shape.fullmatch(text):
            day = found.groupdict().get("day")
            year = int(found["year"]) + 2000 * (len(found["year"]) == 2)
            return _spelled(year, _month(found["month"]), int(day) if day else None)
    raise ValueError(f"is not a clear expiry: {_HOW}")


def _month(text: str) -> int:
    named = (number for number, names in enumerate(_MONTHS, 1) if names.fullmatch(text))
    return int(text) if text.isdigit() else next(named, 0)


def _spelled(year: int, month: int, day: int | None) -> str:
    try:
        whole = date(_YEARS[_YEARS.index(year)], month, 1 if day is None else day).isoformat()
    except ValueError:
        raise ValueError(f"is not a possible expiry: {_HOW}") from None
    return whole if day else whole[:7]
