"""O-classes, and the other contracts that an event creates."""

from collections.abc import Iterator, Mapping

from strikecheck.extract.layout.prose import Prose
from strikecheck.extract.layout.sentence import Sentence
from strikecheck.extract.statement import Statement
from strikecheck.extract.words import patterns

_CALLED_NEW = r"<new>(?: \w+){0,2}[ -]<o_class>|<o_class>\W{1,3}<new>"
_CALLED_EXISTING = r"<existing>(?: \w+){0,2}[ -]<o_class>|<o_class>\W{1,3}<existing>"


def read_new_classes(
    prose: Prose, said: Statement, known: Mapping[str, str], listed: set[str], names: set[str]
) -> None:
    """A code is new if it is called so, or if it is no `listed` one and stands beside "O-class",
    "new contract" or the like. `names` are words of companies' names, which look like codes."""
    words = prose.lexicon
    kinds = dict(known) | {
        code: said.get(f"contracts.{code}.kind") for code in said.children("contracts")
    }
    existing = set(list(kinds)[:1])
    for sentence in filter(lambda each: _may_create(each, said), prose.sentences):
        for found, beside in _with_their_words(sentence):
            code, evidence = found[0], sentence.evidence(found.start())
            if words.has("o_class", beside):
                said.put(f"contracts.{code}.o_class", True, evidence)
            called_new = words.pattern(_CALLED_NEW).search(beside) is not None
            is_marked = said.get(f"contracts.{code}.o_class") or words.has("new", beside)
            is_name = code.lower() in names and code not in kinds
            if is_name or (
                not called_new
                and (code in (listed if is_marked else kinds) or sentence.text.isupper())
            ):
                continue
            if not called_new and words.pattern(_CALLED_EXISTING).search(beside):
                existing.add(code)
            products = [p.name for p in sentence.products if 0 < found.start() - p.start < 60]
            kind = kinds.get(code) or (
                "option" if sentence.has("o_class") or not products else products[-1]
            )
            said.put(f"contracts.{code}.kind", kind, evidence)
            if kinds and code not in existing:
                said.put(f"contracts.{code}.introduced", True, evidence)
                _read_main_class(prose, sentence, found, kinds, said)


def _may_create(sentence: Sentence, said: Statement) -> bool:
    if sentence.part == "contact" or not sentence.codes:
        return False
    # In the details of a name change, "the new symbol" is the share's and no contract.
    is_renaming = sentence.part == "details" and "name_change" in said.children("events")
    return sentence.has("o_class") or (
        sentence.has("new") and sentence.has("code") and not is_renaming
    )


def _with_their_words(sentence: Sentence) -> Iterator[tuple[patterns.Match, str]]:
    """Each code with its clause before it and an aside after it."""
    codes = sentence.codes
    starts = [0, *(code.end() for code in codes)]
    ends = [*(code.start() for code in codes[1:]), len(sentence.text)]
    for code, start, end in zip(codes, starts, ends, strict=False):
        lead = sentence.folded[start : code.start()].rstrip(", :(")
        # In "a new O-class, with code ABO" the comma ends no clause.
        lead = sentence.lexicon.pattern(r",(?=(?: \w+){0,2} <code>$)").sub("", lead)
        before = patterns.split("[,;)]", lead)[-1]
        aside = patterns.match(r" ?\([^()]{0,50}|,[^,]{0,40}", sentence.folded[code.end() : end])
        yield code, f"{before[-45:]} {aside[0] if aside else ''}"


def _read_main_class(
    prose: Prose,
    sentence: Sentence,
    found: patterns.Match,
    kinds: Mapping[str, str],
    said: Statement,
) -> None:
    """A new option class takes the remainder of a lot, unless it carries on the whole contract."""
    code = found[0]
    mains = [
        c
        for c, kind in kinds.items()
        if kind == "option" and c != code and not said.get(f"contracts.{c}.o_class")
    ]
    splits = any(
        s.has("o_class") or (code in s.text and s.has("threshold")) for s in prose.sentences
    )
    if mains and splits and said.get(f"contracts.{code}.kind") == "option":
        named = [each for each in sentence.codes if each[0] in mains]
        before = [each[0] for each in named if each.start() < found.start()]
        main = (before[::-1] or [each[0] for each in named] or mains)[0]
        said.put(f"contracts.{code}.split_from", main, sentence.evidence())
