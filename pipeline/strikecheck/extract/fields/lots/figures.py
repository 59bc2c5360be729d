"""The numbers in the running text that are lots, each with its contracts and its age."""

from collections.abc import Iterator, Mapping
from decimal import Decimal
from typing import NamedTuple

from strikecheck.adjust.rounding import decimals
from strikecheck.extract.fields.lots.scopes import EVERY_CONTRACT, Scope, find_scopes, scope_of
from strikecheck.extract.layout.prose import Prose
from strikecheck.extract.layout.sentence import Sentence
from strikecheck.extract.statement import Stated
from strikecheck.extract.words import patterns
from strikecheck.extract.words.mentions import Mention

_OF_SHARES = r"(?: \w+){0,3} <shares>"
_NAMED_BEHIND = r"(?: \w+)? \((?:\w+ )?<contract_size>\)"
_BECOMES = r"(?: [\w']+){0,4} ?(?:<lot_to>(?: \w+){0,2}|→|->|=>|/ ?[\d.,]+ ?=) ?"
_OLD_BEHIND = r"(?: [a-z']+){0,4}?,? \(?<lot_before_after>(?!(?: \w+){0,2}:? \d)| ?/| <divided>"
_LIMIT_OR_FACTOR = (
    r"(?:<threshold>(?: (?!<multiplied>)[a-z']+){0,5}|<multiplied>|[×/*]|\bx|<divided>) ?\(?$"
)
_WORDS_TO_AN_OLD_CUE, _WORDS_TO_A_NEW_CUE = 4, 6


class Figure(NamedTuple):
    stated: Stated
    age: int
    """Below zero where the words make it the lot before, above zero the lot after. It is 2 in
    size only for a plain "100 to 107"."""
    scope: Scope
    labelled: bool
    """It follows a label such as "Lot Size:"."""


def find_figures(prose: Prose, kinds: Mapping[str, str], terms: set[Decimal]) -> Iterator[Figure]:
    """`terms` are the numbers of new and held shares, which count shares too."""
    heading, about_lots, in_list, past_terms = EVERY_CONTRACT, False, False, False
    for sentence in prose.body:
        scopes = find_scopes(sentence, kinds)
        is_heading = _is_heading(sentence, scopes)
        past_terms = past_terms or bool(sentence.methods)
        if sentence.label in ("adjustments", "details"):
            heading = EVERY_CONTRACT
        elif is_heading:
            # An entry of a list of contracts looks like a heading, and heads nothing.
            heading = EVERY_CONTRACT if in_list and not sentence.text.endswith(":") else scopes[0]
        in_list = is_heading or sentence.label == "contracts"
        goes_on = about_lots and not sentence.label and any(scope.by_code for scope in scopes)
        about_lots = goes_on or _is_about_lots(sentence, past_terms)
        if about_lots:
            no_lots = terms if sentence.events and not sentence.has("lot") else ()
            figures = _in_sentence(sentence, scopes, heading)
            yield from (each for each in figures if each.stated.value not in no_lots)


def _is_heading(sentence: Sentence, scopes: list[Scope]) -> bool:
    """ "Futures:" on a line of its own."""
    if not scopes or sentence.label or scopes[0].start > max(sentence.head - 1, 0):
        return False
    return not sentence.folded[max(sentence.head, scopes[0].end) :].strip(" :")


def _is_about_lots(sentence: Sentence, past_terms: bool) -> bool:
    """Once the method is named the text has turned to the contracts, under whatever label."""
    if sentence.label == "lot":
        return True
    if sentence.label in ("strikes", "reference", "isin") or sentence.has("erroneous"):
        return False
    if sentence.has("contract_size"):
        return True
    if sentence.part == "details" and not (
        sentence.has("lot") and (past_terms or sentence.has("code"))
    ):
        return False
    if sentence.field == "lot" or sentence.has("lot"):
        return True
    return sentence.has(rf"\d{_OF_SHARES}") and bool(
        sentence.has("code") or sentence.codes or any(sentence.products)
    )


