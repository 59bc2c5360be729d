"""Reads two quantities of a sentence as new shares and held shares."""

from collections.abc import Iterator
from decimal import Decimal
from itertools import combinations, pairwise
from typing import NamedTuple

from strikecheck.extract.fields.shares.quantities import NOUNS, Quantity, find_quantities
from strikecheck.extract.fields.shares.tokens import Names, Token, tokens_of
from strikecheck.extract.layout.sentence import Sentence

_MOST_QUANTITIES = 10
_MOST_SKIPPED = 2
_REACH_OF_A_BARE_NUMBER = 12
_LINKS = ("FOR", "INTO")
_CLOSING = {",": ",", "(": ")"}
_OF_TERMS = ("NEW", "NEW SHARE", "INTO", "MONEY")


class Exchange(NamedTuple):
    new: Decimal | None
    held: Decimal | None
    sentence: Sentence
    starts: tuple[int, int]
    """Where the two quantities stand in the sentence."""
    strength: int
    directed: bool = False
    """The words say which of the two is new."""
    loose: bool = False
    """One number has no word to show that it counts shares."""
    in_rights: bool = False
    allocation: bool = False
    """It says how many rights a share carries, not what they buy."""


def find_exchanges(sentence: Sentence, names: Names) -> Iterator[Exchange]:
    tokens = tokens_of(sentence, names)
    if not any(token.kind in ("NUM", "ARTICLE") for token in tokens):
        return
    quantities = find_quantities(tokens)[:_MOST_QUANTITIES]
    for rights in [each for each in quantities if "RIGHT" in each.kinds]:
        aside = _aside_on_allocation(tokens, rights.end)
        quantities = [each for each in quantities if each.first not in aside]
    for first, second in list(pairwise(quantities)):
        if _is_one_right_a_share(first, second):
            quantities = [each for each in quantities if each not in (first, second)]
    for (i, first), (j, second) in combinations(enumerate(quantities), 2):
        pair = _Pair(tokens, first, second)
        if j - i - 1 <= _MOST_SKIPPED and pair.is_possible():
            yield pair.exchange(sentence, skipped=j - i - 1)


def _aside_on_allocation(tokens: list[Token], start: int) -> range:
    """The "one to a share" of "six rights, one to a share, buy ...", which is not the terms."""
    opens = next((i for i in range(start, len(tokens)) if tokens[i].kind in _CLOSING), start)
    closing = _CLOSING.get(tokens[opens].kind) if opens < len(tokens) else None
    closes = next((i for i in range(opens + 1, len(tokens)) if tokens[i].kind == closing), opens)
    inside = tokens[opens:closes]
    kinds = {token.kind for token in inside}
    one_each = all(token.value == 1 for token in inside if token.kind == "NUM")
    is_aside = opens - start < 4 and one_each and "SHARE" in kinds and kinds.isdisjoint(_OF_TERMS)
    return range(opens, closes) if is_aside else range(0)


def _is_one_right_a_share(first: Quantity, second: Quantity) -> bool:
    each_share = {"EACH", "SHARE"} <= second.kinds and "NEW" not in second.kinds
    beside = second.first - first.end < 2
    return "RIGHT" in first.kinds and each_share and beside and first.value == second.value == 1


