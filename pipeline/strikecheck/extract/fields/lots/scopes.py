"""Which contracts a part of a sentence is about."""

from collections.abc import Mapping
from typing import NamedTuple

from strikecheck.extract.layout.sentence import Sentence
from strikecheck.extract.words import patterns

_JOINS = r"(?:[ ,/()'-]|<and>|<bound_to>|<code>|<article>|<of>|<shares>){0,11}"
_BINDS_FORWARD = r"(?: [\w']+){0,4}\)?,? (?:<bound_to>|<per>)(?: [\w'-]+){0,4} ?'?|(?: \w+)? \("
_SHORT_GAP = 25


class Scope(NamedTuple):
    """A run of codes or product words, such as "ALM and AM6" or "the futures"."""

    codes: frozenset[str]
    by_code: bool = False
    start: int = 0
    end: int = 0


EVERY_CONTRACT = Scope(frozenset())
_NO_CONTRACT = frozenset("?")


def find_scopes(sentence: Sentence, kinds: Mapping[str, str]) -> list[Scope]:
    """`kinds` maps the notice's codes to their kinds."""
    words, text = sentence.lexicon, sentence.folded
    found = [Scope(frozenset([c[0]]), True, *c.span()) for c in sentence.codes if c[0] in kinds]
    for product in sentence.products:
        if not words.pattern(r"(?: \w+)? <prices>").match(text, product.end):
            codes = frozenset(code for code, kind in kinds.items() if kind == product.name)
            found.append(Scope(codes or _NO_CONTRACT, False, product.start, product.end))
    runs: list[Scope] = []
    for scope in sorted(found, key=lambda each: each.start):
        joined = runs and words.pattern(_JOINS).fullmatch(text, runs[-1].end, scope.start)
        runs.append(_joined(runs.pop(), scope, kinds) if joined else scope)
    return runs


def _joined(first: Scope, second: Scope, kinds: Mapping[str, str]) -> Scope:
    codes = first.codes | second.codes
    if first.by_code != second.by_code:  # "options ABC" means ABC, not every option
        named, general = (first, second) if first.by_code else (second, first)
        narrowed = {kinds.get(code) for code in named.codes}
        codes = named.codes | {code for code in general.codes if kinds.get(code) not in narrowed}
    return Scope(codes, first.by_code or second.by_code, first.start, second.end)


def scope_of(sentence: Sentence, start: int, end: int, scopes: list[Scope]) -> Scope | None:
    """For the figures between two offsets: "107 for ABC", or else "ABC goes to 107"."""
    before = next((scope for scope in reversed(scopes) if scope.end <= start), None)
    after = next((scope for scope in scopes if scope.start >= end), None)
    if not after:
        return before
    between, rest = sentence.folded[end : after.start], sentence.folded[after.end :]
    if not before and len(between) < _SHORT_GAP and not patterns.search(r"\d", rest):
        return after
    bound = sentence.lexicon.pattern(_BINDS_FORWARD).fullmatch(between)
    figures = [m for m in sentence.mentions if m.kind == "count" and not m.in_words]
    # A code with no figure before this one is still waiting for its lot.
    waiting = before and before.by_code and not any(m.start < start for m in figures)
    return after if bound and not waiting and not sentence.lexicon.has("and", between) else before
