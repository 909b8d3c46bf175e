from contextlib import closing
from itertools import count, islice

import pytest

from dialmt_app.cli.jobs import ITEMS_PER_JOB, map_in_order


@pytest.fixture(autouse=True)
def fresh_workers(monkeypatch):
    """As on Windows and macOS. Linux's forks are tested with the whole command."""
    monkeypatch.setattr("dialmt_app.cli.jobs.FORKS", False)


def test_endless_input_is_read_only_a_little_ahead():
    items = count()
    with closing(map_in_order(str, items, 2, preload=list)) as results:
        assert list(islice(results, 500)) == [str(number) for number in range(500)]
    assert next(items) <= 500 + 2 * ITEMS_PER_JOB
