"""Builds the Notice from what the sections state and what the tables hold."""

from collections import Counter
from collections.abc import Sequence
from decimal import Decimal
from typing import Any

from strikecheck.extract.series import settle_series
from strikecheck.extract.statement import Statement
from strikecheck.extract.tables.headings import O_CLASS
from strikecheck.extract.words.lexicon import every_language, fold
from strikecheck.model.document import Reader
from strikecheck.model.events import EVENT_CLASSES, AnyEvent
from strikecheck.model.notice import Contract, Formula, Notice, SeriesRow, TableRow
from strikecheck.model.values import Evidence, Source

_SCALARS = (
    "notice_number", "market", "issue_date", "effective_date", "cum_date", "company", "isin",
    "new_company", "new_isin", "corrects", "method", "currency", "cum_price", "ratio", "stage",
)  # fmt: skip

_OUTCOMES = (
    "adjusted_strike", "adjusted_lot_size", "reference_price", "equalisation_payment",
    "implied_volatility", "fair_value",
)  # fmt: skip


def build_notice(
    source: Source,
    said: Statement,
    languages: Sequence[str],
    formulas: Sequence[Formula],
    reader: Reader,
) -> Notice:
    values = {key: said.get(key) for key in _SCALARS if key in said.values}
    evidence = {key: said.values[key].evidence for key in values}
    events = []
    for index, name in enumerate(said.children("events")):
        events.append(_event(said, name))
        for key in type(events[-1]).model_fields:
            stated = said.values.get(
                f"events.{name}.{'shares' if key.endswith('_shares') else key}"
            )
            if stated:
                evidence[f"events.{index}.{key}"] = stated.evidence
    for path, stated in said.values.items():
        parts = path.split(".")
        if parts[0] == "references":
            evidence[f"references.{said.children('references').index(parts[1])}"] = stated.evidence
        elif parts[0] == "contracts" and parts[2] in Contract.model_fields:
            evidence[path] = stated.evidence
    if values.get("ratio") is not None and (
        values.get("stage") != "preliminary" or "cum_price" in values
    ):
        values["stage"], evidence["stage"] = "final", evidence["ratio"]
    return Notice(
        source=source,
        languages=tuple(languages),
        references=tuple(said.children("references")),
        events=tuple(events),
        contracts=tuple(said.contracts()),
        formulas=tuple(formulas),
        other_sums=tuple(
            sorted({s.value for path, s in said.values.items() if path.startswith("other_sums.")})
        ),
        pending=tuple(said.children("pending")),
        promised=tuple(said.children("promised")),  # type: ignore[arg-type]
        unadjusted=bool(said.get("unadjusted")) and values.get("ratio") is None,
        read_by=(reader,),
        evidence=evidence,
        **values,
    )


def _event(said: Statement, name: str) -> AnyEvent:
    terms = said.under(f"events.{name}", EVENT_CLASSES[name])
    if shares := said.get(f"events.{name}.shares"):
        terms["new_shares"], terms["held_shares"] = shares
    return EVENT_CLASSES[name].model_validate(terms)


def with_tables(
    notice: Notice, printed: Sequence[TableRow], currency: tuple[str, Evidence] | None = None
) -> Notice:
    """Add rows to a notice, and fill in the lots and the currency that only they give."""
    notice = _with_unlisted_contracts(notice, printed)
    series = settle_series(printed, notice.contracts, notice.series)
    lots: list[tuple[SeriesRow, Evidence]] = []
    rows: list[tuple[SeriesRow, Evidence]] = []
    for each in series.rows:
        (lots if _is_lot_summary(each[0]) else rows).append(each)
    evidence = dict(notice.evidence)
    evidence |= {
        f"series.{index}": where for index, (_, where) in enumerate(rows, len(notice.series))
    }
    contracts = tuple(
        _with_lots(contract, notice, lots, rows, evidence) for contract in notice.contracts
    )
    update: dict[str, Any] = {
        "series": (*notice.series, *(row for row, _ in rows)),
        "contracts": contracts,
        "evidence": evidence,
    }
    # A table that only lists the series concerned publishes no outcome.
    if any(getattr(row, key) is not None for row, _ in rows for key in _OUTCOMES):
        update["stage"], evidence["stage"] = "final", evidence.get("ratio", rows[0][1])
    if currency and not notice.currency:
        update["currency"], evidence["currency"] = currency
    elif rows and not notice.currency:
        update["currency"] = _only_currency(notice)
    return (
        notice.model_copy(update=update).with_doubts(series.doubts).with_conflicts(series.conflicts)
    )


def _with_unlisted_contracts(notice: Notice, printed: Sequence[TableRow]) -> Notice:
    """Some notices name their contracts only in a table: beside the product, or as the one
    class of options."""
    contracts = {contract.code: contract for contract in notice.contracts}
    evidence = dict(notice.evidence)
    for each in printed:
        code = each.row.contract
        if code and code not in contracts and code != O_CLASS:
            kind = next(
                (hit.name for hit in every_language().scan("products", fold(each.evidence.words))),
                None,
            )
            if each.row.strike and not any(
                contract.kind == "option" for contract in contracts.values()
            ):
                kind = "option"
            if kind:
                contracts[code] = Contract.model_validate({"code": code, "kind": kind})
                evidence[f"contracts.{code}.kind"] = each.evidence
    return notice.model_copy(update={"contracts": tuple(contracts.values()), "evidence": evidence})


def _only_currency(notice: Notice) -> str | None:
    """That of the terms, where it is also the one that the market trades in."""
    usual = notice.market_currency or "EUR"
    return (
        usual if any(getattr(event, "currency", None) == usual for event in notice.events) else None
    )


def _is_lot_summary(row: SeriesRow) -> bool:
    """A line of a table of contracts and their lots, not a series."""
    return row.expiry is None and {key for key, value in row if value is not None} <= {
        "contract",
        "lot_size",
        "adjusted_lot_size",
    }


def _with_lots(
    contract: Contract,
    notice: Notice,
    summary: list[tuple[SeriesRow, Evidence]],
    rows: list[tuple[SeriesRow, Evidence]],
    evidence: dict[str, Evidence],
) -> Contract:
    update: dict[str, Decimal] = {}
    adjusts = notice.method in ("ratio", None) and (
        notice.ratio is not None or any(r.adjusted_strike not in (None, r.strike) for r, _ in rows)
    )
    for key in ("lot_size", "adjusted_lot_size"):
        wanted = not contract.introduced if key == "lot_size" else adjusts
        if not wanted or getattr(contract, key) is not None:
            continue
        column = (
            "adjusted_lot_size"
            if not adjusts and key == "lot_size" and not any(r.lot_size for r, _ in summary + rows)
            else key
        )
        # The table of a class that is split shows the standard lot, not the whole one.
        is_split = key == "adjusted_lot_size" and (
            notice.o_class_of(contract.code) or contract.position_multiplier
        )
        own = [
            (getattr(r, column), e)
            for r, e in summary + ([] if is_split else rows)
            if r.contract == contract.code and getattr(r, column)
        ]
        if own:
            update[key] = Counter(lot for lot, _ in own).most_common(1)[0][0]
            evidence[f"contracts.{contract.code}.{key}"] = next(
                e for lot, e in own if lot == update[key]
            )
    return contract.model_copy(update=update)
