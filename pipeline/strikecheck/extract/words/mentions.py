"""Finds the dates, sums of money and counts in a sentence."""

from decimal import Decimal
from functools import lru_cache
from itertools import repeat
from typing import Literal, NamedTuple

from text_to_num import text2num

from strikecheck.extract.words import patterns
from strikecheck.extract.words.dates import DATE, EXPIRY
from strikecheck.extract.words.identifiers import ISIN, NOTICE_NUMBER
from strikecheck.extract.words.lexicon import Lexicon, every_language
from strikecheck.extract.words.numbers import NUMBER, number, readings, whole_number
from strikecheck.language import LANGUAGES


class Mention(NamedTuple):
    """`bulk` is a sum or count in millions. A `value` of None is one that cannot be settled."""

    kind: Literal["money", "count", "bulk"]
    start: int
    end: int
    value: Decimal | None
    whole: Decimal | None = None
    """The value as a number of shares, where `10,000` has thousands in every language."""
    currency: str | None = None
    in_words: bool = False


_BULK = 50_000
_CONTACT = patterns.compiled(r"(?<!\S)[^\s@]{1,80}+@\S+|(?:https?://|www\.)\S+")
_PHONE_OR_TIME = patterns.compiled(
    r"\+\d[\d ().-]{7,20}\d|\b(?=\d)(?:\d\d?:00|(?:0\d|1[2-9]):[0-5][05]|\d\d? ?h ?(?:[0-5]\d)?"
    rf"|\d\d?[:.][0-5]\d ?(?:cest|cet|[ap]m|{every_language().source('hours')}))\b"
)
_FIGURE = patterns.compiled(
    rf"(?<![\d.,])(?:[1-9]\d{{0,2}}(?: \d{{3}})+(?:[.,]\d+)?(?!\d)|{NUMBER})(?:[.,]-{{1,2}}(?!\d))?"
)
_MONTH_OF_A_YEAR = patterns.compiled(rf"(?<![\w/.,-])(?![01]\d[-/]\d\d\b)(?:{EXPIRY})")
# The 6 of "AB6 100" is no number of thousands.
_CODE_BEFORE_DIGITS = patterns.compiled(r"([A-Z][A-Z]{0,2})\d\d?(?=\s\d{3})")
_WORD = patterns.compiled(r"[a-z]+")
_LAST_WORD = patterns.compiled(r"(?:[a-z]{0,2}[€$£]|(?<![a-z])[a-z]{3,4})(?= ?$)")
_SMUDGE = patterns.compiled(r"[\ufffd#?_]|[a-z]{1,2}[\d.,]{0,3}\d|[.,][\ufffd#?]|[.,][a-z]\d")


def find_mentions(
    text: str, folded: str, lexicon: Lexicon, mark: str | None
) -> tuple[Mention, ...]:
    masked = _masked(text, folded, lexicon)
    spans = [
        (*found.span(), found[0].rstrip("-").rstrip(".,")) for found in _FIGURE.finditer(masked)
    ]
    in_words = _number_words(masked, lexicon)
    mentions: list[Mention] = []
    for start, end, spelling in sorted(spans + in_words):
        if mentions and start < mentions[-1].end:
            continue
        found = _mention(masked, start, end, spelling, lexicon, mark)
        if found and not _add_cents(mentions, found, masked, lexicon):
            mentions.append(found)
    return tuple(mentions)


def _masked(text: str, folded: str, lexicon: Lexicon) -> str:
    """Blank out what holds digits but is no quantity."""
    sources = [(_CONTACT, folded)] if "@" in text or "/" in text or "www" in text else []
    if patterns.search(r"\d", text):
        sources += [(NOTICE_NUMBER, text), (ISIN, text), (DATE, folded)]
        sources += [(_MONTH_OF_A_YEAR, folded), (_PHONE_OR_TIME, folded)]
    spans = [found.span() for pattern, source in sources for found in pattern.finditer(source)]
    spans += [
        found.span()
        for found in _CODE_BEFORE_DIGITS.finditer(text)
        if not lexicon.name_of("currencies", found[1].lower())
    ]
    for start, end in spans:
        folded = folded[:start] + "¤" * (end - start) + folded[end:]
    return folded


