"""Chooses an event's new and held shares among the readings of a section's sentences."""

from collections.abc import Iterator
from decimal import Decimal

from strikecheck.extract.fields.shares.pairs import Exchange, find_exchanges
from strikecheck.extract.fields.shares.tokens import Names
from strikecheck.extract.layout.prose import Prose
from strikecheck.extract.layout.sentence import Sentence
from strikecheck.extract.statement import Statement
from strikecheck.extract.words import patterns
from strikecheck.extract.words.mentions import Mention
from strikecheck.extract.words.names import name_words
from strikecheck.model.events import SPLITS
from strikecheck.model.values import Evidence

_WEAKEST = 4
_STRONGER_THAN_THE_HEADING = 9
_LARGEST_TERM = 100


def read_share_terms(prose: Prose, said: Statement, event: str, company: str | None) -> None:
    path = f"events.{event}.shares"
    names = Names(name_words(company), name_words(said.get(f"events.{event}.other_company")))
    sentences = [sentence for sentence in prose.body if _may_hold_terms(sentence)]
    found = [each for sentence in sentences for each in find_exchanges(sentence, names)]
    readings = [each for each in found if not each.allocation and each.strength >= _WEAKEST]
    if event in SPLITS:
        readings = [each for each in readings if each.new != each.held] or list(
            _by_factor(sentences)
        )
        readings = [_oriented(each, event) for each in readings]
    else:
        readings = [each for each in readings if each.directed or not each.loose]
    if not readings:
        _doubt_unread(sentences, said, path)
        return
    best = max(readings, key=lambda each: (each.directed, _weight(each)))
    if not best.new or not best.held:
        said.doubt(path, "a number of shares in the terms cannot be read", _evidence(best))
    elif not best.directed:
        message = f"the words do not say which side of {best.new}:{best.held} is the new shares"
        said.doubt(path, message, _evidence(best))
    else:
        rights, shares = _rights_per_shares(best, found)
        said.put(path, (best.new * rights, best.held * shares), _evidence(best))
        if caveat := _caveat(best, readings):
            message = f"the terms read as {best.new} for {best.held}, but {caveat}"
            said.doubt(path, message, _evidence(best), unless_confirmed=True)


def _evidence(reading: Exchange) -> Evidence:
    return reading.sentence.evidence(reading.starts[0])


def _weight(reading: Exchange) -> int:
    return reading.strength + 2 * (reading.sentence.part != "adjustments") - 3 * reading.loose


def _may_hold_terms(sentence: Sentence) -> bool:
    if sentence.label in ("lot", "strikes"):
        return False
    if sentence.part == "details":
        return True
    about_contracts = r"<basket>|<position>|<o_class>|<contract_size>|<code> \w{2,4} \d{3}"
    of_a_class = sentence.has("lot") and sentence.codes
    has_number = sentence.mentions or sentence.has("half")
    return bool(has_number) and not (of_a_class or sentence.has(about_contracts))


def _oriented(reading: Exchange, event: str) -> Exchange:
    """A split gives more shares and a reverse split fewer, whichever number comes first."""
    if not reading.new or not reading.held:
        return reading
    as_headed = (reading.new > reading.held) == (event == "stock_split")
    if as_headed or (reading.directed and reading.strength >= _STRONGER_THAN_THE_HEADING):
        return reading._replace(directed=True)
    return reading._replace(new=reading.held, held=reading.new, directed=True)


def _by_factor(sentences: list[Sentence]) -> Iterator[Exchange]:
    """ "The nominal value is divided by three." """
    for sentence in sentences:
        for mention in sentence.mentions:
            cue = sentence.lexicon.pattern("<divided> $").search(sentence.folded, 0, mention.start)
            if cue and mention.kind == "count" and mention.value != 1:
                yield Exchange(
                    mention.value, Decimal(1), sentence, (cue.start(), mention.start), _WEAKEST
                )


def _rights_per_shares(reading: Exchange, found: list[Exchange]) -> tuple[Decimal, Decimal]:
    """For terms that count rights, where a share carries more or less than one."""
    allocations = [
        each
        for each in found
        if each.allocation
        and each.strength > _WEAKEST
        and not each.loose
        and (each.sentence is not reading.sentence or not {*each.starts} & {*reading.starts})
    ]
    best = max(allocations, key=lambda each: each.strength, default=None)
    if reading.in_rights and best and best.new and best.held:
        return best.new, best.held
    return Decimal(1), Decimal(1)


def _caveat(best: Exchange, readings: list[Exchange]) -> str | None:
    """Why the reading needs a formula or a ratio to confirm it."""
    assert best.new and best.held
    for rival in readings:
        as_strong = _weight(rival) >= _weight(best) - (rival.sentence is not best.sentence)
        if (
            as_strong
            and rival.directed
            and rival.new
            and rival.held
            and rival.new * best.held != best.new * rival.held
        ):
            return f"they may also be {rival.new} for {rival.held}"
    for mention in _share_counts(best.sentence) if 1 in (best.new, best.held) else ():
        if mention.value not in (best.new, best.held) and (mention.whole or 0) < _LARGEST_TERM:
            return f"that leaves {mention.value} unexplained"
    return "one of the numbers may count something else" if best.loose else None


def _share_counts(sentence: Sentence) -> list[Mention]:
    of_shares = sentence.lexicon.pattern(r"(?: \w+){0,3} <shares>")
    return [
        mention
        for mention in sentence.mentions
        if mention.kind == "count"
        and (mention.value != 1 or not mention.in_words)
        and of_shares.match(sentence.folded, mention.end)
        and not patterns.fullmatch(r"(?:19|20)\d\d", sentence.folded[mention.start : mention.end])
    ]


def _doubt_unread(sentences: list[Sentence], said: Statement, path: str) -> None:
    """A final notice need not repeat the terms, but if it seems to, they must be read."""
    for sentence in sentences:
        counts = _share_counts(sentence)
        if counts and sentence.part != "adjustments" and not sentence.has("code"):
            said.doubt(path, "the share terms cannot be read", sentence.evidence(counts[0].start))
            return
