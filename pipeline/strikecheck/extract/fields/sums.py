"""Gives each sum of money its role (a key of `Language.amounts`) by the words next to it."""

from decimal import Decimal
from itertools import pairwise
from typing import NamedTuple

from strikecheck.extract.layout.prose import Prose
from strikecheck.extract.layout.sentence import Sentence
from strikecheck.extract.statement import Stated
from strikecheck.extract.words import patterns
from strikecheck.extract.words.lexicon import Hit
from strikecheck.extract.words.mentions import Mention

# These hold only when they stand right beside the sum: "net" elsewhere says nothing about it.
_ONLY_BESIDE = {"nominal", "aside", "total", "entitlement", "other_value"}
# These go on to the end of their clause.
_REACHING = {"nominal", "entitlement", "other_value"}
# These say little, and give way to a more telling word in the same clause.
_TERMS = {"special", "ordinary", "capital", "price", "cash", "dividend", None}
_VAGUE = {"dividend", "cash", "price"}
# The same sum again in another currency, in brackets.
_RESTATED = patterns.compiled(r"[^(]{0,25}\([a-z. ]{0,16}")


class Sum(NamedTuple):
    """Besides the languages' roles there are `former`, `earlier`, `rate`, and None for no name."""

    role: str | None
    mention: Mention
    sentence: Sentence
    firm: bool
    """The words that name it stand right beside it."""
    clause: str
    """The folded words from the sum before it to the sum after it."""

    @property
    def value(self) -> Decimal | None:
        return self.mention.value

    @property
    def stated(self) -> Stated:
        return Stated(self.value, self.sentence.evidence(self.mention.start))


def find_sums(prose: Prose) -> list[Sum]:
    sums: list[Sum] = []
    for sentence in prose.body:
        found = _in_sentence(sentence)
        # A correction recalls the wrong figures, and may give the right ones only there.
        recalls = found and (sentence.has("erroneous") or _of_earlier_offer(sentence, found))
        sums += [s._replace(role="earlier") if recalls and s.role in _TERMS else s for s in found]
    return sums


def _of_earlier_offer(sentence: Sentence, sums: list[Sum]) -> bool:
    """ "The original offer, raised in January, held only EUR 6.00 in cash." """
    opening = r"(?:<article> ?)?(?:<earlier> <offer>|<offer> <earlier>)"
    return len(sums) == 1 and sentence.lexicon.pattern(opening).match(sentence.folded) is not None


def _in_sentence(sentence: Sentence) -> list[Sum]:
    mentions = [m for m in sentence.mentions if m.kind != "count"]
    about_fees = (
        mentions
        and sentence.part != "details"
        and sentence.has("fee")
        and not sentence.has("shares")
    )
    if about_fees or not any(m.kind == "money" for m in mentions):
        return []
    cues = list(sentence.lexicon.scan("amounts", sentence.folded))
    starts = [0, *(m.end for m in mentions)]
    ends = [*(m.start for m in mentions[1:]), len(sentence.text)]
    sums: list[Sum] = []
    for mention, start, end in zip(mentions, starts, ends, strict=False):
        if mention.kind == "money":
            role, firm = _role(sentence, mention, cues, start, end)
            sums.append(Sum(role, mention, sentence, firm, sentence.folded[start:end]))
    return _in_order(sentence, sums, cues) or _with_neighbours(sentence, sums, cues)


def _in_order(sentence: Sentence, sums: list[Sum], cues: list[Hit]) -> list[Sum]:
    """ "The ordinary and special dividends are EUR 1 and EUR 2 respectively." """
    roles = [cue.name for cue in cues if cue.name in ("ordinary", "special")]
    if len(roles) == len(sums) > 1 and sentence.has("respectively"):
        return [each._replace(role=role) for each, role in zip(sums, roles, strict=True)]
    return []


def _with_neighbours(sentence: Sentence, sums: list[Sum], cues: list[Hit]) -> list[Sum]:
    """Roles that a sum takes from the sum beside it."""
    words, text = sentence.lexicon, sentence.folded
    for index, (first, second) in enumerate(pairwise(list(sums))):
        between = text[first.mention.end : second.mention.start]
        if words.pattern(" (?:<per_share> )?<lot_to> ").fullmatch(between):  # from EUR 1 to EUR 2
            named = [c.name for c in cues if c.end <= first.mention.start and c.name != "aside"]
            role = "nominal" if "nominal" in named else next(reversed(named), second.role)
            sums[index : index + 2] = first._replace(role="former"), second._replace(role=role)
        elif first.mention.currency != second.mention.currency and _RESTATED.fullmatch(between):
            sums[index + 1] = second._replace(role="aside")
        elif words.has("of_which", between):
            parts = {each.role for each in sums[index + 1 :]}
            if parts & {"special", "ordinary", "capital"} and first.role in (
                "dividend",
                "cash",
                None,
            ):
                sums[index] = first._replace(role="total")
            elif parts <= {None, "nominal"}:  # a price that is split into capital and premium
                sums[index + 1 :] = [each._replace(role="nominal") for each in sums[index + 1 :]]
    return sums


