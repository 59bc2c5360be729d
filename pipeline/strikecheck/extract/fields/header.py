"""The notice's number, market, dates, and the other notices that it cites."""

from collections.abc import Sequence
from datetime import date

from strikecheck.extract.layout.prose import Prose
from strikecheck.extract.layout.sentence import Sentence
from strikecheck.extract.statement import Stated, Statement
from strikecheck.extract.words import patterns
from strikecheck.extract.words.identifiers import NOTICE_NUMBER, notice_numbers
from strikecheck.extract.words.lexicon import every_language, fold
from strikecheck.model.document import Line
from strikecheck.model.notice import Conflict
from strikecheck.model.values import Evidence

_MARKET_BY_LETTER = {"A": "amsterdam", "B": "brussels", "P": "paris"}
_HEADER_LENGTH = 80
_EVE_DAYS = 4
_CITING = {"reference", "corrects"}


def read_header(prose: Prose, furniture: Sequence[Line], said: Statement) -> None:
    _read_number(prose, furniture, said)
    _doubt_second_notice(prose, said)
    _read_market(prose, furniture, said)
    _read_references(prose, said)
    _read_date(
        prose, said, "issue_date", prose.labelled("issue_date") or _headed(prose, "issued")[:1]
    )
    _read_date(
        prose,
        said,
        "effective_date",
        prose.labelled("effective_date") or _headed(prose, "in_force") or prose.labelled("ex_date"),
    )
    doubted = dict(said.doubts)
    if not said.get("issue_date") and "issue_date" not in doubted:
        _read_unlabelled_issue_date(prose, said)
    if not (
        said.get("effective_date")
        or said.get("pending.effective_date")
        or "effective_date" in doubted
    ):
        _read_effective_date_in_prose(prose, said)


def _headed(prose: Prose, cue: str) -> list[Sentence]:
    """Fields with a label that is not in the list, but has the telling word and a date."""
    return [
        s
        for s in prose.sentences
        if s.head
        and not s.label
        and s.part is None
        and prose.lexicon.has(cue, s.folded[: s.head])
        and any(start < s.head + 20 for _, start, _ in s.dates())
    ]


def _read_number(prose: Prose, furniture: Sequence[Line], said: Statement) -> None:
    """The first number that is not cited as another notice's."""
    for sentence in [*prose.labelled("number"), *prose.sentences]:
        found = NOTICE_NUMBER.search(sentence.text)
        if not found or sentence.label in _CITING or sentence.part in ("details", "adjustments"):
            continue
        before = sentence.folded[: found.start()]
        if not sentence.lexicon.pattern(r"<correction>(?! ?[-:)])(?: [a-z'°.]+){0,4} ?$").search(
            before
        ) or _opens_line(sentence, found.start()):
            said.put("notice_number", notice_numbers(found[0])[0], sentence.evidence(found.start()))
            return
    for line in furniture:
        for number in notice_numbers(line.text):
            said.put("notice_number", number, Evidence.at(line))
    for sentence in prose.labelled("number"):  # a form of number that is new to us
        if found := patterns.match(
            r"\s*([A-Z][\w/-]{0,20}\d[\w/-]{0,20})", sentence.text[sentence.head :]
        ):
            said.put("notice_number", found[1], sentence.evidence())


def _doubt_second_notice(prose: Prose, said: Statement) -> None:
    """A header that comes again with another number."""
    for sentence in prose.labelled("issue_date")[1:]:
        nearby = prose.text[max(0, sentence.offset - _HEADER_LENGTH) : sentence.offset]
        for number in set(notice_numbers(nearby)[-1:]) - {said.get("notice_number")}:
            message = (
                f"the file seems to hold a second notice, {number}: give each a file of its own"
            )
            said.doubt("read_by", message, sentence.evidence())


def _opens_line(sentence: Sentence, at: int) -> bool:
    """A new line or cell stands between the word "correction" and the number."""
    cues = list(sentence.lexicon.pattern("<correction>").finditer(sentence.folded, 0, at))
    between = sentence.text[cues[-1].end() : at]
    return sentence.text[cues[-1].start()].isupper() and bool(patterns.match(r"[\t\n]", between))


