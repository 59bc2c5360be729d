"""The shape of a language. `en.py` says what each entry means.

Patterns are regular expressions for whole words in lower case without accents. A space in one
stands for a space, a hyphen or nothing, so `ratio method` also matches `ratiomethod`. Keep every
repetition bounded, or confined to one word.
"""

from collections.abc import Mapping
from dataclasses import dataclass


@dataclass(frozen=True)
class Language:
    code: str
    """ISO 639-1; text2num reads the number words by it."""
    decimal_mark: str
    """The usual one. It settles `1,250` only where the notice's other numbers do not."""
    markers: str
    """Frequent words that tell this language from the others, parted by spaces."""
    months: tuple[str, ...]
    day_endings: str
    """What may follow a day's number: the `th` of `15th`."""
    date_links: str
    """Words that may stand between day, month and year, parted by spaces."""
    numerals: Mapping[str, int]
    """Words for a number that text2num does not read."""
    share_words: Mapping[str, str]
    """The word classes of the grammar that reads "N new shares for H held"."""

    # Notices borrow English terms, so English is added to each of these.
    markets: Mapping[str, str]
    currencies: Mapping[str, str]
    labels: Mapping[str, str]
    events: Mapping[str, str]
    methods: Mapping[str, str]
    products: Mapping[str, str]
    amounts: Mapping[str, str]
    headings: Mapping[str, str]
    terms: Mapping[str, str]

    book_headings: Mapping[str, str]
    """Of the user's series and positions; matched without spaces or punctuation."""
    grammar: Mapping[str, str]
    """Function words, which are never borrowed: `of` is another word in Dutch."""
