"""At its usual rate the collector searches a long table's rows again and again, to find nothing."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager

_OBJECTS_A_COLLECTION = 200_000


@contextmanager
def fewer_collections() -> Iterator[None]:
    usual = gc.get_threshold()
    raised = 0 < usual[0] < _OBJECTS_A_COLLECTION
    if raised:
        gc.set_threshold(_OBJECTS_A_COLLECTION)
    try:
        yield
    finally:
        if raised:
            gc.set_threshold(*usual)
