import os
import sqlite3
import subprocess
import sys
from contextlib import closing
from pathlib import Path

import pytest
from alembic.autogenerate import compare_metadata
from alembic.migration import MigrationContext
from hypothesis import given, settings
from hypothesis import strategies as st
from sqlalchemy import NullPool, create_engine

from dialmt_core.elissa.settings import Reading, UserRule
from dialmt_core.errors import DialmtError
from dialmt_core.store import Store, StoreError, saved_user_rules
from dialmt_core.store.file import FORMAT_VERSION, default_path
from dialmt_core.store.records import Segment, SegmentState, Session, SourceFile
from dialmt_core.store.tables import Base


@pytest.fixture
def path(tmp_path, monkeypatch):
    monkeypatch.setenv("DIALMT_HOME", str(tmp_path / "my 100% #home"))
    return default_path()


@pytest.fixture
def store(path):
    with closing(Store.open()) as store:
        yield store


def run_sql(path, script):
    path.parent.mkdir(exist_ok=True)
    with closing(sqlite3.connect(path)) as connection:
        connection.executescript(script)


def write_format_1(path):
    run_sql(path, (Path(__file__).parent / "format_1.sql").read_text(encoding="utf-8"))


def test_format_1_opens(path):
    write_format_1(path)
    assert saved_user_rules() == [UserRule("زلمة", "رجل")]
    with closing(Store.open()) as store:
        session = store.load_session(store.sessions()[0].id)
        assert [(rule.source, rule.enabled) for rule in store.rules()] == [("زلمة", True), ("هلق", False)]
    assert (session.name, session.current, session.dialect) == ("chat.txt", 2, "lev")
    assert session.file == SourceFile(Path("chat.txt"), "cp1256", "\r\n")
    assert session.segments == [
        Segment("شو بدك؟", "What do you want?", SegmentState.CONFIRMED, (Reading(0, 2, "ماذا"),)),
        Segment(),
        Segment("مش عارف 😅", "No idea", SegmentState.DRAFT),
    ]


def test_migrations_lead_to_the_tables_and_the_stated_version(store, path):
    engine = create_engine("sqlite://", creator=lambda: sqlite3.connect(path), poolclass=NullPool)
    with engine.connect() as connection:
        context = MigrationContext.configure(connection)
        assert compare_metadata(context, Base.metadata) == []
        assert context.get_current_revision() == str(FORMAT_VERSION)
        assert connection.exec_driver_sql("PRAGMA journal_mode").scalar() == "wal"


def test_a_failed_migration_leaves_no_half_made_store(path, monkeypatch):
    def fail(*_):
        raise OSError(28, "No space left on device")

    with monkeypatch.context() as patch, pytest.raises(StoreError, match="No space"):
        patch.setattr("alembic.op.create_index", fail)
        Store.open()
    with closing(Store.open()) as store:
        assert store.sessions() == []


def test_any_series_of_edits_comes_back(store):
    segments = st.builds(Segment, st.text(max_size=8), st.text(max_size=8), st.sampled_from(SegmentState))

    @settings(derandomize=True, max_examples=25, deadline=None, database=None)
    @given(st.lists(st.lists(segments, min_size=1, max_size=4), min_size=1, max_size=3))
    def check(versions):
        session = Session("'; DROP TABLE sessions; --", [])
        for version in versions:
            changed = [at for at, pair in enumerate(zip(session.segments, version, strict=False)) if len(set(pair)) > 1]
            session.segments = version
            store.save_session(session, changed)
            assert store.load_session(session.id) == session

    check()


def test_half_a_surrogate_pair_does_not_stop_a_save(store):
    store.save_session(session := Session("", [Segment("شو \ud83d")]))
    assert store.load_session(session.id).segments[0].source == "شو ?"


def test_sessions_are_listed_by_last_use_and_deleted_whole(store):
    store.save_session(first := Session("first", [Segment(), Segment("شو")]))
    store.save_session(second := Session("second", [Segment("ليش")] * 3))
    store.save_session(first)
    assert [(each.opening, each.segments) for each in store.sessions()] == [("شو", 2), ("ليش", 3)]
    store.delete_session(second.id)
    store.save_session(third := Session("third", [Segment("وين")]))
    assert store.load_session(third.id).segments == [Segment("وين")]


def test_the_newest_rule_for_a_word_switches_the_others_off(store):
    store.save_rule("زلمة", "رجل")
    store.save_rule(" زلمه ", "شخص")
    assert store.user_rules() == saved_user_rules() == [UserRule("زلمه", "شخص")]
    store.save_rule("زلمة", "رجل")
    assert [rule.enabled for rule in store.rules()] == [True, False]
    store.delete_rule(store.rules()[0].id)
    assert store.user_rules() == []


@pytest.mark.parametrize(("source", "problem"), [("", "Arabic letters"), ("shu", "Arabic"), ("شو " * 99, "at most")])
def test_a_rule_that_could_never_fire_is_refused(store, source, problem):
    with pytest.raises(DialmtError, match=problem):
        store.save_rule(source, "ماذا")


def cut_short(path):
    write_format_1(path)
    path.write_bytes(path.read_bytes()[:6000])


def from_the_future(path):
    write_format_1(path)
    run_sql(path, "UPDATE alembic_version SET version_num = '999'")


@pytest.mark.parametrize(
    ("spoil", "problem"),
    [
        (lambda path: path.write_bytes(b"not SQLite" * 99), "damaged"),
        (lambda path: run_sql(path, "CREATE TABLE recipes (name)"), "not a dialmt store"),
        (cut_short, "damaged"),
        (from_the_future, "newer dialmt"),
    ],
)
@pytest.mark.parametrize("use", [Store.open, saved_user_rules])
def test_an_unusable_store_is_named_and_left_as_it_was(path, spoil, problem, use):
    path.parent.mkdir()
    spoil(path)
    before = path.read_bytes()
    with pytest.raises(StoreError, match=problem):
        use()
    assert path.read_bytes() == before


def test_a_folder_that_cannot_be_made(path):
    path.parent.write_text("a file in the way")
    with pytest.raises(StoreError, match="DIALMT_HOME"):
        Store.open()


def test_a_read_only_folder_is_refused_but_its_rules_are_read(path):
    write_format_1(path)
    Store.open().close()
    path.parent.chmod(0o500)
    try:
        if os.access(path.parent, os.W_OK):
            pytest.skip("this user can write anywhere")
        with pytest.raises(StoreError, match="writable"):
            Store.open()
        assert saved_user_rules() == [UserRule("زلمة", "رجل")]
    finally:
        path.parent.chmod(0o700)


def imports_after(code):
    script = f"import sys; from dialmt_core import store; {code}; print(*sys.modules)"
    return subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True).stdout.split()


def test_start_up_pays_for_nothing_it_does_not_need(path):
    assert "sqlalchemy" not in imports_after("assert store.saved_user_rules() == []")
    assert not path.parent.exists()
    Store.open().close()
    assert "alembic" not in imports_after("store.Store.open()")
