"""Compiles the languages' patterns, each when it is first used."""

import re
import unicodedata
from collections.abc import Iterator, Mapping
from functools import cache, lru_cache
from typing import Literal, NamedTuple

from strikecheck.extract.words import patterns
from strikecheck.language import LANGUAGES
from strikecheck.language.base import Language

Table = Literal[
    "markets", "currencies", "labels", "events", "methods", "products", "amounts", "headings",
    "share_words",
]  # fmt: skip

_LOOKALIKES = {
    **dict.fromkeys("’‘ʼ´", "'"), **dict.fromkeys("–—−‒", "-"), **dict.fromkeys("“”«»„", '"'),
    **dict.fromkeys("\t\n", " "), "º": "°", "ø": "o", "Ø": "o",
}  # fmt: skip


class _Folding(dict[int, str]):
    def __missing__(self, code: int) -> str:
        character = chr(code)
        bare = unicodedata.normalize("NFD", character)[0].lower()[0]
        self[code] = _LOOKALIKES.get(character, bare)
        return self[code]


_FOLDING = _Folding()
_SHORT = 200
_SENTENCE = 600


def fold(text: str) -> str:
    """Lower case without accents, one character for one, so that offsets carry over.

    >>> fold("Prix d’Exercice Ajusté")
    "prix d'exercice ajuste"
    """
    if text.isascii():
        return text.lower().replace("\t", " ").replace("\n", " ")
    return _fold_short(text) if len(text) < _SHORT else text.translate(_FOLDING)


@lru_cache(maxsize=2048)
def _fold_short(text: str) -> str:
    """Each line is folded several times on its way through."""
    return text.translate(_FOLDING)


class Hit(NamedTuple):
    name: str
    start: int
    end: int


def _loose(pattern: str) -> str:
    # Beside a wildcard the space stays: were it optional, matching could backtrack without end.
    firm = patterns.sub(r" (?=\?|(?:\(\?:)?\\[Sw])|(?<=\\[Sw]\+) ", r"\\s", pattern)
    return firm.replace(" ", "[- ]?")


def _as_words(pattern: str) -> str:
    return rf"(?:(?<![a-z])(?:{pattern})(?:(?![a-z])|(?<![a-z])))"


class Lexicon:
    """The words of some languages. All methods take folded text."""

    def __init__(self, languages: tuple[Language, ...], own: tuple[Language, ...]) -> None:
        self.language = own[0]
        self._languages, self._own = languages, own
        self._patterns: dict[str, patterns.Pattern] = {}
        self._cues: dict[str, patterns.Pattern] = {}
        self._tables: dict[str, tuple[list[str], patterns.Pattern]] = {}
        # The same headings and labels are asked about again and again.
        self._kept_hits = lru_cache(maxsize=4096)(self.hits)

    def source(self, cue: str) -> str:
        """The pattern of an entry of `terms` or `grammar`, to build a larger one with."""
        found = [language.terms[cue] for language in self._languages if cue in language.terms]
        found = found or [language.grammar[cue] for language in self._own]
        return f"(?:{_loose('|'.join(found))})"

    def entry(self, table: Table, name: str) -> str:
        """The pattern of one entry of a table."""
        tables = (getattr(language, table) for language in self._languages)
        return f"(?:{_loose('|'.join(each[name] for each in tables if name in each))})"

    def pattern(self, template: str) -> patterns.Pattern:
        """A pattern in which `<cue>` stands for that entry, as whole words."""
        if template not in self._patterns:
            self._patterns[template] = patterns.compiled(
                re.sub(
                    r"(?<!\?P)<(\w+)>",
                    lambda cue: _as_words(self.source(cue[1])),
                    template,
                )
            )
        return self._patterns[template]

    def find(self, cue: str, text: str) -> patterns.Match | None:
        """`cue` is an entry's name, or a template for `pattern`."""
        if cue not in self._cues:
            self._cues[cue] = self.pattern(cue if "<" in cue else f"<{cue}>")
        return self._cues[cue].search(text)

    def has(self, cue: str, text: str) -> bool:
        return self.find(cue, text) is not None

    def scan(self, table: Table, text: str) -> Iterator[Hit]:
        return iter((self._kept_hits if len(text) < _SENTENCE else self.hits)(table, text))

    def hits(self, table: Table, text: str) -> tuple[Hit, ...]:
        names, pattern = self._table(table)
        hits = pattern.finditer(text)
        return tuple([Hit(names[(found.lastindex or 1) - 1], *found.span()) for found in hits])

    def currencies_named(self, text: str) -> set[str]:
        """Those that stand on their own: not a cent, and not the start of a code such as KR1."""
        hits = self.scan("currencies", text)
        return {
            hit.name
            for hit in hits
            if "/" not in hit.name and not text[hit.end : hit.end + 1].isdigit()
        }

    def at(self, table: Table, text: str, start: int) -> Hit | None:
        names, pattern = self._table(table)
        found = pattern.match(text, start)
        return Hit(names[(found.lastindex or 1) - 1], *found.span()) if found else None

    def name_of(self, table: Table, text: str) -> str | None:
        """The entry that matches all of the text."""
        names, pattern = self._table(table)
        found = pattern.fullmatch(text)
        return names[(found.lastindex or 1) - 1] if found else None

    def _table(self, table: Table) -> tuple[list[str], patterns.Pattern]:
        if table not in self._tables:
            languages = self._own if table == "share_words" else self._languages
            entries: list[Mapping[str, str]] = [getattr(each, table) for each in languages]
            # English is complete, so it sets the order; a language's own phrase comes first.
            names = list(dict.fromkeys(name for each in reversed(entries) for name in each))
            groups = ["|".join(each[name] for each in entries if name in each) for name in names]
            self._tables[table] = (
                names,
                patterns.compiled(_as_words(_loose("|".join(f"({g})" for g in groups)))),
            )
        return self._tables[table]


@cache
def lexicon(code: str) -> Lexicon:
    own, english = LANGUAGES[code], LANGUAGES["en"]
    return Lexicon((own,) if own is english else (own, english), (own,))


@cache
def every_language() -> Lexicon:
    """For labels and headings, which often stand in two languages at once."""
    languages = tuple(sorted(LANGUAGES.values(), key=lambda language: language.code == "en"))
    return Lexicon(languages, languages)