def _role(
    sentence: Sentence, mention: Mention, cues: list[Hit], start: int, end: int
) -> tuple[str | None, bool]:
    """The role and whether it is firm. `start` and `end` are the neighbouring sums."""
    words, text = sentence.lexicon, sentence.folded
    near = max(start, mention.start - 40)
    if words.pattern(r"<former> ?$").search(text, near, mention.start):
        return "former", True
    if words.pattern(r"<earlier>(?: [a-z']+){0,2}(?: <link_before>)? $").search(
        text, near, mention.start
    ):
        return "earlier", True
    if _is_rate(sentence, mention, start):
        return "rate", True
    start = max(start, text.rfind(";", 0, mention.start))
    before = [
        c
        for c in reversed(cues)
        if start <= c.start < mention.start and not _shut_in(text, c, mention)
    ]
    after = [cue for cue in cues if mention.end <= cue.start < end]
    left, right = _beside(sentence, mention, before, after, end)
    clause_end = words.pattern("[,;(]| <and> ").search(text, mention.end, end)
    earlier = [cue.name for cue in before if cue.name not in _ONLY_BESIDE]
    later = [
        c.name
        for c in after
        if c.name not in _ONLY_BESIDE and (not clause_end or c.start < clause_end.start())
    ]
    if left or right:
        return _firm_role(left, right, before, earlier[:2] + later), True
    if (
        before
        and before[0].name in _REACHING
        and not patterns.search(r"[,;)]", text[before[0].end : mention.start])
    ):
        return before[0].name, False
    # After "and", the words before it belong to the sum before.
    new_clause = (
        start and before and words.pattern(" <and> ").search(text, before[0].end, mention.start)
    )
    ranked = later[:1] + earlier if new_clause else earlier[:1] + later[:1] + earlier[1:]
    fallback = ranked[0] if ranked else "aside" if sentence.has("fee") else None
    return next((name for name in ranked if name not in ("dividend", "cash")), fallback), False


def _firm_role(left: list[str], right: list[str], before: list[Hit], nearby: list[str]) -> str:
    if right[:1] in (["aside"], ["nominal"]):
        return right[0]
    qualified = (
        len(before) > 1 and before[1].name in _ONLY_BESIDE and before[0].start - before[1].end < 3
    )
    if left and left[0] in _VAGUE and qualified:
        return before[1].name  # "a total dividend of"
    beside = left + right
    telling = [name for name in beside if name not in _VAGUE] or [
        name for name in beside if name == "price"
    ]
    if not telling and beside[0] == "cash":
        telling = [name for name in nearby if name in ("special", "capital")]
    return (telling or beside)[0]


def _beside(
    sentence: Sentence, mention: Mention, before: list[Hit], after: list[Hit], end: int
) -> tuple[list[str], list[str]]:
    """The cues on each side that only linking words part from the sum, the nearest first."""
    text = sentence.folded
    link_before = sentence.lexicon.pattern(r"(?:[ :(=,']|<link_before>){0,24}")
    link_after = sentence.lexicon.pattern(r"(?:[ (']|<link_after>){0,24}")
    left = [cue.name for cue in before if link_before.fullmatch(text, cue.end, mention.start)]
    right = [cue.name for cue in after if link_after.fullmatch(text, mention.end, cue.start)]
    # In "EUR 2 (net EUR 1.70)" the word after the first sum belongs to the second.
    if (
        right
        and end < len(text)
        and link_before.fullmatch(text, after[0].end, end)
        and not patterns.search("[,(]", text[after[0].end : end])
    ):
        right = []
    return left, right


def _shut_in(text: str, cue: Hit, mention: Mention) -> bool:
    """The cue stands in brackets that close before the sum."""
    between = text[cue.end : mention.start]
    return between.count(")") > between.count("(") and cue.name != "close"


def _is_rate(sentence: Sentence, mention: Mention, start: int) -> bool:
    text, words = sentence.folded, sentence.lexicon
    if patterns.match(r" ?=", text[mention.end :]) or patterns.search(
        r"1 ?(?:[a-z€$£]{1,6} ?)?= ?$", text[: mention.start]
    ):
        return True
    if patterns.search(r"[A-Z]{3} ?/ ?$", sentence.text[: mention.start]):
        return True
    if not words.has("exchange_rate", text):
        return False
    per_unit = words.pattern(r" ?(?:/|(?:[a-z]{2,4} ){1,2})(?:1 |<one> )?").match(text, mention.end)
    return (
        mention.value == 1
        or _is_other_currency_than_the_unit(sentence, mention)
        or bool(per_unit and words.at("currencies", text, per_unit.end()))
        or bool(
            words.pattern(r"<exchange_rate>(?:[ :(]|<link_before>){0,12}$").search(
                text, start, mention.start
            )
        )
    )


def _is_other_currency_than_the_unit(sentence: Sentence, mention: Mention) -> bool:
    """The 1.0872 in "one euro was worth USD 1.0872"."""
    before = [m for m in sentence.mentions if m.kind == "money" and m.end <= mention.start]
    return bool(before) and before[-1].value == 1 and before[-1].currency != mention.currency
