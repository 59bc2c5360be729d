"""The shapes of notice numbers, ISINs and contract codes."""

from strikecheck.extract.words import patterns

# A pattern that opens with a letter, and only then looks behind, is searched for far quicker.
NOTICE_NUMBER = patterns.compiled(
    r"CA(?<![A-Za-z\d]..)(?: ?[/_-] ?\d{4} ?[/_-] ?\d{1,4}(?: ?[/_-] ?[A-Z]{1,3}|/[A-Z][a-z]{1,2})?"
    r"|\d{6,9}[A-Z]{1,3}\d{0,2})"
    r"(?![A-Za-z\d])"
)
ISIN = patterns.compiled(
    r"[A-Z][A-Z](?<![A-Za-z\d]..)(?!(?<=CA)\d{6,9}[A-Z])(?:(?=[A-Z]{0,8}\d)[A-Z\d]{9}\d"
    r"|(?: ?\d){10})(?![A-Za-z\d])"
)
CODE = patterns.compiled(
    r"[A-Z\d](?<![\w@&+-].)(?<![\d/][/.].)(?<![A-Z]\..)"
    r"(?:(?<=[A-Z])(?:[A-Z\d]{1,3}|[A-Z]{2}\d\d)|(?<=\d)[A-Z][A-Z\d]{1,2})(?![\w@&]|[.-]\w)"
)
_CAPITALS_BEFORE = patterns.compiled(r"(?<!\w)[\p{Lu}'’]{2,} $")
_CAPITALS_AFTER = patterns.compiled(r" [\p{Lu}'’]{2,}(?!\w)")

# Abbreviations that look like a contract code.
NOT_CODES = frozenset({
    "ISIN", "EUR", "USD", "GBP", "GBX", "NOK", "SEK", "DKK", "CHF", "NV", "SA", "SE", "BV", "ASA",
    "PLC", "SCA", "SGPS", "AG", "DPS", "AGM", "EGM", "CET", "CEST", "ECB", "BCE", "OTC", "LCH",
    "NYSE", "LIFFE", "EMS", "CAS", "CA", "US", "UK", "EU", "SSF", "SSFS", "SSDF", "OPA", "OPE",
    "AMF", "AFM", "FSMA", "DSP", "EDSP", "TERP", "GTC", "TBA", "OST", "PDF", "CSV", "XLSX", "II",
    "III", "CALL", "PUT", "MIC", "XAMS", "XPAR", "XBRU", "XLIS", "CEP",
})  # fmt: skip


def notice_numbers(text: str) -> list[str]:
    return [found.replace(" ", "") for found in NOTICE_NUMBER.findall(text)]


def codes_in(text: str) -> list[patterns.Match]:
    return [
        found for found in CODE.finditer(text) if found[0] not in NOT_CODES and not _is_word(found)
    ]


def _is_word(found: patterns.Match) -> bool:
    """A short word of a heading in capitals: the OF in ADJUSTMENT OF FUTURES."""
    if found.string[found.start() - 1 : found.start()] in ("", "\n") and found[0].isalpha():
        return patterns.match(r"(?: [A-Z'’]{2,}\b){2}", found.string[found.end() :]) is not None
    before = _CAPITALS_BEFORE.search(found.string, max(0, found.start() - 30), found.start())
    after = before and _CAPITALS_AFTER.match(found.string, found.end())
    return bool(before and after and found[0].isalpha() and len(before[0] + after[0]) > 10)
