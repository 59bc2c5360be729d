"""Dates and expiry months in any of the languages. All patterns are for folded text."""

from datetime import date
from functools import lru_cache

from strikecheck.extract.words import patterns
from strikecheck.language import LANGUAGES

_MONTHS = [
    "|".join(spellings)
    for spellings in zip(*(language.months for language in LANGUAGES.values()), strict=True)
]
_MONTH_NUMBER = patterns.compiled("|".join(f"({spellings})" for spellings in _MONTHS))
_MONTH = rf"(?P<month>{'|'.join(_MONTHS)})(?![a-z])\.?"
DAY_ENDING = f"(?:{'|'.join(each.day_endings for each in LANGUAGES.values())})(?![a-z])"
_LINK = f"(?: (?:{'|'.join(w for each in LANGUAGES.values() for w in each.date_links.split())}))?"
_DAY = rf"(?P<day>[0-3]?\d)(?: ?{DAY_ENDING})?"
_YEAR = r"(?P<year>(?:19|20)\d\d)"
_SHORT_YEAR = r"(?P<year>(?:19|20)?\d\d)"
_END = r"(?![a-z\d]|[.,/:]\d)"

_DATE = (
    rf"(?:{_DAY}{_LINK} ?{_MONTH}(?:,?{_LINK} ?{_YEAR})?|{_DAY}[-/]{_MONTH}[-/]{_SHORT_YEAR}"
    rf"|{_MONTH} {_DAY},? {_YEAR}|{_YEAR}[-/.](?P<month>[01]?\d)[-/.](?P<day>[0-3]?\d)"
    rf"|(?P<day>[0-3]?\d)[-/.](?P<month>[0-3]?\d)[-/.]{_SHORT_YEAR}){_END}"
)
_EXPIRY = (
    rf"(?:(?P<day>[0-3]?\d)(?:{DAY_ENDING})?{_LINK}[ /-]?{_MONTH}{_LINK}[ /-]?{_SHORT_YEAR}"
    rf"|{_MONTH} (?P<day>[0-3]?\d), {_YEAR}|{_MONTH}{_LINK}(?: - |[ /-]|)'?{_SHORT_YEAR}"
    rf"|{_YEAR}[-/](?P<month>[01]\d)(?:[-/](?P<day>[0-3]\d)(?:[ t]00:00(?::00)?)?)?"
    rf"|{_YEAR}[ -]{_MONTH}|(?P<day>[0-3]?\d)[-/.](?P<month>[01]?\d)[-/.]{_SHORT_YEAR}"
    rf"|(?P<month>[01]?\d)[-/]{_YEAR}|(?P<month>[01]\d)[-/](?P<year>\d\d)){_END}"
)


def _shape(pattern: str) -> str:
    """For finding. Without its named groups a pattern is far quicker."""
    return patterns.sub(r"\?P<\w+>", "?:", pattern)


DATE = patterns.compiled(rf"(?<![\w/.,-])(?=\d|[a-z]{{3,9}}\.? \d){_shape(_DATE)}")
EXPIRY = rf"(?=\d|[a-z]{{3,9}}{_LINK}[-. /']{{0,4}}\d){_shape(_EXPIRY)}"
"""The spellings of an expiry that cannot be taken for a number."""
_NUMERIC_EXPIRY = patterns.compiled(
    rf"{_YEAR}\.?(?P<month>[01]\d)(?P<day>[0-3]\d)?|(?P<month>[01]\d)\.{_YEAR}"
)


def _parts(found: patterns.Match) -> tuple[int | None, int, int | None]:
    year, month, day = found["year"], found["month"], found["day"]
    named = _MONTH_NUMBER.fullmatch(month)
    return (
        (int(year) + 2000 * (len(year) == 2)) if year else None,
        (named.lastindex or 0) if named else int(month),
        int(day) if day else None,
    )


@lru_cache(maxsize=1024)
def date_of(text: str, near: date | None = None) -> date | None:
    """What DATE found, day first. One without a year takes the year that is closest to `near`."""
    found = patterns.fullmatch(_DATE, text)
    assert found
    year, month, day = _parts(found)
    years = [year] if year else [near.year + step for step in (-1, 0, 1)] if near else []
    try:
        days = [date(each, month, day or 0) for each in years]
    except ValueError:
        return None
    return min(days, key=lambda each: abs(each - (near or each)), default=None)


@lru_cache(maxsize=4096)
def expiry_of(text: str) -> str | None:
    """
    >>> expiry_of("juil.-17"), expiry_of("202106"), expiry_of("20 nov 2020")
    ('2017-07', '2021-06', '2020-11-20')
    """
    found = _NUMERIC_EXPIRY.fullmatch(text) or (len(text) > 4 and patterns.fullmatch(_EXPIRY, text))
    if not found:
        return None
    year, month, day = _parts(found)
    try:
        spelled = date(year or 0, month, 1 if day is None else day).isoformat()
    except ValueError:
        return None
    return spelled if day else spelled[:7]
