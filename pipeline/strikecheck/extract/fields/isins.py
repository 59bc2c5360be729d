"""Tells the underlying's ISIN from its new one and from another company's."""

from typing import Literal

from strikecheck.extract.fields.companies import name_before
from strikecheck.extract.layout.prose import Prose
from strikecheck.extract.layout.sentence import Sentence
from strikecheck.extract.statement import Stated, Statement
from strikecheck.extract.words import patterns
from strikecheck.extract.words.identifiers import ISIN
from strikecheck.extract.words.names import name_words
from strikecheck.model.events import ISSUES, OF_TWO_COMPANIES, SPLITS

_Role = Literal["own", "new", "rights", "other", "unknown"]
_SAME_CLAUSE = 60
_MAY_CHANGE_ISIN = SPLITS | {"isin_change", "name_change", "return_of_capital"}


def read_isins(prose: Prose, said: Statement) -> None:
    found: list[tuple[_Role, Stated]] = []
    for sentence in prose.sentences:
        matches = list(ISIN.finditer(sentence.text))
        for index, isin in enumerate(matches):
            start = matches[index - 1].end() if index else 0
            stated = Stated(isin[0].replace(" ", ""), sentence.evidence(isin.start()))
            found.append((_role(sentence, start, isin, index, said.get("company")), stated))
        if sentence.label in ("isin", "new_isin") and not matches:
            _doubt_misshapen(sentence, said)
    if _order_is_unclear(prose, found):
        for path in ("isin", "new_isin"):
            said.doubt(path, "the words do not say which ISIN is the old one", found[0][1].evidence)
        return
    for wanted in ("own", "unknown", "other"):
        for role, stated in found:
            if role == wanted:
                said.put("isin", *stated)
    others = [(role, s) for role, s in found if s.value != said.get("isin") and role != "rights"]
    types = said.children("events")
    two_companies = next((each for each in types if each in OF_TWO_COMPANIES), None)
    if two_companies == "spin_off":
        renewed = [s for role, s in others if role == "new"]
        foreign = [s for _, s in others if not renewed or s.value != renewed[0].value]
        said.choose("new_isin", renewed if foreign else [])
        said.choose("events.spin_off.other_isin", foreign or renewed)
    elif two_companies:
        said.choose(f"events.{two_companies}.other_isin", [s for _, s in others])
    elif _MAY_CHANGE_ISIN & set(types):
        said.choose(
            "new_isin", [s for role, s in others if role == "new"] or [s for _, s in others]
        )
    else:
        labelled = prose.labelled("new_isin") or ISSUES.isdisjoint(types)
        said.choose("new_isin", [s for role, s in others if role == "new" and labelled])
        for role, stated in others:
            if role == "own" or (role == "unknown" and "rights_issue" not in types):
                said.doubt(
                    "isin", f"a second ISIN, {stated.value}, is not explained", stated.evidence
                )


def _order_is_unclear(prose: Prose, found: list[tuple[_Role, Stated]]) -> bool:
    """Two ISINs in one sentence, and no word such as "becomes" before the second."""
    if (
        len(found) < 2
        or any(role != "unknown" for role, _ in found)
        or found[0][1].value == found[1][1].value
    ):
        return False
    first, second = (prose.text.find(stated.value) for _, stated in found[:2])
    between = prose.folded[first:second]
    return (
        0 < len(between) < _SAME_CLAUSE
        and "isin" not in between
        and not prose.lexicon.pattern("<replaced_by>|→|->").search(between)
    )


def _role(
    sentence: Sentence, start: int, isin: patterns.Match, index: int, company_name: str | None
) -> _Role:
    words = sentence.lexicon
    before = sentence.folded[max(start, isin.start() - 45) : isin.start()]
    aside = patterns.match(r" ?\([^()]{0,40}", sentence.folded[isin.end() :])
    # Brackets that hold another ISIN speak of that one.
    near = (
        aside[0]
        if aside and not ISIN.search(sentence.text, isin.end(), isin.end() + aside.end() + 12)
        else ""
    )
    if sentence.label == "new_isin" and index == 0:
        return "new"
    if words.has("existing", near):
        return "own"
    if words.pattern(r"<new>(?: [\w']+){0,3}[ :(]{1,3}$").search(before) or words.pattern(
        r" ?\(<new>"
    ).match(near):
        return "new"
    if sentence.label in ("isin", "company") and index == 0:
        return "own"
    company = name_words(company_name)
    head = sentence.folded[: sentence.head]
    if index == 0 and "isin" in head and set(patterns.findall(r"\w+", head)) & company:
        return "own"
    if (beside := name_before(sentence, isin.start())) and company:
        return "own" if name_words(beside) == company else "other"
    if words.has("entitlement", before + near):
        return "rights"
    return "unknown"


def _doubt_misshapen(sentence: Sentence, said: Statement) -> None:
    if found := patterns.match(
        r"\s*([A-Za-z\ufffd]{2}\S{0,3}\d\S{3,12})", sentence.text[sentence.head :]
    ):
        assert sentence.label
        said.doubt(
            sentence.label,
            f"{found[1].rstrip('.')} has not the form of an ISIN",
            sentence.evidence(),
        )
