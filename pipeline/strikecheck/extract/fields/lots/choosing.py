"""Settles each contract's lots and position multiplier from the figures."""

from collections.abc import Sequence
from decimal import Decimal

from strikecheck.extract.fields.lots.figures import Figure, find_figures
from strikecheck.extract.fields.lots.scopes import find_scopes
from strikecheck.extract.layout.prose import Prose
from strikecheck.extract.layout.sentence import Sentence
from strikecheck.extract.statement import Stated, Statement
from strikecheck.model.notice import Contract

_STANDARD_LOT = Decimal(100)
_DIVIDEND_LOT = Decimal(10_000)
# A lot that is said of no contract in particular goes by its size where both kinds are listed.
_SMALLEST_DIVIDEND_LOT, _LARGEST_SHARE_LOT = 1000, 5000


def read_lots(prose: Prose, said: Statement, contracts: Sequence[Contract]) -> None:
    kinds = {contract.code: contract.kind for contract in contracts}
    shares = (said.get(f"events.{event}.shares") or () for event in said.children("events"))
    figures = list(find_figures(prose, kinds, {count for pair in shares for count in pair}))
    for contract in contracts:
        if not contract.introduced:
            o_class = next((c for c in contracts if c.split_from == contract.code), None)
            _settle(contract, o_class, _said_of(contract, o_class, figures, contracts), said)
        elif not contract.split_from:
            own = [
                f.stated for f in figures if f.scope.by_code and f.scope.codes == {contract.code}
            ]
            said.choose(f"contracts.{contract.code}.adjusted_lot_size", own[:1])
    for sentence in prose.body:
        if factor := _multiplier(sentence):
            named = {code for scope in find_scopes(sentence, kinds) for code in scope.codes}
            mains = {contract.split_from for contract in contracts if contract.split_from}
            for contract in contracts:
                if not contract.introduced and contract.code in (named or mains or kinds):
                    said.put(f"contracts.{contract.code}.position_multiplier", *factor)


def _said_of(
    contract: Contract,
    o_class: Contract | None,
    figures: list[Figure],
    contracts: Sequence[Contract],
) -> list[Figure]:
    """The figures for a contract. One that names it outranks one of the same age that does not."""
    codes = {contract.code, o_class.code if o_class else contract.code}
    named = [
        f for f in figures if codes & f.scope.codes and (f.scope.by_code or not contract.o_class)
    ]
    if contract.o_class:  # its odd lot is never what is said of all contracts
        return named
    general = [f for f in figures if not f.scope.codes and _suits(f, contract, contracts)]
    if o_class:
        return [f for f in figures if f in named or f in general]
    own_old, general_old = (
        {f.stated.value for f in each if f.age < 0} for each in (named, general)
    )
    if own_old and general_old and own_old != general_old:
        return named
    if any(f.age >= 0 for f in named):
        return named + [f for f in general if f.age < 0 and not own_old]
    if any(c.split_from for c in contracts):  # the parts of a split lot are the options' alone
        general = [f for f in general if f.age < 0 or (f.stated.value or 0) > _STANDARD_LOT]
    return named + general


def _suits(figure: Figure, contract: Contract, contracts: Sequence[Contract]) -> bool:
    kinds, lot = {each.kind for each in contracts}, figure.stated.value or 0
    if "dividend_future" not in kinds or len(kinds) == 1:
        return True
    return bool(
        lot >= _SMALLEST_DIVIDEND_LOT
        if contract.kind == "dividend_future"
        else lot < _LARGEST_SHARE_LOT
    )


def _settle(
    contract: Contract, o_class: Contract | None, figures: list[Figure], said: Statement
) -> None:
    path = f"contracts.{contract.code}"
    standard = _DIVIDEND_LOT if contract.kind == "dividend_future" else _STANDARD_LOT
    adjusts = said.get("method") in ("ratio", None) and not said.get("unadjusted")
    published = adjusts and said.get("ratio") is not None
    if published:
        old = _old_beside_new(figures, standard, split=o_class is not None)
    else:  # no outcome yet, or none at all: the lot that is named is the present one
        own = [f for f in figures if not o_class or f.scope.codes != {o_class.code}]
        present = [f for f in own if f.age <= 0 or not adjusts or f.stated.value == standard]
        # A basket holds other counts beside the lot.
        old = min(
            present, key=lambda f: (not adjusts and f.stated.value != standard, f.age), default=None
        )
        figures = [f for f in figures if adjusts and old and old.age < 0 and f.age > 0]
    said.choose(f"{path}.lot_size", [old.stated] if old else [])
    lot = (old and old.stated.value) or standard
    later = [
        f.stated
        for f in figures
        if f is not old and (f.age >= 0 or (published and f.stated.value != lot))
    ]
    changed = [stated for stated in later if stated.value != lot]
    if o_class and all(s.value for s in later) and any(s.value >= lot for s in later):
        said.choose(f"{path}.adjusted_lot_size", [s for s in later if s.value > lot])
        said.choose(
            f"contracts.{o_class.code}.adjusted_lot_size", [s for s in later if s.value < lot]
        )
    else:
        said.choose(f"{path}.adjusted_lot_size", changed or (later if published else []))


def _old_beside_new(figures: list[Figure], standard: Decimal, *, split: bool) -> Figure | None:
    """In a notice with a ratio: the figure that is called old, or that another outranks as new."""
    usual = [figure for figure in figures if figure.stated.value == standard]
    # Stray words such as "from Monday" must not make the standard lot the new one.
    if (
        usual
        and not split
        and len({f.stated.value for f in figures}) == 2
        and max(f.age for f in usual) < 2
    ):
        return usual[0]
    oldest = min(
        figures, key=lambda figure: (figure.age, figure.stated.value != standard), default=None
    )
    if not oldest or oldest.age < 0:
        return oldest
    others = [figure for figure in figures if figure.stated.value != oldest.stated.value]
    if split:  # a standard lot that comes after the whole one is the main class's new lot
        return (
            oldest if others and oldest is figures[0] and oldest.stated.value == standard else None
        )
    is_standard = oldest.stated.value == standard
    if not others:
        return oldest if is_standard and not any(f.labelled or f.age for f in figures) else None
    return oldest if is_standard or all(figure.age > oldest.age for figure in others) else None


def _multiplier(sentence: Sentence) -> Stated | None:
    """ "Positions are doubled", or "multiplied by 3"."""
    words = sentence.lexicon
    position = words.find("position", sentence.folded) if sentence.has("position") else None
    if not position or sentence.has("if"):
        return None
    start = sentence.folded.rfind(";", 0, position.start()) + 1
    end = f"{sentence.folded};".index(";", position.end())
    for times in range(2, 6):
        if found := words.pattern(f"<times_{times}>").search(sentence.folded, start, end):
            return Stated(Decimal(times), sentence.evidence(found.start()))
    for mention in sentence.mentions:
        is_factor = mention.kind == "count" and mention.value in range(2, int(_STANDARD_LOT))
        if (
            is_factor
            and mention.end <= end
            and words.pattern("<multiplied> ?$").search(sentence.folded, start, mention.start)
        ):
            return Stated(mention.value, sentence.evidence(mention.start))
    return None
