"""What a sentence's words hold, wherever it stands. Each thing is looked for when first asked."""

from functools import cached_property, lru_cache

from strikecheck.extract.words import patterns
from strikecheck.extract.words.dates import DATE
from strikecheck.extract.words.identifiers import codes_in
from strikecheck.extract.words.lexicon import Hit, Lexicon, fold
from strikecheck.extract.words.mentions import Mention, find_mentions


class _Cues(dict[str, bool]):
    def __init__(self, folded: str, lexicon: Lexicon) -> None:
        self._folded, self._lexicon = folded, lexicon

    def __missing__(self, cue: str) -> bool:
        found = self[cue] = self._lexicon.has(cue, self._folded)
        return found


class Wording:
    def __init__(self, text: str, lexicon: Lexicon, decimal_mark: str | None) -> None:
        self.text, self.folded, self.lexicon = text, fold(text), lexicon
        self.cues = _Cues(self.folded, lexicon)
        self._decimal_mark = decimal_mark

    @cached_property
    def mentions(self) -> tuple[Mention, ...]:
        return find_mentions(self.text, self.folded, self.lexicon, self._decimal_mark)

    @cached_property
    def codes(self) -> list[patterns.Match]:
        return codes_in(self.text)

    @cached_property
    def dates(self) -> list[patterns.Match]:
        return list(DATE.finditer(self.folded)) if patterns.search(r"\d", self.text) else []

    @cached_property
    def events(self) -> tuple[Hit, ...]:
        return self.lexicon.hits("events", self.folded)

    @cached_property
    def methods(self) -> tuple[Hit, ...]:
        return self.lexicon.hits("methods", self.folded)

    @cached_property
    def products(self) -> tuple[Hit, ...]:
        return self.lexicon.hits("products", self.folded)


# Notices share most of their sentences.
wording_of = lru_cache(maxsize=2048)(Wording)