def _read_market(prose: Prose, furniture: Sequence[Line], said: Statement) -> None:
    words = every_language()
    labelled = [prose.line_at(s.offset + len(s.text) - 1) for s in prose.labelled("market")]
    beside = words.pattern("<market>|euronext|liffe|bors|deriv")
    first = [
        line
        for line in prose.opening
        if len(line.cells[0].words) < 12 and beside.search(fold(line.text))
    ]
    first.sort(key=lambda line: not words.has("market", fold(line.text)))
    numbered = [line for line in prose.opening[:12] if NOTICE_NUMBER.search(line.text)][:1]
    for line in [*labelled, *first, *numbered, *furniture, *prose.headings[:4]]:
        names = {hit.name for hit in words.scan("markets", fold(line.text))}
        if len(names) == 1:
            said.put("market", names.pop(), Evidence.at(line))
            return
    number = said.values.get("notice_number")
    if number and "/" in number.value:
        said.put("market", _MARKET_BY_LETTER.get(number.value.rsplit("/", 1)[-1]), number.evidence)
    for sentence in prose.body:
        names = {hit.name for hit in words.scan("markets", sentence.folded)}
        if len(names) == 1 and "euronext" in sentence.folded:
            said.put("market", names.pop(), sentence.evidence())


def _read_references(prose: Prose, said: Statement) -> None:
    own = said.get("notice_number")
    for sentence in prose.sentences:
        for found in NOTICE_NUMBER.finditer(sentence.text):
            number = notice_numbers(found[0])[0]
            if number == own:
                continue
            evidence = sentence.evidence(found.start())
            said.put(f"references.{number}", number, evidence)
            if sentence.label == "corrects" or _is_corrected(sentence, *found.span()):
                said.put("corrects", number, evidence)
    cited = said.children("references")
    titles = [*prose.opening[:4], *(prose.line_at(s.offset) for s in prose.labelled("subject"))]
    if len(cited) == 1 and any(prose.lexicon.has("correction", fold(line.text)) for line in titles):
        said.put("corrects", *said.values[f"references.{cited[0]}"])


def _is_corrected(sentence: Sentence, start: int, end: int) -> bool:
    words = sentence.lexicon
    before = words.pattern(r"<correction>[^\d;]{0,60}$").search(sentence.folded, 0, start)
    after = words.pattern(r"[^;/]{0,90}?(?:<correction>|<erroneous>|<withdrawn>)").match(
        sentence.folded, end
    )
    cites_more = after and NOTICE_NUMBER.search(sentence.text, end, after.end() + 16)
    denied = after and sentence.denies(sentence.folded.rfind(" ", 0, after.end()) + 1, after.end())
    return bool(before or (after and not cites_more and not denied))


def _read_date(prose: Prose, said: Statement, path: str, sentences: Sequence[Sentence]) -> None:
    found: list[Stated] = []
    for sentence in sentences:
        days = list(sentence.dates(said.get("issue_date")))
        value = sentence.folded[sentence.head :]
        pending = prose.lexicon.find("pending", value)
        if pending and not (days and days[0][1] < sentence.head + pending.start()):
            said.put(f"pending.{path}", True, sentence.evidence())
        elif days and _is_mail_date(sentence):
            continue
        elif days:
            found.append(Stated(days[0][0], sentence.evidence(days[0][1])))
        elif patterns.search(r"\d", value[:30]):
            said.doubt(path, f"the {path.replace('_', ' ')} cannot be read", sentence.evidence())
    if found:
        said.put(path, *found[0])
    for other in found[1:]:
        if other.value != found[0].value:
            message = (
                f"the {path.replace('_', ' ')} is given as {found[0].value} and as {other.value}"
            )
            first, second = str(found[0].value), str(other.value)
            said.conflicts.append(
                Conflict(
                    code="date",
                    field=path,
                    first=first,
                    second=second,
                    message=message,
                    evidence=other.evidence,
                )
            )
            return


