"""Rows and evidence are made without validation, and must be what validation would make."""

import strikecheck
from support import SPECIMENS


def test_every_specimens_record_is_the_same_after_validation():
    paths = [p for p in SPECIMENS.iterdir() if p.suffix != ".json" and "scan" not in p.name]
    records = [each for each in strikecheck.parse(*paths) if isinstance(each, strikecheck.Notice)]
    assert sum(len(record.series) for record in records) > 500
    for record in records:
        text = record.model_dump_json(warnings="error")
        again = strikecheck.Notice.model_validate_json(text)
        assert (again, again.model_dump_json()) == (record, text)
