"""Reduces a printed formula to numbers, operators and the names `P`, `E`, `B` and `?`."""

from strikecheck.extract.layout.formulas import Printed
from strikecheck.extract.layout.prose import Prose
from strikecheck.extract.words import patterns
from strikecheck.extract.words.lexicon import Lexicon, every_language
from strikecheck.extract.words.numbers import NUMBER, number
from strikecheck.model.notice import Formula
from strikecheck.model.values import plain

_OPERATORS = dict(zip("+-×x*·/÷:()[]", "+-****///()()", strict=True))
# A hyphen between two words is no minus, unless the first word ends the name of a price.
_PIECE = (
    rf"(?P<number>(?<![a-z]){NUMBER})|[+×*·/÷:()\[\]]|(?<![a-z])x(?![a-z])|(?<![a-z])-|-(?![a-z])"
    rf"|(?<={every_language().source('price_word')})-"
)


def formula_of(printed: Printed, prose: Prose, other_company: set[str]) -> Formula:
    tokens: list[str] = []
    position = 0
    for piece in patterns.finditer(_PIECE, printed.text):
        tokens += _name(
            printed.text[position : piece.start()], prose.lexicon, other_company, tokens
        )
        tokens.append(_operand(piece, prose) if piece["number"] else _OPERATORS[piece[0]])
        position = piece.end()
    tokens += _name(printed.text[position:], prose.lexicon, other_company, tokens)
    return Formula(defines=printed.defines, expression=" ".join(tokens), evidence=printed.evidence)


def _operand(piece: patterns.Match, prose: Prose) -> str:
    value = number(piece[0], prose.decimal_mark) or number(piece[0].replace(",", "."), ".")
    unit = prose.lexicon.at("currencies", piece.string[piece.end() :].lstrip(), 0)
    if value is None:
        return "?"
    return plain(value.scaleb(-2) if unit and unit.name.endswith("/100") else value)


def _name(phrase: str, words: Lexicon, other_company: set[str], so_far: list[str]) -> list[str]:
    after_number = bool(so_far) and so_far[-1][0].isdigit()
    for currency in reversed(list(words.scan("currencies", phrase))):
        if after_number or not currency.name.endswith("/100"):  # a bare "p" is the price
            phrase = phrase[: currency.start] + phrase[currency.end :]
    phrase = phrase.strip()
    if not patterns.search("[a-z\ufffd]", phrase):
        return []
    if other_company & set(patterns.findall(r"\w+", phrase)) or words.has("bidder", phrase):
        return ["B"]
    if words.pattern("<entitlement>|[ev]").fullmatch(phrase):
        return ["E"]
    is_price = words.pattern(r"p|(?:<cum_price>|<closing_price>)(?: [\w']+){0,4}").fullmatch(phrase)
    return ["P"] if is_price and not words.has("entitlement", phrase) else ["?"]
