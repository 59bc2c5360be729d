"""A sentence as a row of word classes."""

from collections.abc import Iterator
from decimal import Decimal
from functools import lru_cache
from typing import NamedTuple

from strikecheck.extract.layout.sentence import Sentence
from strikecheck.extract.words import patterns
from strikecheck.extract.words.lexicon import Lexicon
from strikecheck.extract.words.mentions import Mention

_TOKEN = patterns.compiled(r"[a-z]+|[:/,;()=→>]")
_YEAR = patterns.compiled(r"(?:19|20)\d\d")


class Token(NamedTuple):
    """Besides the languages' classes, `kind` may be NUM, MONEY, BULK, OWN and OTHER (the two
    companies' names), NAME, WORD, or a punctuation mark."""

    kind: str
    start: int
    value: Decimal | None = None


class Names(NamedTuple):
    own: frozenset[str]
    other: frozenset[str]


def tokens_of(sentence: Sentence, names: Names) -> list[Token]:
    tokens = list(_classified(sentence, names))
    for index, token in enumerate(tokens[:-1]):
        # "Split in three", as against "a share in Borel".
        if tokens[index + 1].kind == "NUM" and sentence.folded.startswith("in ", token.start):
            tokens[index] = token._replace(kind="INTO")
    for index, token in enumerate(tokens):
        # An article that nothing follows is the number: "en une seule".
        rest = [each.kind for each in tokens[index + 1 : index + 3] if each.kind != "FILL"]
        if token.kind == "ARTICLE" and (not rest or not rest[0][0].isalpha()) and token.value:
            tokens[index] = token._replace(kind="NUM")
    return tokens


@lru_cache(maxsize=16384)
def _word_class(lexicon: Lexicon, word: str) -> str | None:
    return lexicon.name_of("share_words", word) if word else None


def _classified(sentence: Sentence, names: Names) -> Iterator[Token]:
    text, words = sentence.folded, sentence.lexicon
    halves = {found.start(): found.end() for found in words.pattern("<half>").finditer(text)}
    mentions = {mention.start: mention for mention in sentence.mentions}
    # "Half a dozen" is one number already.
    halves = {
        at: end for at, end in halves.items() if at not in mentions or mentions[at].end <= end
    }
    plain = {found.start(): found[0] for found in _TOKEN.finditer(text)}
    position = 0
    for start in sorted({*mentions, *plain}):
        if start < position:
            continue
        mention, word = mentions.get(start), plain.get(start, "")
        kind = _word_class(words, word)
        position = halves.get(start) or (mention.end if mention else start + len(word))
        if start in halves:
            yield Token("NUM", start, Decimal("0.5"))
        elif mention and not (kind == "ARTICLE" and sentence.text[start:position].lower() == word):
            yield _number(sentence, mention)  # Dutch "één" is a number, "een" an article
        else:
            yield Token(
                _word_kind(word, kind, names, capital=sentence.text[start].isupper()),
                start,
                mention.value if mention else None,
            )


def _number(sentence: Sentence, mention: Mention) -> Token:
    if mention.kind != "count":
        return Token(mention.kind.upper(), mention.start)
    counts_else = sentence.lexicon.pattern("[ -]<units>").match(sentence.folded, mention.end)
    is_year = _YEAR.fullmatch(sentence.folded, mention.start, mention.end)
    return Token("WORD" if counts_else or is_year else "NUM", mention.start, mention.value)


def _word_kind(word: str, kind: str | None, names: Names, *, capital: bool) -> str:
    own, other = word in names.own, word in names.other
    if capital and (own or other):
        return "FILL" if own and other else "OWN" if own else "OTHER"
    if kind or not word.isalpha():
        return kind or word
    return "NAME" if capital else "WORD"
