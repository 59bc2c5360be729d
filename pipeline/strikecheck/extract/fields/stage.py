"""Whether a notice is final, and what it says is attached or still to come."""

from strikecheck.extract.layout.prose import Prose
from strikecheck.extract.layout.sentence import Sentence
from strikecheck.extract.statement import Statement
from strikecheck.extract.words.lexicon import fold

_IMMINENT_DAYS = 5
_MORE_TO_COME = "<final>|<further_notice>"


def read_stage(prose: Prose, said: Statement) -> None:
    """`stage` is what the words say. Published figures make a notice final whatever they say."""
    words = prose.lexicon
    fields = prose.values("subject", "stage")
    for text, evidence in [*fields, *prose.titles]:
        if len(text.split()) > 14 or (text.endswith(".") and words.has("later", fold(text))):
            continue
        if words.has("preliminary", fold(text)):
            said.put("stage", "preliminary", evidence)
        elif words.pattern(r"<final>|(?:^ *|[(,-] ?)<settled>\W{0,2}$").search(fold(text)):
            said.put("stage", "final", evidence)
    for sentence in prose.body:
        if sentence.has("final") and sentence.has(r"<this>(?: \w+){0,3} <final>"):
            said.put("stage", "final", sentence.evidence())
    for sentence in prose.body:
        if sentence.has(_MORE_TO_COME) and sentence.label != "reference":
            said.put(
                "stage",
                "final" if _rules_out_more(sentence) else "preliminary",
                sentence.evidence(),
            )
    _read_stage_from_tone(prose, said)
    for sentence in prose.body:
        if (
            sentence.part != "adjustments"
            and sentence.has("pending")
            and sentence.label != "effective_date"
        ):
            said.put("pending.events", True, sentence.evidence())
        _read_promise(sentence, said)


def _rules_out_more(sentence: Sentence) -> bool:
    found = sentence.lexicon.find(_MORE_TO_COME, sentence.folded)
    return found is not None and sentence.denies(*found.span())


def _read_stage_from_tone(prose: Prose, said: Statement) -> None:
    if pending := said.values.get("pending.effective_date"):
        said.put("stage", "preliminary", pending.evidence)
    if unadjusted := said.values.get("unadjusted"):
        conditional = any(s.has("expected") for s in prose.body if s.part == "details")
        if not conditional or "ordinary_dividend" in said.children("events"):
            said.put("stage", "final", unadjusted.evidence)
    if said.get("method") in ("ratio", None):
        return
    settled = [s for s in prose.body if s.has("settled") and s.label != "effective_date"]
    expected = [s for s in prose.body if s.has("expected")]
    follows_up = bool(said.children("references")) or said.get("method") == "none"
    issued, effective = said.get("issue_date"), said.get("effective_date")
    imminent = bool(issued and effective and 0 <= (effective - issued).days <= _IMMINENT_DAYS)
    is_final = len(settled) + follows_up + imminent > len(expected)
    said.put(
        "stage",
        "final" if is_final else "preliminary",
        (settled + expected + prose.sentences)[0].evidence(),
    )


def _read_promise(sentence: Sentence, said: Statement) -> None:
    if not sentence.has("attachment") or sentence.has(_MORE_TO_COME) or sentence.has("not"):
        return
    found = sentence.lexicon.find("attachment", sentence.folded)
    assert found
    for cue in ("strikes", "reference_prices"):
        if sentence.has(cue):
            said.put(f"promised.{cue}", True, sentence.evidence(found.start()))
    if sentence.part != "details" and sentence.lexicon.has("annex", found[0]):
        said.put("promised.table", True, sentence.evidence(found.start()))
