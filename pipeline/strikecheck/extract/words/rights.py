"""Call and put, as a cell spells them in any of the languages. For folded text."""

from strikecheck.extract.words import patterns
from strikecheck.extract.words.lexicon import every_language

_CALL = f"{every_language().entry('headings', 'call')}|c"
_PUT = f"{every_language().entry('headings', 'put')}|p"
RIGHT = f"(?:{_CALL}|{_PUT})"


def rights_in(text: str) -> list[str]:
    """
    >>> rights_in("c/p"), rights_in("vente")
    (['call', 'put'], ['put'])
    """
    found = patterns.finditer(rf"\b(?:(?P<call>{_CALL})|{_PUT})\b", text)
    return ["call" if each["call"] else "put" for each in found]
