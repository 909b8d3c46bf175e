import os
import random
import signal
import sqlite3
import subprocess
import sys
import time
from contextlib import closing
from dataclasses import replace

import pytest

from dialmt_core.store import SessionConflictError, Store, StoreError
from dialmt_core.store.file import default_path
from dialmt_core.store.records import Lesson, Segment, SegmentState, Session

# A writer is forked for each line read, so that SQLAlchemy is imported once. It reports each save that has returned.
WRITERS = """
import os, sys
from dialmt_core.store import Store
from dialmt_core.store.records import *

def write(store, report):
    session = store.load_session(1)
    while True:
        at = len(session.segments)
        session.segments[0] = Segment("0", str(at))
        session.segments.append(Segment(str(at), "word " * 50, SegmentState.CONFIRMED))
        store.save_session(session, [0])
        store.memory.confirm(Lesson(str(at), "word", "", (("شو", "what"),)))
        report(at)

warm = Store.open()
warm.save_session(warm.load_session(1), [0])
warm.close()
for _ in sys.stdin:
    if not os.fork():
        write(Store.open(), lambda at: print(os.getpid(), at, flush=True))
    os.wait()
    print("dead", flush=True)
"""


@pytest.fixture
def store():
    with closing(Store.open()) as store:
        store.save_session(Session("chat", [Segment("0", "0")]))
        yield store


@pytest.mark.skipif(not hasattr(os, "fork"), reason="needs fork")
def test_fifty_kills_lose_nothing_that_was_saved(store):
    store.close()
    chance, pipe = random.Random(1), subprocess.PIPE
    with subprocess.Popen([sys.executable, "-X", "utf8", "-c", WRITERS], stdin=pipe, stdout=pipe, text=True) as writers:
        for _ in range(50):
            print(file=writers.stdin, flush=True)
            writer, saved = map(int, writers.stdout.readline().split())
            time.sleep(chance.random() / 200)
            os.kill(writer, signal.SIGKILL)
            while not (line := writers.stdout.readline()).endswith("dead\n"):
                saved = int(line.split()[1])
            with closing(Store.open()) as survivor:
                first, *rest = survivor.load_session(1).segments
                units, (phrase,) = survivor.memory.units(), survivor.phrases.all()
            assert int(first.translation) == len(rest) >= saved
            assert rest == [Segment(str(at + 1), "word " * 50, SegmentState.CONFIRMED) for at in range(len(rest))]
            assert str(saved) in [unit.source for unit in units] and phrase.count == len(units)


def test_a_second_copy_cannot_overwrite_a_session(store):
    with closing(Store.open()) as other:
        ours, theirs = store.load_session(1), other.load_session(1)
        other.save_session(theirs)  # looking is not editing
        ours.segments[0], theirs.segments[0] = Segment("0", "ours"), Segment("0", "theirs")
        store.save_session(ours, [0])
        with pytest.raises(SessionConflictError, match="another dialmt window"):
            other.save_session(theirs, [0])
        other.save_session(replace(theirs, id=None))
    assert [store.load_session(id_).segments[0].translation for id_ in (1, 2)] == ["ours", "theirs"]


def test_a_busy_store_can_be_read_and_says_why_it_cannot_be_written(store):
    with closing(sqlite3.connect(default_path(), isolation_level=None)) as other:
        other.execute("BEGIN IMMEDIATE")
        session = store.load_session(1)
        with pytest.raises(StoreError, match="another program"):
            store.save_session(session)


def test_a_full_disk_keeps_the_last_save_and_the_next_can_succeed(store):
    session, limit = store.load_session(1), store._database._connection.execute
    before = list(session.segments)
    session.segments = [Segment("new")] + [Segment("word " * 999)] * 9
    limit("PRAGMA max_page_count = 1")
    with pytest.raises(StoreError, match="is full"):
        store.save_session(session, [0])
    assert store.load_session(1).segments == before
    limit("PRAGMA max_page_count = 99999")
    store.save_session(session, [0])
    assert store.load_session(1) == session


def test_a_migration_is_preceded_by_a_backup(store, monkeypatch):
    store.close()
    with monkeypatch.context() as patch:
        patch.setattr("dialmt_core.store.database.FORMAT_VERSION", 2)
        patch.setattr("dialmt_core.store.migrations.upgrade", lambda link: link.exec_driver_sql("DELETE FROM segments"))
        Store.open().close()
    with closing(Store.open(default_path().with_name("store.format-1.sqlite"))) as backup:
        assert backup.load_session(1).segments == [Segment("0", "0")]


def test_confirming_again_replaces_the_lesson_but_keeps_a_phrase_off(store):
    first = store.memory.confirm(Lesson("شو بدك", "Waht", "", (("شو", "waht"), ("بدك", "junk"))), "chat")
    store.phrases.enable([phrase.id for phrase in first.phrases if phrase.english == "junk"], False)
    second = store.memory.confirm(Lesson("شو بدك", "What", "", (("شو", "what"), ("بدك", "junk"))), "chat")
    assert second.removed_units == (first.units[0].id,)
    assert [(each.english, each.count, each.enabled) for each in store.phrases.all()] == [
        ("junk", 1, False),
        ("what", 1, True),
    ]
    store.memory.confirm(Lesson("شو بدك", "Yes?"), "film")
    assert [unit.english for unit in store.memory.units()] == ["What", "Yes?"]