def _in_sentence(sentence: Sentence, scopes: list[Scope], heading: Scope) -> Iterator[Figure]:
    groups = _before_and_after(sentence, scopes)
    codes = [code[0] for code in sentence.codes]
    one_each = len(codes) == len(groups) and sentence.has("respectively")
    for index, group in enumerate(groups):
        scope = scope_of(sentence, group[0][0].start, group[-1][0].end, scopes) or heading
        if one_each:
            scope = Scope(frozenset([codes[index]]), by_code=True)
        for mention, age in group:
            stated = Stated(mention.whole, sentence.evidence(mention.start))
            yield Figure(stated, age, scope, sentence.label == "lot")


def _before_and_after(sentence: Sentence, scopes: list[Scope]) -> list[list[tuple[Mention, int]]]:
    """The lots with their ages. "From 100 to 107" is one group, said of the same contracts."""
    groups: list[list[tuple[Mention, int]]] = []
    start = 0
    lots = [each for each in sentence.mentions if _is_lot(sentence, each)]
    for mention in lots:
        age = _age(sentence, mention, start)
        goes_on = bool(groups) and not any(start <= scope.start < mention.start for scope in scopes)
        becomes = sentence.lexicon.pattern(_BECOMES).fullmatch(
            sentence.folded, start, mention.start
        )
        if goes_on and becomes and age >= 0:
            plainly = 1 + (becomes[0].count(" ") <= 3)
            groups[-1][-1:] = (groups[-1][-1][0], -plainly), (mention, plainly)
        elif goes_on and (
            age < 0 or len(lots) == 2 or (len(groups[-1]) == 1 and groups[-1][0][1] < 0)
        ):
            groups[-1].append((mention, age))
        else:
            # In "becomes 239 for ABC and 257 for ABX" the verb holds for both.
            after_a_new_lot = bool(groups) and len(groups[-1]) == 1 and groups[-1][0][1] > 0
            joiner = sentence.lexicon.pattern("(?:<and>|,) $")
            listed = (
                not age and after_a_new_lot and joiner.search(sentence.folded, start, mention.start)
            )
            groups.append([(mention, 1 if listed else age)])
        start = mention.end
    return groups


def _is_lot(sentence: Sentence, mention: Mention) -> bool:
    text, words = sentence.folded, sentence.lexicon
    spelling, before = (
        text[mention.start : mention.end],
        text[max(0, mention.start - 50) : mention.start],
    )
    if mention.kind == "money" or mention.in_words or not spelling[-1].isdigit():
        return False
    if mention.whole is not None and (decimals(mention.whole) or mention.whole <= 1):
        return False
    if patterns.match(r"/\d+(?![.,]?\d)", text[mention.end :]):
        return False  # a fraction
    like_a_year = patterns.fullmatch(r"20[0-3]\d", spelling)
    if like_a_year and words.pattern("(?!<of>|<lot_to>)<article> $").search(before):
        return False  # "the 2014 share issue"
    if not words.pattern(rf"{_OF_SHARES}|{_NAMED_BEHIND}").match(text, mention.end):
        is_year = like_a_year and not words.pattern("(?:<lot_to>|:) ?$").search(before)
        counts_else = words.pattern(r" (?!<bound_to>|<per> |a )(?:\w+ )?<units>").match(
            text, mention.end
        )
        counts_contracts = patterns.match(r" [A-Z][A-Z\d]{1,3}\b", sentence.text[mention.end :])
        if is_year or counts_else or counts_contracts:
            return False
    return not words.pattern(_LIMIT_OR_FACTOR).search(before)


def _age(sentence: Sentence, mention: Mention, start: int) -> int:
    text, words = sentence.folded, sentence.lexicon
    if words.pattern(_OLD_BEHIND).match(text, mention.end):
        return -1
    if words.pattern(r"(?: \w+){0,2} <lot_now_after>(?!(?: \w+){0,2}:? \d)").match(
        text, mention.end
    ):
        return 1
    stops = r";|, |\(" if sentence.field == "contracts" else r";|, "
    before = patterns.split(stops, text[max(start, mention.start - 45) : mention.start])[-1]
    cue = words.pattern(r"(?r)(<lot_before>)|<lot_now>").search(before)
    if cue and len(before[cue.end() :].split()) <= (
        _WORDS_TO_AN_OLD_CUE if cue[1] else _WORDS_TO_A_NEW_CUE
    ):
        return -1 if cue[1] else 1
    # The list of contracts at the top describes them as they are.
    return -1 if sentence.field == "contracts" and not sentence.text.endswith(".") else 0
