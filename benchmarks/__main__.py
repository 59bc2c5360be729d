"""Speed and accuracy in one run: `python -m benchmarks [PART...]`. Prints Markdown rows."""

import compileall
import statistics
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from pathlib import Path

import strikecheck
from benchmarks import book
from benchmarks.corpus import Written, write_notice
from benchmarks.timing import Run, quickest, timed
from benchmarks.typesetting import STYLES, as_pdf, as_text
from strikecheck.store.database import open_store

ROOT = Path(__file__).resolve().parent.parent
PDFS = 400
TURNS = 8
JOBS_IN_TURN = (2, 1, 2, 1, 2, 1, 2)
WRONG_EVERY = 20
Rows = Iterator[tuple[str, str]]


def _write(folder: Path, count: int, *, pdf: bool, small_print: bool = True) -> dict[str, Written]:
    folder.mkdir()
    written = {}
    for seed in range(count):
        notice = write_notice(seed, wrong_row=seed % WRONG_EVERY == 0, small_print=small_print)
        name = f"{seed}.pdf" if pdf else f"{seed}.txt"
        data = as_pdf(notice, ruled=seed % 2 == 0) if pdf else as_text(notice, STYLES[seed % 3])
        (folder / name).write_bytes(data)
        written[name] = notice
    return written


def _ingest(folder: Path, db: Path, jobs: int = 1, **options: int) -> Run:
    return timed("-m", "strikecheck", "ingest", folder, "--db", db, "--jobs", jobs, **options)


def _accuracy(db: Path, written: dict[str, Written]) -> str:
    exact = judged = 0
    with open_store(db) as store:
        for record, result in store.checked():
            path = Path(record.source.path)
            exact += not written[path.name].differences(record.model_dump(mode="json"))
            judged += result.status == ("verified" if int(path.stem) % WRONG_EVERY else "mismatch")
    return f"{exact:,} of {len(written):,} records exact, {judged:,} statuses right"


def _against_pdfplumber(scratch: Path, kind: str, *, small_print: bool) -> Rows:
    folder = scratch / "pdfs"
    written = _write(folder, PDFS, pdf=True, small_print=small_print)
    # Turn about, so that a slow spell of the machine does not fall on one side alone.
    ours, slow = [], 0.0
    for turn in range(TURNS):
        ours.append(_ingest(folder, scratch / f"{turn}.db", cores=1).seconds)
        slow += timed(
            "-m", "benchmarks.baselines", "pdfplumber", folder, turn, TURNS, cores=1
        ).seconds
    # A script of its own would start only once.
    slow -= (TURNS - 1) * quickest("-c", "import pdfplumber")
    floor = timed("-m", "benchmarks.baselines", "pdfium", folder, 0, 1, cores=1).seconds
    mean = statistics.mean(ours)
    yield f"{PDFS} PDFs {kind}, one core: pdfplumber alone", f"{slow:.1f} s"
    yield "pdfium alone", f"{floor:.1f} s"
    yield "whole `ingest`", f"{mean:.1f} s ({min(ours):.1f} to {max(ours):.1f})"
    yield "times faster than pdfplumber", f"{slow / mean:.1f}"
    yield "its accuracy", _accuracy(scratch / "0.db", written)
    yield "the same `ingest` again", f"{_ingest(folder, scratch / '0.db').seconds:.1f} s"


def pdfs(scratch: Path) -> Rows:
    return _against_pdfplumber(scratch, "with small print", small_print=True)


def bare(scratch: Path) -> Rows:
    return _against_pdfplumber(scratch, "without small print", small_print=False)


def start(scratch: Path) -> Rows:
    spacy = quickest("-c", "import spacy")
    yield "`import spacy`", f"{spacy:.2f} s"
    for name, case in (
        ("telenet-2012-figures.txt", "text with 110 rows"),
        ("noorderhaven-final.pdf", "a PDF"),
        ("noorderhaven-announcement.txt", "share terms, which load spaCy"),
        ("valdrome-wrong-row.pdf", "a PDF that fails and is read twice"),
    ):
        seconds = quickest("-m", "strikecheck", "check", ROOT / "notices" / name)
        yield f"cold `check`: {case}", f"{seconds:.2f} s, {seconds / spacy:.1f}×"
    yield "`--help`", f"{quickest('-m', 'strikecheck', '--help'):.2f} s"


