"""The companies of a notice: the underlying, its new name, and a bidder or spin-off."""

import re
from collections.abc import Iterator

from strikecheck.extract.layout.prose import Prose
from strikecheck.extract.layout.sentence import Sentence
from strikecheck.extract.statement import Stated, Statement
from strikecheck.extract.words import names, patterns
from strikecheck.extract.words.identifiers import ISIN, NOTICE_NUMBER
from strikecheck.extract.words.lexicon import every_language, fold
from strikecheck.extract.words.names import name_words
from strikecheck.model.events import OF_TWO_COMPANIES

_NAME_TO_ISIN = 45
_SHORTEST_NAME = 4


def read_company(prose: Prose, said: Statement) -> None:
    _read_field(prose, said, "company", "company")
    if not said.get("company"):
        _read_heading(prose, said)
    for sentence in prose.body if not said.get("company") else ():
        for name, start, _ in names.full_names(sentence.text, sentence.head):
            said.put("company", name, sentence.evidence(start))


def _read_field(prose: Prose, said: Statement, label: str, path: str) -> None:
    for sentence in prose.labelled(label):
        if sentence.part == "adjustments" and sentence.text[sentence.head :].lstrip()[:1].islower():
            continue  # "Underlying: each contract now delivers ..."
        first, *rest = sentence.text[sentence.head :].strip().split("\n")
        if not first:  # a converter may leave the value before its label
            first = prose.line_at(sentence.offset).text.partition(sentence.text[: sentence.head])[0]
        elif (
            rest
            and not any(names.full_names(first))
            and patterns.match(names.FULL_NAME, f"{first} {rest[0]}")
        ):
            first = f"{first} {rest[0]}"
        shares = prose.lexicon.pattern(r"<shares>(?: <of>)? ").match(fold(first))
        # "Underlying: shares of Acme SA". With a capital the word may be part of the name.
        if shares and (first[:1].islower() or _recurs(prose, first[shares.end() :])):
            first = first[shares.end() :]
        said.put(path, names.tidy(first), sentence.evidence())


def _recurs(prose: Prose, text: str) -> bool:
    """The name that the text starts with also opens a line."""
    name = names.tidy(text)
    return name is not None and any(line.text.startswith(name) for line in prose.lines)


def _read_heading(prose: Prose, said: Statement) -> None:
    """In the older layout the name is a heading, alone or with the event."""
    titles = [*prose.values("subject"), *prose.titles]
    has_event = [any(every_language().scan("events", fold(text))) for text, _ in titles]
    found = [
        Stated(name, evidence)
        for index, (text, evidence) in enumerate(titles)
        if not text.endswith(",")  # "Dear Member,"
        for part in patterns.split(r"\s[-–—|]\s|\t|: |\n", text)
        if (name := _name_in_heading(part.strip()))
        and (names.has_legal_form(name) or any(has_event[index : index + 2]))
    ]
    if found:
        name, evidence = max(found, key=lambda each: names.has_legal_form(each.value))
        # Prefer the spelling of the running text to a heading's capitals.
        spellings = re.findall(
            re.escape(name).replace(r"\ ", r"\s"), prose.text, flags=re.IGNORECASE
        )
        spelled = next((each for each in spellings if not each.isupper()), name)
        said.put("company", names.title_case(spelled), evidence)


def _name_in_heading(text: str) -> str | None:
    words = every_language()
    events = list(words.scan("events", fold(text)))
    for start in (0, *(event.end for event in events)):
        for name, first, end in names.full_names(text, start):
            if not any(first <= event.start < end for event in events):
                return None if any(words.scan("products", fold(name))) else name
    bare = names.tidy(text[: events[0].start] if events else text) or ""
    is_other = (
        words.pattern(r"<title>|<final>|<preliminary>|<correction>|<market>|\d{4}").search(
            fold(bare)
        )
        or any(words.scan("products", fold(bare)))
        or names.is_market_body(bare)
        or NOTICE_NUMBER.search(bare)
    )
    return (
        bare
        if len(bare) > _SHORTEST_NAME and not is_other and patterns.fullmatch(names.ANY_NAME, bare)
        else None
    )


def _strangers(prose: Prose, company: str | None) -> Iterator[Stated]:
    """Companies that are named in full and are not the underlying."""
    own = name_words(company)
    for sentence in prose.body:
        for name, start, _ in names.full_names(sentence.text, sentence.head):
            # A shorter name, or one that has caught a capitalised word before it, is the same.
            if not company or not (
                name_words(name) <= own or names.bare_name(name).endswith(names.bare_name(company))
            ):
                yield Stated(name, sentence.evidence(start))


def read_new_name(prose: Prose, said: Statement) -> None:
    _read_field(prose, said, "new_company", "new_company")
    types, own = set(said.children("events")), name_words(said.get("company"))
    is_subject = "name_change" in types
    for sentence in prose.body if is_subject or not types & OF_TWO_COMPANIES else ():
        if is_subject or any(hit.name == "name_change" for hit in sentence.events):
            cues = prose.lexicon.pattern(r'(?=(<renamed>[ :"]{1,3}))').finditer(
                sentence.folded, sentence.head
            )
            found = filter(
                None,
                (
                    patterns.compiled(names.ANY_NAME).match(sentence.text, cue.end(1))
                    for cue in cues
                ),
            )
            for name in sorted(found, key=lambda each: not names.has_legal_form(each[0])):
                if (
                    name_words(name[0]) != own
                    and not name[0].startswith("ISIN")
                    and len(name[0]) >= _SHORTEST_NAME
                ):
                    said.put(
                        "new_company",
                        names.without_opening_words(name[0]),
                        sentence.evidence(name.start()),
                    )
    if is_subject and not names.has_legal_form(said.get("new_company") or ""):
        for stranger in list(_strangers(prose, said.get("company")))[:1]:
            said.values["new_company"] = stranger


def name_before(sentence: Sentence, at: int) -> str | None:
    """The company that is named in full shortly before an offset."""
    found = [
        name
        for name, _, end in names.full_names(sentence.text, sentence.head)
        if 0 < at - end < _NAME_TO_ISIN
    ]
    return found[-1] if found else None


def read_other_company(prose: Prose, said: Statement, event: str) -> None:
    path = f"events.{event}.other_company"
    _find_other_company(prose, said, path)
    first, _, rest = (said.get(path) or "").partition(" ")
    # "Newcomer Borel SA is listed": elsewhere the name stands without that first word.
    text = " ".join(prose.text.split())
    if " " in rest and text.count(first) == 1 and text.count(rest) > 1:
        said.values[path] = said.values[path]._replace(value=rest)


def _find_other_company(prose: Prose, said: Statement, path: str) -> None:
    """By its label, else by its ISIN, else the first stranger."""
    own = name_words(said.get("company"))
    _read_field(prose, said, "other_company", path)
    for sentence in prose.body:
        for isin in ISIN.finditer(sentence.text):
            name = name_before(sentence, isin.start())
            if name and isin[0] != said.get("isin") and name_words(name) != own:
                said.put(path, name, sentence.evidence(isin.start()))
    for stranger in _strangers(prose, said.get("company")):
        said.put(path, *stranger)
    for sentence in prose.body if not said.get(path) else ():
        for found in patterns.finditer(rf"({names.ANY_NAME})\s\((?:code )?ISIN", sentence.text):
            if not name_words(found[1]) <= own:
                said.put(
                    path, names.without_opening_words(found[1]), sentence.evidence(found.start())
                )
