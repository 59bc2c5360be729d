"""One sentence, which knows its field and its place."""

from bisect import bisect_right
from collections.abc import Iterator, Sequence
from datetime import date
from typing import NamedTuple

from strikecheck.extract.words import patterns
from strikecheck.extract.words.dates import date_of
from strikecheck.extract.words.lexicon import Hit
from strikecheck.extract.words.mentions import Mention
from strikecheck.extract.words.wording import Wording
from strikecheck.model.document import Line
from strikecheck.model.values import Evidence


class Places(NamedTuple):
    """A section's lines, and where each starts in its text."""

    lines: Sequence[Line]
    starts: Sequence[int]

    def index_at(self, offset: int) -> int:
        return bisect_right(self.starts, offset) - 1

    def line_at(self, offset: int) -> Line:
        return self.lines[self.index_at(offset)]


class Sentence:
    """Offsets are into `text`, and the same in `folded`."""

    def __init__(
        self,
        wording: Wording,
        places: Places,
        offset: int,
        *,
        part: str | None,
        label: str | None,
        head: int,
        field: str | None,
    ) -> None:
        self._wording, self._places, self.offset = wording, places, offset
        self.text, self.folded, self.lexicon = wording.text, wording.folded, wording.lexicon
        self.part = part
        """The field that it stands in: `details`, `adjustments`, `orders`, `fees`, `contact`."""
        self.label = label
        """The name of the label that it opens with."""
        self.head = head
        """Where the words after that label start; 0 where it opens with none."""
        self.field = field
        """The name of the last label, whether this sentence or an earlier one opens with it."""
        self.has = wording.cues.__getitem__
        """Whether it holds a cue, or a pattern of cues such as `<final>|<further_notice>`."""

    @property
    def mentions(self) -> tuple[Mention, ...]:
        return self._wording.mentions

    @property
    def codes(self) -> list[patterns.Match]:
        return self._wording.codes

    @property
    def events(self) -> tuple[Hit, ...]:
        return self._wording.events

    @property
    def methods(self) -> tuple[Hit, ...]:
        return self._wording.methods

    @property
    def products(self) -> tuple[Hit, ...]:
        return self._wording.products

    def denies(self, start: int, end: int) -> bool:
        """A negation stands just before or just after these words."""
        before = self.lexicon.pattern(r"<not>(?: [\w']+){0,3} $")
        after = self.lexicon.pattern(r"(?: [\w']+){1,2} <not>(?! [\w']+ [\w']+ [\w']+ \w)")
        return bool(
            before.search(self.folded, max(0, start - 60), start) or after.match(self.folded, end)
        )

    def dates(self, near: date | None = None) -> Iterator[tuple[date, int, int]]:
        for found in self._wording.dates:
            if day := date_of(found[0], near):
                yield day, *found.span()

    def evidence(self, at: int = 0) -> Evidence:
        """The sentence's words around an offset, and the line that it is on."""
        start = max(0, at - 200)
        words = " ".join(self.text[start : start + 400].split())
        return Evidence.at(self._places.line_at(self.offset + at), words)