def jobs(scratch: Path) -> Rows:
    _write(scratch / "many", 5 * PDFS, pdf=True)
    seconds = {1: 0.0, 2: 0.0}
    for turn, count in enumerate(JOBS_IN_TURN):
        seconds[count] += _ingest(scratch / "many", scratch / f"{turn}.db", count).seconds
    one, two = (total / JOBS_IN_TURN.count(count) for count, total in seconds.items())
    yield (
        f"`--jobs 1` and `--jobs 2`, {5 * PDFS:,} PDFs",
        f"{one:.1f} s and {two:.1f} s, {one / two:.2f}×",
    )
    # Apart, because watching takes time from a core that a worker needs.
    watched = _ingest(scratch / "many", scratch / "watched.db", 2, watch_memory=True)
    yield "peak memory of a process in those", f"{watched.megabytes:.0f} MB"


def growth(scratch: Path) -> Rows:
    runs = []
    for count in (1_000, 10_000):
        written = _write(scratch / str(count), count, pdf=False)
        runs.append(_ingest(scratch / str(count), scratch / f"{count}.db", watch_memory=True))
    few, many = runs
    yield (
        "`ingest` of 1,000 and 10,000 text notices",
        f"{few.seconds:.1f} s and {many.seconds:.1f} s, {many.seconds / few.seconds:.1f}×",
    )
    yield "peak memory of a process in those", f"{few.megabytes:.0f} MB and {many.megabytes:.0f} MB"
    yield "accuracy on the 10,000", _accuracy(scratch / "10000.db", written)


def rows(scratch: Path) -> Rows:
    strikecheck.check(as_text(write_notice(1)))  # leave the start-up out
    seconds_a_row: dict[int, list[float]] = {1_000: [], 10_000: []}
    for seed in range(1, TURNS + 1):
        for count, times in seconds_a_row.items():
            data = as_text(write_notice(seed + count, rows=count))
            began = time.perf_counter()
            (result,) = strikecheck.check(data)
            times.append((time.perf_counter() - began) / result.rows_agreeing)
    few, many = (count * statistics.median(times) for count, times in seconds_a_row.items())
    yield "a table of 1,000 and of 10,000 rows", f"{few:.2f} s and {many:.2f} s, {many / few:.1f}×"


def reports(scratch: Path) -> Rows:
    _write(scratch / "many", 5 * PDFS, pdf=True)
    _ingest(scratch / "many", scratch / "many.db", 2)
    for ending in ("html", "xlsx", "csv"):
        out = scratch / f"report.{ending}"
        run = timed(
            "-m", "strikecheck", "report", "--db", scratch / "many.db", "--out", out,
            watch_memory=True,
        )  # fmt: skip
        yield (
            f"`report` as {ending}, {5 * PDFS:,} PDFs",
            f"{run.seconds:.0f} s, {run.megabytes:.0f} MB of memory, "
            f"a file of {out.stat().st_size / 1e6:.1f} MB",
        )


def positions(scratch: Path) -> Rows:
    for measured in book.measure():
        count = measured.pop("positions")
        yield (
            f"`adjust`, {count:,} positions",
            ", ".join(f"{k.replace('_', ' ')} {v:.1f}" for k, v in measured.items()),
        )


PARTS: dict[str, Callable[[Path], Rows]] = {
    p.__name__: p for p in (pdfs, bare, start, jobs, growth, rows, reports, positions)
}

if __name__ == "__main__":
    if unknown := set(sys.argv[1:]) - set(PARTS):
        raise SystemExit(f"unknown part {min(unknown)}: choose from {', '.join(PARTS)}")
    # An installed copy has its bytecode, as the libraries that it is compared with have.
    compileall.compile_dir(Path(strikecheck.__file__).parent, quiet=1)
    print("| measure | result |\n| --- | --- |")
    for part in sys.argv[1:] or PARTS:
        with tempfile.TemporaryDirectory() as directory:
            for measure, outcome in PARTS[part](Path(directory)):
                print(f"| {measure} | {outcome} |", flush=True)