class _Pair:
    def __init__(self, tokens: list[Token], first: Quantity, second: Quantity) -> None:
        self._tokens, self._first, self._second = tokens, first, second
        self._between = [token.kind for token in tokens[first.end : second.first]]
        self._link = self._read_link()
        side_by_side = len(self._between) == 1 and first.explicit and second.explicit
        # "3-for-1" or "1:10"
        self._joined = side_by_side and bool(self._link or self._between[0] in (":", "/"))
        # Above zero where the first is the new one. The quantities' own words outweigh the link.
        self._direction = 2 * (first.leaning - second.leaning) + 3 * self._link

    def _kind_at(self, index: int) -> str | None:
        return self._tokens[index].kind if 0 <= index < len(self._tokens) else None

    def _read_link(self) -> int:
        """1 if the linking words make the second quantity the held one, -1 if the first."""
        kinds = self._between
        each_first, each_second = ("EACH" in q.kinds for q in (self._first, self._second))
        verb = not {"INTO", "→", ">", "="}.isdisjoint(kinds)
        if each_second and not each_first:
            return 1
        if self._kind_at(self._first.first - 1) == "FOR" or (each_first and not each_second):
            return -1
        if kinds[-1:] == ["FOR"] or ("FOR" in kinds[-3:] and not verb):
            # "3 old are exchanged for 1 new", but "1 new is given in exchange for 3 old".
            return -1 if "INTO" in kinds[-3:] else 1
        return -1 if verb else 0

    def is_possible(self) -> bool:
        first, second = self._first, self._second
        rights = sum("RIGHT" in quantity.kinds for quantity in (first, second))
        both_new = min(first.leaning, second.leaning) >= 2
        both_held = max(first.leaning, second.leaning) <= -2 and not rights
        if both_new or both_held or rights == 2 or self._crosses_an_aside():
            return False
        return self._joined or self._both_count_shares()

    def _crosses_an_aside(self) -> bool:
        brackets = [kind for kind in self._between if kind in ("(", ")")]
        if brackets[:1] == [")"]:
            return True
        # An aside that ends the sentence may complete it: "three new shares (for eight old)".
        goes_on = any(token.kind in ("NUM", *NOUNS) for token in self._tokens[self._second.end :])
        return brackets.count("(") != brackets.count(")") and goes_on

    def _both_count_shares(self) -> bool:
        first, second = self._first, self._second
        both_lean = bool(first.leaning and second.leaning)
        if not (first.noun or second.noun or both_lean):
            return False
        if not first.explicit and not second.explicit and not (both_lean and self._link):
            return False
        for quantity, partner in ((first, second), (second, first)):
            if self._is_loose(quantity) and not (
                partner.noun
                and partner.explicit | bool(self._link)
                and len(self._between) < _REACH_OF_A_BARE_NUMBER
            ):
                return False
        # "EUR 1.40 per share" prices a share; it counts none, unless shares are paid beside it.
        paid_beside = first.explicit and first.leaning >= 3
        return not self._is_priced(first) and (paid_beside or not self._is_priced(second))

    def _is_loose(self, quantity: Quantity) -> bool:
        linked = (
            self._kind_at(quantity.first - 1) in _LINKS or self._kind_at(quantity.end) in _LINKS
        )
        return not (quantity.noun or quantity.leaning or linked or "FREE" in quantity.kinds)

    def _is_priced(self, quantity: Quantity) -> bool:
        kinds = [token.kind for token in self._tokens[max(0, quantity.first - 3) : quantity.first]]
        if quantity.explicit or "MONEY" not in kinds:
            return False
        return all(kind.isalpha() for kind in kinds[kinds.index("MONEY") :])

    def exchange(self, sentence: Sentence, skipped: int) -> Exchange:
        both = (self._first, self._second)
        new, held = both if self._direction >= 0 else both[::-1]
        allocation = False
        for right, share in (both, both[::-1]):
            if "RIGHT" in right.kinds and (
                share.leaning < 0 or (not share.leaning and share.value == right.value)
            ):
                new, held, allocation = right, share, True
        loose = not self._joined and any(map(self._is_loose, both))
        strength = sum(2 * each.explicit + each.noun + bool(each.leaning) for each in both)
        strength += (self._link * self._direction > 0) + 2 * self._joined
        strength -= 2 * skipped + loose + len(self._between) // 12 + 3 * (";" in self._between)
        return Exchange(
            new.value and new.value * held.per,
            held.value and held.value * new.per,
            sentence,
            (self._tokens[self._first.first].start, self._tokens[self._second.first].start),
            strength,
            directed=self._direction != 0,
            loose=loose or not (self._direction or self._joined),
            in_rights="RIGHT" in held.kinds,
            allocation=allocation,
        )
