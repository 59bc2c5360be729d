"""Running headers, footers and page numbers, which may stand inside a sentence or a table."""

from collections import defaultdict
from collections.abc import Sequence
from functools import lru_cache
from itertools import groupby
from operator import attrgetter
from typing import NamedTuple

from strikecheck.extract.words import patterns
from strikecheck.extract.words.lexicon import every_language, fold
from strikecheck.model.document import Line

_EDGE_LINES = 3
_LONGEST = 200
_PAGE_OF = r"<page> ?(\d{1,3})(?: ?(?:/|[a-z]{2,3}) ?(\d{1,3}))?(?![\d.,]?\d)"
_SMALL_NUMBER = patterns.compiled(r"[0-9](?<![\d,\t].)(?<!\d\..)\d{0,2}\b(?![.,]\d)")
_BARE_NUMBER = r"(?:^|[\t|/·–—-] ?|[a-z] )(\d{1,3})(?: ?/ ?(\d{1,3}))?(?: ?[–-])?$"
_OPENS_WITH_WORDS = r"\W{0,3}(?:\d{4} |[A-Z]{2,3} )?(?:[A-Za-z]{4}|CA[/\d])"
_HOLDS_A_VALUE = r"\d[.,]\d|:"
# A value, or the last word of a sentence that each language ends its page with.
_IS_CONTENT = rf"{_HOLDS_A_VALUE}|^\S+\.$"
_SAME_HEIGHT = 20
_MAIL_HEADER_LINES = 40
_COVERING_LINES = 12


class PageMark(NamedTuple):
    page: int
    out_of: int


def is_title(line: Line) -> bool:
    """The line is the words "Corporate Action Notice" and nothing else."""
    text = line.text
    return len(text) < _LONGEST and text[-1].isalpha() and _is_title(text)


@lru_cache(maxsize=1024)
def _is_title(text: str) -> bool:
    return (
        every_language().pattern(r"<title>(?:\W{1,4}<title>){0,2}").fullmatch(fold(text))
        is not None
    )


def page_marks(lines: Sequence[Line]) -> dict[Line, PageMark]:
    """The lines that number a page."""
    marks: dict[Line, PageMark] = {}
    paged = lines[-1].page > 1 or bool(lines[-1].bottom)
    edges = _edge_lines(lines, 2) if paged else set(lines)
    for line, above, below in zip(lines, [lines[0], *lines], [*lines[1:], lines[-1]], strict=False):
        mark = _worded_mark(line) if _may_be_margin(line) else None
        if not mark and line in edges and "=" not in above.text + below.text:  # nor half a fraction
            # A bare number is a page's only where it is the one that is due.
            mark = _bare_mark(line, line.page if paged else len(marks) + 1, paged=paged)
        if mark:
            marks[line] = mark
    return marks


def _may_be_margin(line: Line) -> bool:
    return (
        len(line.cells) < 5 and len(line.text) < _LONGEST and bool(_SMALL_NUMBER.search(line.text))
    )


def _worded_mark(line: Line) -> PageMark | None:
    found = every_language().pattern(_PAGE_OF).search(fold(line.text))
    if not found or (
        line.text[found.end() :].strip(" -–|)")
        and found.start()
        and line.text[found.start() - 2].isalpha()
    ):
        return None  # "see page 2 of the prospectus"
    is_margin = found[2] or len(line.cells) > 1 or len(line.text.split()) < 9
    return (
        PageMark(int(found[1]), int(found[2] or 0))
        if is_margin and not line.text.endswith(".")
        else None
    )


def _bare_mark(line: Line, due: int, *, paged: bool) -> PageMark | None:
    found = patterns.search(_BARE_NUMBER, line.text) if len(line.text) < _LONGEST else None
    if not found or int(found[1]) != due:
        return None
    alone = not patterns.search(r"\w", line.text[: found.start(1)])
    is_footer = patterns.match(_OPENS_WITH_WORDS, line.text) and not patterns.search(
        _HOLDS_A_VALUE, line.text
    )
    return PageMark(due, int(found[2] or 0)) if alone or (paged and is_footer) else None


def missing_pages(marks: dict[Line, PageMark]) -> list[int]:
    """Pages that "Page 2 of 4" promises and the file lacks. The first is often not numbered."""
    seen = {mark.page for mark in marks.values()}
    count = max((mark.out_of for mark in marks.values()), default=0)
    return [page for page in range(2, count + 1) if page not in seen]


def running_lines(lines: Sequence[Line]) -> set[Line]:
    """Lines that recur at the edge of several pages, apart from their first use on page one."""
    edges = _edge_lines(lines, _EDGE_LINES)
    pages: dict[tuple[str, int], set[int]] = defaultdict(set)
    for line in edges:
        pages[line.text, round(line.top / _SAME_HEIGHT)].add(line.page)
    return {
        line
        for line in edges - set(lines[:_EDGE_LINES])
        if len(pages[line.text, round(line.top / _SAME_HEIGHT)]) > 1
        and not patterns.search(_IS_CONTENT, line.text)
    }


def _edge_lines(lines: Sequence[Line], depth: int) -> set[Line]:
    edges: set[Line] = set()
    for _, group in groupby(lines, key=attrgetter("page")):
        page = list(group)
        edges.update(page[:depth], page[-depth:])
    return edges


def below_mail_header(lines: Sequence[Line]) -> Sequence[Line]:
    """Drop the header of a forwarded mail: its "Date" and "Subject" are not the notice's."""
    words, end = every_language(), 0
    for index, line in enumerate(lines[:_MAIL_HEADER_LINES]):
        if is_title(line):
            break
        if index >= end and words.pattern(r"<mail_from> ?:").match(fold(line.text[:12])):
            last = index
            while last + 1 < len(lines) and _continues_mail_header(lines[last + 1]):
                last += 1
            has_address = any("@" in each.text for each in lines[index : last + 1])
            if last > index and (
                has_address or any(map(is_title, lines[last : last + _COVERING_LINES]))
            ):
                end = last + 1
    # The sender's few words may stand between the header and the notice.
    titles = (
        i for i, line in enumerate(lines[: end + _COVERING_LINES]) if i >= end and is_title(line)
    )
    return lines[next(titles, end) :] or lines if end else lines


def _continues_mail_header(line: Line) -> bool:
    opens = every_language().pattern(r"(?:<mail_from>|<mail_field>) ?:").match(fold(line.text[:20]))
    return bool(opens) or ("@" in line.text and ":" not in line.text)
