"""The rate at which an amount in another currency is converted."""

from decimal import Decimal
from fractions import Fraction

from strikecheck.extract.layout.prose import Prose
from strikecheck.extract.layout.sentence import Sentence
from strikecheck.extract.statement import Stated
from strikecheck.extract.words import patterns
from strikecheck.extract.words.mentions import Mention
from strikecheck.extract.words.numbers import number

# Enough that no ratio of eight decimals can tell the inverse from the exact one.
_DECIMALS_OF_AN_INVERSE = 16


def exchange_rates(prose: Prose, foreign: str) -> list[Stated]:
    """Units of `foreign` for one unit of the contracts' currency, however the notice quotes it."""
    rates = []
    for sentence in prose.body:
        if not sentence.has("exchange_rate") and not patterns.search(
            r"=|[A-Z]{3} ?/ ?[A-Z]{3}", sentence.text
        ):
            continue
        for mention in sentence.mentions:
            quoted_in = (
                _quoted_in(sentence, mention)
                if mention.kind != "bulk" and mention.value != 1
                else None
            )
            if quoted_in:
                spelling = patterns.search(
                    r"\d[\d.,]*\d|\d", sentence.folded[mention.start : mention.end]
                )
                # No rate has thousands, so `1,186` is not ambiguous.
                value = spelling and number(spelling[0].replace(",", "."), ".")
                if value and quoted_in not in (foreign, "?"):
                    value = _inverse(value)
                if value:
                    rates.append(Stated(value, sentence.evidence(mention.start)))
    return rates


def _quoted_in(sentence: Sentence, mention: Mention) -> str | None:
    """The currency of which the number counts units, `?` if it is not said, None if no rate."""
    text, words = sentence.folded, sentence.lexicon
    before, after = (
        text[max(0, mention.start - 70) : mention.start],
        text[mention.end : mention.end + 30],
    )
    if mention.kind == "money":
        index = sentence.mentions.index(mention)
        neighbours = sentence.mentions[max(0, index - 1) : index + 2]
        reach = 40 if sentence.has("exchange_rate") else 14
        beside_one = any(
            m.value == 1
            and m.kind == "money"
            and m.currency != mention.currency
            and min(abs(m.start - mention.end), abs(mention.start - m.end)) < reach
            for m in neighbours
        )
        link = patterns.match(r" ?(?:/ ?|(?:[a-z]{2,4} ){1,2}(?:l')?)", after)
        per_unit = link and words.at("currencies", after, link.end())
        named = words.pattern(r"<exchange_rate>(?:[ :(]|<link_before>){0,12}$").search(before)
        return (
            mention.currency
            if beside_one or per_unit or named or patterns.search(r"[a-z]{3} ?/ ?$", before)
            else None
        )
    if mention.in_words or not patterns.search(r"[.,]\d\d", text[mention.start : mention.end]):
        return None
    pair = list(patterns.finditer(r"\b([A-Z]{3}) ?(/|per )? ?([A-Z]{3})\b", sentence.text))
    pair = [
        each
        for each in pair
        if words.name_of("currencies", each[1].lower())
        and words.name_of("currencies", each[3].lower())
    ]
    if pair:  # EUR/USD counts dollars
        return str(pair[0][1] if pair[0][2] == "per " else pair[0][3])
    ratio_is_nearer = words.pattern(r"<ratio>[^.]{0,12}$").search(before)
    return "?" if words.has("exchange_rate", before) and not ratio_is_nearer else None


def _inverse(rate: Decimal) -> Decimal:
    scaled = round(10**_DECIMALS_OF_AN_INVERSE / Fraction(rate))
    return Decimal(scaled).scaleb(-_DECIMALS_OF_AN_INVERSE).normalize()
