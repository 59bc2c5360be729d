"""The published cum price with its day, and another company's price."""

from collections.abc import Iterator

from strikecheck.extract.fields.sums import Sum
from strikecheck.extract.layout.prose import Prose
from strikecheck.extract.layout.sentence import Sentence
from strikecheck.extract.statement import Stated, Statement
from strikecheck.extract.words import patterns
from strikecheck.extract.words.names import name_words
from strikecheck.model.events import EVENT_CLASSES, ISSUES, OF_TWO_COMPANIES, SPLITS

_RECENT_DAYS = 7
_NEED_NO_PRICE = {name for name in ISSUES | SPLITS if "price" not in EVENT_CLASSES[name].needs}


def read_prices(prose: Prose, said: Statement, sums: list[Sum], company: str | None) -> list[Sum]:
    """Returns the sums that are not share prices."""
    event = next((each for each in said.children("events") if each in OF_TWO_COMPANIES), None)
    other = name_words(said.get(f"events.{event}.other_company")) - name_words(company)
    own = name_words(company) - name_words(said.get(f"events.{event}.other_company"))
    prices = [each for each in sums if _is_share_price(each, other)]
    foreign = [each for each in prices if event and _of_other_company(each, event, own, other)]
    foreign = [s for s in foreign if s.sentence.part == "adjustments"] or foreign
    said.choose(f"events.{event}.other_price", [each.stated for each in foreign])
    ours = [
        s
        for s in prices
        if not (event and _of_other_company(s, event, own, other)) and _may_be_cum(s.sentence)
    ]
    headed = [each for each in ours if _is_headed(each.sentence)]
    chosen = (
        headed
        or [each for each in ours if each.sentence.has("cum_price")]
        or [
            each
            for each in ours
            if each.sentence.part == "adjustments"
            or ((said.get("ratio") or said.get("unadjusted")) and _is_recent(each, said))
        ]
    )
    if said.get("method") in ("fair_value", "intrinsic_value"):
        chosen = [each for each in chosen if each.sentence.has("cum_price")]
    said.choose("cum_price", [each.stated for each in chosen] or list(_bare_cum_prices(prose)))
    for each in chosen + foreign:
        said.put("currency", each.mention.currency, each.stated.evidence)
    about_other = {each.sentence for each in foreign} - {each.sentence for each in chosen}
    _read_cum_date(prose, said, [each.sentence for each in chosen], about_other)
    return [each for each in sums if each not in prices]


def _is_share_price(each: Sum, other: frozenset[str]) -> bool:
    if (
        patterns.search(r"[a-z] ?[-+×] ?$", each.sentence.folded[: each.mention.start])
        and "=" in each.sentence.text
    ):
        return False  # an operand of a formula that was not recognised
    if each.role == "close":
        return True
    sentence = each.sentence
    head = sentence.folded[: sentence.head]
    first = next(m for m in sentence.mentions if m.kind == "money") == each.mention
    if first and each.role not in ("former", "rate") and sentence.lexicon.has("cum_price", head):
        return True
    if (
        each.role in (None, "price")
        and sentence.part != "details"
        and sentence.lexicon.has("cum_price", each.clause)
    ):
        return True  # "The share ended at EUR 96.44, which is the Cum Event Price."
    lead = sentence.folded[max(0, each.mention.start - 70) : each.mention.start]
    named = bool(other & set(patterns.findall(r"\w+", lead))) or sentence.lexicon.has(
        "bidder", lead
    )
    if each.role is None and named and sentence.part == "adjustments" and sentence.head:
        return True  # "Value of one Borel share: EUR 11.90"
    offered = sentence.lexicon.has("offer", lead) or (
        sentence.has("offer")
        and not sentence.has("closing_price")
        and sentence.part != "adjustments"
    )
    cue = "<share_price>|<valued_at>" if each.role else "<valued_at> $"
    return (
        each.role in ("price", "aside", None)
        and named
        and not offered
        and sentence.lexicon.has(cue, lead)
    )


def _of_other_company(price: Sum, event: str, own: frozenset[str], other: frozenset[str]) -> bool:
    before, words = (
        price.clause.partition(price.sentence.folded[price.mention.start : price.mention.end])[0],
        price.sentence.lexicon,
    )
    for text in (before, price.clause):
        for word in (
            reversed(patterns.findall(r"\w+", text))
            if text is before
            else patterns.findall(r"\w+", text)
        ):
            if word in other or word in own or words.has("bidder", word):
                return word not in own
    return event == "takeover" and not price.sentence.has("cum_price")


def _is_recent(price: Sum, said: Statement) -> bool:
    """The background may recall prices of long ago, above all where the ratio needs none."""
    issued = said.get("issue_date")
    days = [day for day, *_ in price.sentence.dates(issued)]
    if days and issued:
        return any(abs((day - issued).days) <= _RECENT_DAYS for day in days)
    return not set(said.children("events")) <= _NEED_NO_PRICE


def _may_be_cum(sentence: Sentence) -> bool:
    return _is_headed(sentence) or not sentence.has("erroneous")


def _is_headed(sentence: Sentence) -> bool:
    """It opens with words such as "Cum Event Price:" or "Official closing price on 8 May:"."""
    opening = sentence.folded[: sentence.head or 45]
    cue = next(
        (hit for hit in sentence.lexicon.scan("amounts", opening) if hit.name == "close"), None
    )
    return cue is not None and sentence.label is None and (sentence.head > 0 or cue.start < 14)


def _bare_cum_prices(prose: Prose) -> Iterator[Stated]:
    """`Cum Event Price (EUR): 34.40`, with no currency beside the number."""
    for sentence in prose.body:
        if (
            sentence.head
            and _is_headed(sentence)
            and not any(m.kind == "money" for m in sentence.mentions)
        ):
            for mention in sentence.mentions:
                if patterns.search(r"\d[.,]\d", sentence.text[mention.start : mention.end + 2]):
                    yield Stated(mention.value, sentence.evidence(mention.start))
                    break


def _read_cum_date(
    prose: Prose, said: Statement, priced: list[Sentence], about_other: set[Sentence]
) -> None:
    words = prose.lexicon
    named = [s for s in prose.body if s.has("cum_price") and _may_be_cum(s)]
    if said.get("method") == "ratio":
        closes = [s for s in prose.body if s.has("closing_price") and s not in about_other]
        named += [
            s
            for s in closes
            if s.has("ratio") or (s.part != "details" and not s.mentions and "%" not in s.text)
        ]
    headed = [s for s in prose.body if _is_headed(s) and s not in about_other]
    if said.get("method") in ("fair_value", "intrinsic_value"):
        headed = []
    for sentence in [*priced, *headed, *named, *prose.labelled("cum_date")]:
        days = list(sentence.dates(said.get("effective_date") or said.get("issue_date")))
        cues = [hit for hit in words.scan("amounts", sentence.folded) if hit.name == "close"]
        days = [d for d in days if cues and d[1] > cues[0].start][:1] or days[-1:]
        for day, start, _ in days:
            if not words.pattern(r"<day_before>[^,;(]{0,30}$").search(sentence.folded, 0, start):
                said.put("cum_date", day, sentence.evidence(start))


def read_currency(prose: Prose, said: Statement) -> None:
    """For a notice without a cum price: "All prices are in EUR"."""
    for sentence in prose.body if not said.get("currency") else ():
        names = sentence.lexicon.currencies_named(sentence.folded)
        of_prices = len(names) == 1 and (sentence.has("strikes") or sentence.has("prices"))
        if of_prices and not any(m.kind != "count" for m in sentence.mentions):
            said.put("currency", names.pop(), sentence.evidence())
