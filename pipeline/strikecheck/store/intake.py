"""The first half of an ingest: decides which files need reading, and stores their readings."""

import sqlite3
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field

from strikecheck.model.notice import Rejection
from strikecheck.read.formats import is_pdf
from strikecheck.read.sources import File, Input, find_files
from strikecheck.store import files, lone_results
from strikecheck.store.changes import record_changes
from strikecheck.store.files import Arrival
from strikecheck.store.groups import check_again
from strikecheck.store.rows import ALWAYS, ReadingRow, rejection_row
from strikecheck.store.summary import Change
from strikecheck.version import VERSION
from strikecheck.workflow.executor import Failure
from strikecheck.workflow.own_reports import is_own_report


@dataclass
class Intake:
    """It notes the files of this run in the temporary table `given`."""

    db: sqlite3.Connection
    store_location: str
    both_readers: bool
    reason: str | None
    time_limit: float
    on_file: Callable[[], None]
    new: int = 0
    known: int = 0
    skipped: int = 0
    changes: list[Change] = field(default_factory=list)
    refused: list[Rejection] = field(default_factory=list)
    _unopened: list[tuple[Rejection, str]] = field(default_factory=list)

    def stored_files(self) -> Iterator[Arrival]:
        self.db.execute("INSERT OR IGNORE INTO unchecked SELECT id FROM files")
        for each in files.stored_files(self.db):
            yield each._replace(both_readers=each.both_readers or self.both_readers)

    def unread_files(self, inputs: Sequence[Input]) -> Iterator[Arrival]:
        for found in find_files(inputs, self._skip):
            location = files.location_of(found.source.path)
            if location.removesuffix("-journal") == self.store_location:
                self._skip(location)
            elif isinstance(found, Rejection):
                self._unopened.append((found, location))
                self.on_file()
            elif not found.named and is_own_report(found.data):
                self._skip(location)
            elif arrival := self._unless_known(found, location):
                yield arrival

    def save(self, arrival: Arrival, outcome: ReadingRow | Failure) -> None:
        if isinstance(outcome, Failure):
            cause, retry_above = outcome.cause, ALWAYS
            if outcome.timed_out:
                cause, retry_above = f"{cause}; a longer --time-limit tries again", self.time_limit
            outcome = rejection_row(arrival.file.source, cause, retry_above)
        if old := files.find(self.db, arrival.file.source, arrival.location):
            if not arrival.known:
                self._note_given(old["id"])
                self.known += 1
            # Two spellings of one path may both have been read: the first is the one kept.
            if old["path"] == arrival.file.source.path:
                self._read_again(old, arrival, outcome)
        elif outcome.kind == "amendment" and not self.reason:
            self._refuse(arrival, "an amended record is stored only with a --reason")
        else:
            reason = self.reason if outcome.kind == "amendment" else None
            file_id = files.add(self.db, arrival, outcome, reason)
            self._note_given(file_id)
            if outcome.alone:
                lone_results.keep(self.db, file_id, outcome.alone)
            self.new += 1

    def finish(self) -> None:
        """Settle which files stand, now that all of this run are known."""
        for rejection, location in self._unopened:
            arrival = Arrival(File(rejection.source, b""), location, opened=False)
            self.save(arrival, rejection_row(rejection.source, rejection.error, ALWAYS))
        query = "SELECT file_id FROM results WHERE failed AND file_id IN given"
        for (file_id,) in self.db.execute(query).fetchall():
            check_again(self.db, file_id)
        details = ("the file has changed; `show` still has what it said before",)
        self.changes += [Change(path, details) for path in files.mark_replaced(self.db)]
        files.mark_amended(self.db)

    def _unless_known(self, file: File, location: str) -> Arrival | None:
        old = files.find(self.db, file.source, location)
        if old is None:
            return Arrival(file, location, self.both_readers)
        self._note_given(old["id"])
        self.known += 1
        retry = old["retry_above"] is not None and self.time_limit > old["retry_above"]
        if retry or (self.both_readers and not old["both_readers"] and is_pdf(file.data)):
            source = file.source.model_copy(update={"path": old["path"]})
            both = self.both_readers or bool(old["both_readers"])
            return Arrival(file._replace(source=source), old["location"], both, known=True)
        self.on_file()
        return None

    def _read_again(self, old: sqlite3.Row, arrival: Arrival, row: ReadingRow) -> None:
        before = files.reading_of(self.db, old["id"])
        stored = (before, old["retry_above"], old["both_readers"], old["version"])
        if row.retry_above is not None and old["retry_above"] is None:
            # Such as a scan, on a machine that has lost Tesseract.
            self._refuse(arrival, f"it keeps its earlier reading, as this one failed: {row.cause}")
        elif stored != (row.reading, row.retry_above, arrival.both_readers, VERSION):
            files.set_reading(self.db, old["id"], row, arrival.both_readers)
            if details := record_changes(before, row.reading):
                self.changes.append(Change(old["path"], tuple(details)))

    def _refuse(self, arrival: Arrival, cause: str) -> None:
        self.refused.append(Rejection(source=arrival.file.source, error=cause))

    def _note_given(self, file_id: int) -> None:
        self.db.execute("INSERT OR IGNORE INTO given VALUES (?)", (file_id,))

    def _skip(self, path: str) -> None:
        self.skipped += 1
        self.on_file()
