"""One notice as a Corporate Action Notification."""

from collections.abc import Sequence
from typing import NamedTuple
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

from strikecheck.model.events import AnyEvent, Takeover
from strikecheck.model.notice import Notice
from strikecheck.model.result import Result
from strikecheck.report import wording
from strikecheck.report.iso20022 import elements
from strikecheck.report.iso20022.elements import identifier, node
from strikecheck.report.iso20022.movements import options
from strikecheck.report.iso20022.supplement import supplementary_data
from strikecheck.report.marks import needs_person

NAMESPACE = "urn:iso:std:iso:20022:tech:xsd:seev.031.001.16"

# A message has one code. Of a notice's events, the first in this order gives it.
EVENT_CODES = {
    "takeover": "TEND", "spin_off": "SOFF", "rights_issue": "RHTS", "return_of_capital": "CAPD",
    "special_dividend": "DVCA", "bonus_issue": "BONU", "stock_split": "SPLF",
    "reverse_split": "SPLR", "ordinary_dividend": "DVCA", "liquidation": "LIQU",
    "delisting": "DLST", "name_change": "CHAN", "isin_change": "CHAN",
}  # fmt: skip
_GO_EX = ("DVCA", "CAPD", "RHTS", "BONU", "SPLF", "SOFF")
_CHOICE = {"TEND": "VOLU", "RHTS": "CHOS"}


class Thread(NamedTuple):
    """A notice's place among the notices of its event."""

    event_id: str
    previous: str | None


def message(notice: Notice, result: Result, thread: Thread) -> bytes:
    """Raises UnfitError for a value that the schema cannot hold."""
    code = _event_code(result.terms)
    document = node(
        "Document",
        node(
            "CorpActnNtfctn",
            _notification(notice, result, thread),
            node("PrvsNtfctnId/Id", identifier(thread.previous)),
            node(
                "CorpActnGnlInf",
                node("CorpActnEvtId", identifier(thread.event_id)),
                node("EvtTp/Cd", code),
                node("MndtryVlntryEvtTp/Cd", _CHOICE.get(code, "MAND")),
                node("UndrlygScty", elements.security(notice.isin, notice.company)),
            ),
            node("AcctDtls/ForAllAccts/IdCd", "GENR"),
            _details(notice, result.terms, code),
            *options(notice, result.terms, code),
            _narrative(result),
            supplementary_data(notice, result),
        ),
        xmlns=NAMESPACE,
    )
    assert document is not None
    ElementTree.indent(document)
    return bytes(ElementTree.tostring(document, encoding="UTF-8", xml_declaration=True)) + b"\n"


def _event_code(terms: Sequence[AnyEvent]) -> str:
    if any(isinstance(event, Takeover) and event.new_shares for event in terms):
        return "MRGR"
    types = {event.type for event in terms}
    return next((code for kind, code in EVENT_CODES.items() if kind in types), "OTHR")


def _notification(notice: Notice, result: Result, thread: Thread) -> Element | None:
    final = notice.stage == "final"
    complete = final and notice.effective_date and not any(e.missing_terms() for e in result.terms)
    return node(
        "NtfctnGnlInf",
        node("NtfctnId", identifier(notice.notice_number)),
        node("NtfctnTp", "REPL" if thread.previous else "NEWM"),
        node(
            "PrcgSts/Cd",
            node("EvtCmpltnsSts", "COMP" if complete else "INCO"),
            node("EvtConfSts", "CONF" if final and result.passed else "UCON"),
        ),
    )


def _details(notice: Notice, terms: Sequence[AnyEvent], code: str) -> Element | None:
    special = any(event.type == "special_dividend" for event in terms)
    return node(
        "CorpActnDtls",
        node(
            "DtDtls",
            node("AnncmntDt/Dt/Dt", notice.issue_date),
            elements.day("FctvDt", notice.effective_date),
            elements.day("ExDvddDt", notice.effective_date) if code in _GO_EX else None,
        ),
        node("DvddTp/Cd", "SPEC" if special else "REGR") if code == "DVCA" else None,
        node("ChngTp/Cd", "NAME") if code == "CHAN" and notice.new_company else None,
        node("AddtlInf/NewCpnyNm", elements.text(notice.new_company, 350)),
    )


def _narrative(result: Result) -> Element | None:
    lines = [wording.terms_words(result.terms) or "The event is not stated."]
    if not result.passed:
        lines.append(f"This notice does not pass its checks; its status is {result.status}.")
        lines += [finding.message for finding in result.findings if needs_person(finding)]
    texts = (node("AddtlInf", elements.text(line, 8000)) for line in lines)
    return node("AddtlInf/AddtlTxt", node("Lang", "en"), *texts)
