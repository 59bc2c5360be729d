"""Reads the cells of a book. Each distinct value of a column is read once."""

import unicodedata
from collections.abc import Callable
from decimal import Decimal
from functools import partial
from os import PathLike
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from strikecheck.book.column import Column
from strikecheck.book.expiries import day_comes_first, read_expiry
from strikecheck.book.grid import from_file, from_frame
from strikecheck.book.headings import OPTIONAL, REQUIRED, find_columns
from strikecheck.book.numbers import marks_shown, read_number
from strikecheck.extract.words import patterns
from strikecheck.extract.words.lexicon import every_language, fold
from strikecheck.extract.words.rights import RIGHT, rights_in
from strikecheck.model.errors import StrikecheckError
from strikecheck.read.characters import normalise

Book = pd.DataFrame | str | PathLike[str]

NUMBERS = ("strike", "lot_size", "settlement_price", "quantity")
# A book of positions may hold shares, which have no expiry.
_NEVER_EMPTY = {"series": ("contract", "expiry"), "positions": ("account", "contract", "quantity")}
_BLANKS = ("", "-", "–", "—", "n/a", "na", "null", "none", "nan")
_NO_RIGHT = ("f", "fut", "o", "opt", "optie")


class Table:
    """A series or positions file whose cells have all been read."""

    def __init__(self, book: Book, kind: str, decimal_mark: str | None = None) -> None:
        self.kind = kind
        self.file: Path | None = None
        if isinstance(book, pd.DataFrame):
            self.grid = from_frame(book, kind)
        else:
            self.file = Path(book)
            self.grid = from_file(self.file, kind)
        self.places = self._places()
        given = {field: self._distinct(field) for field in (*REQUIRED[kind], *OPTIONAL)}
        shown = {field: marks_shown(given[field].values) for field in NUMBERS if field in given}
        in_file = set().union(*shown.values())
        self.decimal_mark = decimal_mark or _only(in_file)
        readers: dict[str, Callable[[Any], object]] = {
            "account": _code,
            "contract": _code,
            "expiry": partial(read_expiry, day_first=day_comes_first(given["expiry"].values)),
            "right": _right,
        }
        for field, in_column in shown.items():
            marks = {decimal_mark} if decimal_mark else in_column
            readers[field] = partial(self._number, field, _only(marks), bool(in_file))
        self.columns = {field: self._read(field, given[field], readers[field]) for field in given}

    def fault(self, row: int, field: str, cause: str) -> StrikecheckError:
        column = self.grid.headings[self.places[field]] if field in self.places else field
        place = f"{self.grid.name}, row {self.grid.labels[row]}, column {str(column).strip()}"
        return StrikecheckError(f"{place}: {cause}")

    def _places(self) -> dict[str, int]:
        found = find_columns(self.grid.headings, self.kind)
        for field, indexes in found.items():
            if len(indexes) > 1:
                rivals = " and ".join(f"{at + 1} ({self.grid.headings[at]})" for at in indexes)
                raise StrikecheckError(
                    f"{self.grid.name}: the columns {rivals} may each be the {field}; "
                    f"head only the right one {field}"
                )
        return {field: indexes[0] for field, indexes in found.items()}

    def _distinct(self, field: str) -> Column:
        if field not in self.places:
            return Column(np.zeros(len(self.grid.cells), np.intp), [None])
        cells = self.grid.cells[:, self.places[field]]
        try:
            codes, values = pd.factorize(cells, use_na_sentinel=False)
        except TypeError:
            raise StrikecheckError(f"{self.grid.name}: a {field} is not a single value") from None
        return Column(codes, [_tidied(value, field) for value in values])

    def _read(self, field: str, given: Column, reader: Callable[[Any], object]) -> Column:
        values = []
        for code, value in enumerate(given.values):
            try:
                if value is None and field in _NEVER_EMPTY[self.kind]:
                    raise ValueError("is empty")
                values.append(None if value is None else reader(value))
            except ValueError as error:
                shown = "the cell" if value is None else f"'{str(value)[:40]}'"
                row = int(np.argmax(given.codes == code))
                raise self.fault(row, field, f"{shown} {error}") from None
        return Column(given.codes, values)

    def _number(self, field: str, mark: str | None, any_shown: bool, value: object) -> Decimal:
        if field in ("quantity", "lot_size"):
            mark = mark or self.decimal_mark
        elif mark is None:
            # Another column may show that a price has decimals, but never makes it thousands.
            likely = self.decimal_mark or (not any_shown and self.grid.separator == "," and ".")
            mark = likely if likely and likely in str(value) else None
        number = read_number(value, mark)
        if field == "quantity":
            if number != int(number):
                raise ValueError("is not a whole number of contracts")
            return Decimal(int(number))
        if number < 0 or (field == "lot_size" and not number):
            raise ValueError("is not above zero")
        return number


def _only(marks: set[str]) -> str | None:
    return next(iter(marks)) if len(marks) == 1 else None


def _tidied(value: object, field: str) -> object:
    if isinstance(value, np.generic):
        value = value.item()
    if not isinstance(value, str):
        return None if isinstance(value, float) and np.isnan(value) else value
    if field == "account":
        return unicodedata.normalize("NFC", value.strip()) or None
    text = " ".join(normalise(value).split())
    # A contract may well be called NA.
    return None if not text or (field != "contract" and text.lower() in _BLANKS) else text


def _code(value: object) -> str:
    return str(int(value) if isinstance(value, float) and value.is_integer() else value)


def _right(value: object) -> str | None:
    text = fold(str(value))
    if patterns.fullmatch(RIGHT, text):
        return rights_in(text)[0]
    if text in _NO_RIGHT or every_language().name_of("products", text):
        return None
    raise ValueError("is neither call nor put")
