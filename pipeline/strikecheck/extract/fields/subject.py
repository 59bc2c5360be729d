"""Which events a notice is about, and by which method the contracts are treated."""

from collections.abc import Iterable

from strikecheck.extract.layout.prose import Prose
from strikecheck.extract.layout.sentence import Sentence
from strikecheck.extract.statement import Stated, Statement
from strikecheck.extract.words.lexicon import fold
from strikecheck.model.events import ISSUES, OF_TWO_COMPANIES, SPLITS

# Each is an event only when it is the whole subject; the earlier ones outrank the later.
_MINOR = (("liquidation",), ("delisting",), ("name_change", "isin_change"), ("ordinary_dividend",))
_MINOR_TYPES = {name for rank in _MINOR for name in rank}
_CASH = {"special_dividend", "return_of_capital"}
_LEAVE_CONTRACTS = {"ordinary_dividend", "name_change", "isin_change"}
# Where a heading names both, the first is only the way in which the second is carried out.
_MEANS_TO = (
    ("stock_split", "reverse_split"),
    ("stock_split", "spin_off"),
    ("special_dividend", "spin_off"),
    ("return_of_capital", "spin_off"),
)


def read_event_types(prose: Prose, said: Statement, known: Iterable[str]) -> None:
    """`known` holds the types that an earlier language gave, for a section that names none."""
    headed = _in_headings(prose)
    told = _in_details(prose)
    types = _whole_subject(headed)
    major = {name: told[name] for name in told if name not in _MINOR_TYPES}
    if not types and known:
        types = {name: Stated(name, prose.sentences[0].evidence()) for name in known}
    elif not types or (set(types) == {"ordinary_dividend"} and major and _vague(prose)):
        types = dict(list(major.items())[:1]) or _whole_subject(told)
    elif set(types) == {"delisting"}:
        types = {name: told[name] for name in ("takeover", "liquidation") if name in told} or types
        types = dict(list(types.items())[:1])
    if "reverse_split" in told and set(types) <= _CASH | {"stock_split"} and types:
        types = _whole_subject(types | {"reverse_split": told["reverse_split"]})
    elif set(types) == {"reverse_split"}:
        types = dict([(name, told[name]) for name in told if name in _CASH][:1]) | types
    for name, stated in types.items():
        said.put(f"events.{name}.type", name, stated.evidence)
    if set(types) <= _CASH:
        for name in sorted((ISSUES | SPLITS) & set(told)):
            if name == "stock_split" and not prose.lexicon.has(
                "shares", fold(told[name].evidence.words)
            ):
                continue
            message = f"the text also speaks of a {name.replace('_', ' ')}"
            said.doubt("events", message, told[name].evidence, unless_confirmed=True)


def _vague(prose: Prose) -> bool:
    """The heading says only "dividend", or the notice goes on to adjust by ratio."""
    return any(name == "ratio" for name, _ in _methods(prose))


def _in_headings(prose: Prose) -> dict[str, Stated]:
    fields = prose.values("subject")
    for texts in (fields, prose.titles):
        found: dict[str, Stated] = {}
        for text, evidence in texts:
            folded = fold(text)
            for product in prose.lexicon.scan("products", folded):  # "dividend futures"
                folded = folded[: product.start].ljust(product.end) + folded[product.end :]
            for hit in prose.lexicon.scan("events", folded):
                if not prose.lexicon.pattern(r"<not>(?: \S+){0,3} $").search(folded[: hit.start]):
                    found.setdefault(hit.name, Stated(hit.name, evidence))
        if found:
            return found
    return {}


def _in_details(prose: Prose) -> dict[str, Stated]:
    found: dict[str, Stated] = {}
    for sentence in prose.body:
        if sentence.part == "adjustments" and found:
            continue
        for hit in sentence.events:
            product = hit.name == "ordinary_dividend" and any(
                p.start <= hit.start < p.end for p in sentence.products
            )
            of_contracts = (
                hit.name == "stock_split" and sentence.has("<o_class>|<contract_size>") and found
            )
            if not product and not of_contracts and not sentence.denies(hit.start, hit.end):
                found.setdefault(hit.name, Stated(hit.name, sentence.evidence(hit.start)))
    return found


def _whole_subject(found: dict[str, Stated]) -> dict[str, Stated]:
    means = {first for first, second in _MEANS_TO if second in found}
    major = {name: s for name, s in found.items() if name not in _MINOR_TYPES | means}
    for rank in _MINOR:
        major = major or {name: s for name, s in found.items() if name in rank}
    return major


def _methods(prose: Prose) -> list[tuple[str, Sentence]]:
    found = []
    for sentence in prose.body:
        hits = sentence.methods
        found += [(hit.name, sentence) for hit in hits if not sentence.denies(hit.start, hit.end)]
        if sentence.label == "method" and not hits:
            value = sentence.folded[sentence.head :]
            cues = (("ratio", "ratio"), ("basket", "package"))
            found += [(name, sentence) for cue, name in cues if prose.lexicon.has(cue, value)]
    return found


def read_method(prose: Prose, said: Statement) -> None:
    types = set(said.children("events"))
    denial = next((s for s in prose.body if _says_unadjusted(s)), None)
    if denial:
        said.put("unadjusted", True, denial.evidence())
    named = _methods(prose)
    # One that is named under a condition is the fallback, not the method.
    firm = [each for each in named if each[1].label == "method" or not each[1].has("if")] or named
    firm.sort(key=lambda each: (each[1].label != "method", each[1].part != "adjustments"))
    if types and types <= _LEAVE_CONTRACTS and (denial or not named):
        first = said.values[f"events.{min(types)}.type"]
        said.put("method", "none", denial.evidence() if denial else first.evidence)
    elif firm:
        said.put("method", firm[0][0], firm[0][1].evidence())
    elif ratio := said.values.get("ratio"):
        said.put("method", "ratio", ratio.evidence)
    elif denial and not types & OF_TWO_COMPANIES:
        said.put("method", "none", denial.evidence())
    for cue, method in (("basket", "package"), ("ratio", "ratio")):
        for sentence in prose.body if not said.get("method") else ():
            found = prose.lexicon.find(cue, sentence.folded)
            if found and sentence.part != "details" and not sentence.denies(*found.span()):
                said.put("method", method, sentence.evidence())
    if said.get("method") == "package" and types and types <= SPLITS:
        message = "the package method does not suit a split, so the event may be a spin-off"
        said.doubt("events", message, said.values["method"].evidence)


def _says_unadjusted(sentence: Sentence) -> bool:
    words = sentence.lexicon
    if sentence.label in ("adjustments", "method") and words.pattern(
        r" *<none> *(?:$|[.,;(-])"
    ).match(sentence.folded, sentence.head):
        return True
    if not sentence.has("unadjusted") or sentence.has("if"):
        return False
    about_a_part = sentence.has("<lot>|<strikes>|<position>") and not sentence.label
    return not about_a_part
