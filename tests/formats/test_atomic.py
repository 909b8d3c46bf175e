import errno
import os
import stat
from pathlib import Path

import pytest

from dialmt_core.errors import DialmtError
from dialmt_core.formats.atomic import replacing

posix = pytest.mark.skipif(os.name != "posix", reason="needs POSIX files")


@pytest.fixture
def file(tmp_path):
    (path := tmp_path / "out.txt").write_bytes(b"old")
    return path


@pytest.mark.parametrize(
    ("failure", "raised", "message"),
    [(KeyboardInterrupt(), KeyboardInterrupt, None), (OSError(errno.ENOSPC, "full"), DialmtError, "free some space")],
)
def test_a_failure_leaves_the_old_file_and_no_draft(file, failure, raised, message):
    with pytest.raises(raised, match=message), replacing(file) as stream:
        stream.write(b"new")
        raise failure
    assert file.read_bytes() == b"old"
    assert list(file.parent.iterdir()) == [file]


@posix
def test_a_link_and_its_files_permissions_are_kept(file):
    file.chmod(0o600)
    (link := file.with_name("link")).symlink_to(file)
    with replacing(link) as stream:
        stream.write(b"new")
    assert link.is_symlink()
    assert (file.read_bytes(), stat.S_IMODE(file.stat().st_mode)) == (b"new", 0o600)


@posix
def test_a_pipe_is_written_to_and_not_replaced(tmp_path):
    os.mkfifo(pipe := tmp_path / "pipe")
    with os.fdopen(os.open(pipe, os.O_RDONLY | os.O_NONBLOCK), "rb") as reader:
        with replacing(pipe) as stream:
            stream.write(b"new")
        assert reader.read() == b"new"


@posix
def test_a_file_that_the_shell_opened_keeps_what_it_holds(file):
    with file.open("ab") as log, replacing(Path(f"/dev/fd/{log.fileno()}")) as stream:
        stream.write(b" new")
    assert file.read_bytes() == b"old new"


def test_a_read_only_file_is_not_replaced(file, monkeypatch):
    monkeypatch.setattr(os, "access", lambda *_: False)  # no mode would stop root
    with pytest.raises(DialmtError, match="read-only"), replacing(file):
        pass


def test_a_missing_folder(tmp_path):
    with pytest.raises(DialmtError, match="make its folder first"), replacing(tmp_path / "missing" / "out.txt"):
        pass
