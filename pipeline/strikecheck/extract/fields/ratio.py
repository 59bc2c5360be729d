"""The published ratio."""

from collections.abc import Iterator
from itertools import pairwise

from strikecheck.extract.layout.prose import Prose
from strikecheck.extract.layout.sentence import Sentence
from strikecheck.extract.statement import Stated, Statement
from strikecheck.extract.words import patterns
from strikecheck.extract.words.mentions import Mention
from strikecheck.extract.words.numbers import number

_REACH = 110
_CUE = r"(?r)(?<!<other_ratio> ?)<ratio>(?! <other_ratio>)"
_OTHER_FIGURES = "<lot>|<strikes>|<cum_price>|<exchange_rate>|<former>|<not>"
_SOMETHING_ELSE = rf"{_OTHER_FIGURES}|\d[.,]\d"
_NOT_WORKED_OUT = r" ?(?:[:/×x*+%]|-\w|- ?\d|<so_many_for> \d)|(?: \w+){0,2} <shares>"
_DIRECT_LINK = patterns.compiled(r"(?: ?\([^()]*\))?(?: [a-z']+){0,3} ?[:=] *")
_MANY_DECIMALS = patterns.compiled(r"\d[.,]\d{5}")


def read_ratio(prose: Prose, said: Statement) -> None:
    """`Ratio: 0.5` outranks a figure that merely follows the word in a sentence."""
    found = [each for sentence in prose.body for each in _candidates(sentence)]
    direct = [stated for is_direct, stated in found if is_direct]
    said.choose("ratio", direct or [stated for _, stated in found] or list(_referred_to(prose)))


def _referred_to(prose: Prose) -> Iterator[Stated]:
    """ "The ratio method applies. It is fixed at 0.69231." """
    for before, sentence in pairwise(prose.body):
        if before.has("ratio") and len(sentence.mentions) == 1 and not sentence.head:
            (mention,) = sentence.mentions
            is_long = _MANY_DECIMALS.search(sentence.text, mention.start, mention.end)
            is_other = sentence.has(f"{_OTHER_FIGURES}|<other_ratio>|<shares>")
            if mention.kind == "count" and is_long and not is_other:
                yield Stated(mention.value, sentence.evidence(mention.start))


def doubt_unread_ratio(prose: Prose, said: Statement) -> None:
    """A figure with five decimals that nothing has taken is probably the ratio."""
    taken = {stated.value for stated in said.values.values()}
    for sentence in prose.body if said.get("ratio") is None else ():
        for mention in sentence.mentions if _MANY_DECIMALS.search(sentence.text) else ():
            spelling = sentence.text[mention.start : mention.end]
            if (
                _MANY_DECIMALS.search(spelling)
                and mention.value not in taken
                and not sentence.has("exchange_rate")
            ):
                said.doubt(
                    "ratio", f"{spelling} may be the ratio", sentence.evidence(mention.start)
                )


def _candidates(sentence: Sentence) -> Iterator[tuple[bool, Stated]]:
    text, words = sentence.folded, sentence.lexicon
    if not sentence.has("ratio"):
        return
    for mention in sentence.mentions:
        cue = words.pattern(_CUE).search(text, max(0, mention.start - _REACH), mention.start)
        if mention.kind != "count" or mention.in_words or not cue:
            continue
        link = text[cue.end() : mention.start]
        if words.pattern(_SOMETHING_ELSE).search(link) or _is_part_of_more(sentence, mention):
            continue
        spelling = text[mention.start : mention.end]
        # No ratio has thousands, so `1,250` is not ambiguous.
        value = mention.whole and number(spelling.replace(",", "."), ".")
        stated = Stated(value, sentence.evidence(mention.start))
        has_decimals = mention.whole is None or patterns.search(r"[.,]\d", spelling)
        if _DIRECT_LINK.fullmatch(link) or (
            not link.strip() and (has_decimals or cue.end() <= sentence.head)
        ):
            yield True, stated
        elif (
            has_decimals or words.pattern(r"(?: <link_before>){1,4} ").fullmatch(link)
        ) and not sentence.has("erroneous"):
            yield False, stated
    if smudged := words.pattern(r"<ratio> ?[:=] ?([a-z\ufffd][.,]\d+|\ufffd)").search(text):
        yield True, Stated(None, sentence.evidence(smudged.start(1)))


def _is_part_of_more(sentence: Sentence, mention: Mention) -> bool:
    """`10/11` and `1:10` are no ratio that has been worked out."""
    after = sentence.lexicon.pattern(_NOT_WORKED_OUT).match(sentence.folded, mention.end)
    return bool(
        after or patterns.search(r"\d\)? ?[:/×x*+-] ?\(?$", sentence.folded[: mention.start])
    )