@lru_cache(maxsize=16384)
def _word_value(phrase: str, language: str) -> int | None:
    try:
        return int(text2num(phrase, language))
    except ValueError:
        return LANGUAGES[language].numerals.get(phrase)


def _number_words(masked: str, lexicon: Lexicon) -> list[tuple[int, int, str]]:
    code = lexicon.language.code
    if not any(map(_word_value, _WORD.findall(masked), repeat(code))):
        return []
    words = list(_WORD.finditer(masked))
    spans: list[tuple[int, int, str]] = []
    for index, word in enumerate(words):
        if _word_value(word[0], code) is None or (spans and word.start() < spans[-1][1]):
            continue
        for last in reversed(words[index : index + 6]):
            phrase = masked[word.start() : last.end()]
            value = _word_value(phrase, code) if patterns.fullmatch(r"[a-z -]+", phrase) else None
            if value and not lexicon.pattern("[ -]<not_a_number>").match(masked, last.end()):
                start, before = word.start(), max(0, word.start() - 14)
                half = value == 12 and lexicon.pattern("<half>[ -]$").search(masked, before, start)
                if half:  # "half a dozen"
                    start, value = half.start(), 6
                    spans = [span for span in spans if span[0] < start]
                again = f" ({value})"  # "twelve (12)"
                end = last.end() + len(again) * masked.startswith(again, last.end())
                spans.append((start, end, str(value)))
                break
    return spans


def _mention(
    masked: str, start: int, end: int, spelling: str, lexicon: Lexicon, mark: str | None
) -> Mention | None:
    in_words = masked[start].isalpha()
    before = masked[max(0, start - 14) : start]
    if lexicon.pattern(r" ?(?:%|<percent>)").match(masked, end):
        return None
    if lexicon.pattern(r"<counter> (?:n[or°]?\.? ?)?$").search(before) and not in_words:
        return None
    scale = lexicon.pattern(r" ?<million>(?: <of> ?)?").match(masked, end)
    value, whole = number(spelling, mark), whole_number(spelling)
    if scale or (whole and min(readings(spelling).values()) >= _BULK):
        return Mention("bulk", start, scale.end() if scale else end, value)
    unit = lexicon.at("currencies", masked, end + (masked[end : end + 1] == " "))
    sign = None if in_words else _LAST_WORD.search(before)
    currency = sign and lexicon.name_of("currencies", sign[0])
    # In `EUR 1 = 1.18 USD 0.90` a sign that stands between two numbers belongs to one of them.
    if sign and currency and not (unit and patterns.search(r"\d ?$", before[: sign.start()])):
        start -= len(before) - sign.start()
        if unit and unit.name == "/100":
            currency, end = f"{currency}/100", unit.end
    elif unit:
        currency, end = unit.name, unit.end
    elif before[-1:].isalpha() or masked[end : end + 1].isalpha():
        return None  # part of a code, or an ordinal
    else:
        currency = None
    if _SMUDGE.match(masked, end) or before[-1:] == "\ufffd":
        value = whole = None
    if not currency:
        return Mention("count", start, end, value, whole, in_words=in_words)
    code, _, hundredth = currency.partition("/")
    if hundredth and value is not None:
        value = value.scaleb(-2)
    return Mention("money", start, end, value, None, code or None, in_words)


def _add_cents(mentions: list[Mention], found: Mention, masked: str, lexicon: Lexicon) -> bool:
    """Join `two euros and fifty cents`, and `deux euros cinquante`."""
    last = mentions[-1] if mentions else None
    if not (last and last.kind == "money" and last.value is not None and found.value):
        return False
    between = masked[last.end : found.start]
    if last.value % 1 or masked[last.end - 1].isdigit():
        return False
    if found.kind == "count" and between == " " and found.in_words and 1 < found.value < 100:
        cents = found.value.scaleb(-2)
    elif found.kind == "money" and found.value < 1 and not masked[found.end - 1].isdigit():
        if (
            not lexicon.pattern(" (?:<and> )?").fullmatch(between)
            or "cent" not in masked[found.start : found.end]
        ):
            return False
        cents = found.value
    else:
        return False
    mentions[-1] = last._replace(end=found.end, value=last.value + cents)
    return True