def _is_mail_date(sentence: Sentence) -> bool:
    return sentence.head < 8 and bool(patterns.search(r"\d\d:\d\d", sentence.text[:60]))


def _beside_label_words(prose: Prose, names: set[str], near: date | None) -> list[Stated]:
    """Dates that follow a label's words without a colon, or have them in brackets behind."""
    found = []
    for sentence in prose.body:
        days = list(sentence.dates(near))
        for hit in prose.lexicon.scan("labels", sentence.folded) if days else ():
            for day, start, end in days if hit.name in names else ():
                after = hit.end <= start and patterns.fullmatch(
                    r"[ ,:(]+(?:[a-z]+[ ,]+){0,3}", sentence.folded[hit.end : start]
                )
                named_behind = sentence.folded[end : hit.start] == ", " and start == days[-1][1]
                if (
                    after
                    or named_behind
                    or patterns.fullmatch(r" \((?:[a-z]{2,3} )?", sentence.folded[end : hit.start])
                ):
                    found.append(Stated(day, sentence.evidence(start)))
    return found


def _read_unlabelled_issue_date(prose: Prose, said: Statement) -> None:
    """`Published on 3 May 2017`, or a letter's date line: `Paris, le 3 mai 2017`."""
    top = {line.number for line in prose.lines[:10]}
    for stated in _beside_label_words(prose, {"issue_date"}, None):
        plainly = prose.lexicon.has("issued", fold(stated.evidence.words))
        if stated.evidence.line in top and (plainly or stated.value != said.get("effective_date")):
            said.put("issue_date", *stated)
    for sentence in prose.sentences[:8]:
        if sentence.label in (None, "number", "market") and sentence.part is None:
            for day, start, end in sentence.dates():
                line = prose.line_at(sentence.offset + start)
                if (
                    len(line.text) - (end - start) < 90
                    and not sentence.has("takes_effect")
                    and day != said.get("effective_date")
                ):
                    said.put("issue_date", day, sentence.evidence(start))


def _read_effective_date_in_prose(prose: Prose, said: Statement) -> None:
    """By the plainest words that any sentence has: "effective", then "ex", then "as from"."""
    words, near = prose.lexicon, said.get("issue_date")

    def after(cue: str, sentences: Sequence[Sentence]) -> list[Stated]:
        return [
            Stated(day, sentence.evidence(start))
            for sentence in sentences
            for day, start, _ in sentence.dates(near)
            if words.pattern(rf"<{cue}>[ ,:(]+(?:[a-z']+[ ,]+){{0,4}}$").search(
                sentence.folded, 0, start
            )
        ]

    for sentence in prose.body:
        if (
            sentence.has("takes_effect")
            and sentence.has("pending")
            and not any(sentence.dates(near))
        ):
            said.put("pending.effective_date", True, sentence.evidence())
    of_contracts = [s for s in prose.body if any(s.methods) or any(s.products)]
    found = _beside_label_words(prose, {"effective_date"}, near) or after(
        "takes_effect", prose.body
    )
    if found or not said.get("pending.effective_date"):
        said.values.pop("pending.effective_date", None)
        said.choose(
            "effective_date",
            found
            or after("goes_ex", prose.body)
            or after("as_from", of_contracts)
            or _within_days(prose, near),
        )


def _within_days(prose: Prose, issued: date | None) -> list[Stated]:
    """A notice on the eve of its event may name just one coming day, in any words."""
    return [
        Stated(day, sentence.evidence(start))
        for sentence in prose.body
        for day, start, _ in sentence.dates(issued)
        if issued
        and 0 < (day - issued).days <= _EVE_DAYS
        and any(sentence.events)
        and not prose.lexicon.pattern(
            "(?:<payment_date>|<cum_price>|<closing_price>).{0,30}$"
        ).search(sentence.folded, 0, start)
    ]
