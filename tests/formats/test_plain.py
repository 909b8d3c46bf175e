import gzip
import io
import os
import zipfile

import pytest
from hypothesis import given
from hypothesis import strategies as st

from dialmt_core.errors import DialmtError
from dialmt_core.formats import plain
from dialmt_core.formats.plain import AmbiguousEncodingError, read_text, stream_lines, write_text

LINES = ("Chat, 3 May", "بدي روح عالبيت هلق، شو رأيك؟", "", "مش عارف والله. بكرا منحكي", "  ok 3.5")
ENCODINGS = ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1256", "iso-8859-6", "cp720"]


class Pipe(io.BufferedIOBase):
    """Gives its bytes a few at a time."""

    def __init__(self, data, size):
        self.data, self.size = data, size

    def read1(self, _most=-1):
        chunk, self.data = self.data[: self.size], self.data[self.size :]
        return chunk


def streamed(data, size=65536, encoding=None, longest=1000):
    return tuple(stream_lines(Pipe(data, size), "input", encoding, longest=longest))


@pytest.fixture(params=["file", "stream"])
def read(request, tmp_path):
    def from_file(data, encoding=None):
        (path := tmp_path / "input").write_bytes(data)
        return read_text(path, encoding).lines

    return from_file if request.param == "file" else streamed


def zipped(name):
    with zipfile.ZipFile(data := io.BytesIO(), "w") as archive:
        archive.writestr(name, "text")
    return data.getvalue()


@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("encoding", ENCODINGS)
def test_every_encoding_and_line_ending_gives_the_clean_lines(read, encoding, newline):
    lines = tuple(line.translate(dict.fromkeys(map(ord, "،؟"))) for line in LINES) if encoding == "cp720" else LINES
    assert read(newline.join([*lines, ""]).encode(encoding)) == lines


@pytest.mark.parametrize(
    ("text", "lines"),
    [
        ("", ()),
        ("\ufeff", ()),
        ("\n", ("",)),
        ("شو", ("شو",)),
        ("شو\n\n", ("شو", "")),
        ("مش عارف\0\0\n", ("مش عارف\0\0",)),
        ("a\r\nb\nc\r", ("a", "b", "c")),
        ("شو\u2028في\x0c\x85ما", ("شو\u2028في\x0c\x85ما",)),
    ],
)
def test_what_counts_as_a_line(read, text, lines):
    assert read(text.encode()) == lines


def test_a_code_page_is_found_after_a_long_english_start(read):
    assert read(("English\n" * 20_000 + LINES[1]).encode("cp1256"))[-1] == LINES[1]


def test_a_european_code_page_is_not_taken_for_arabic(read):
    assert read("Déjà vu à l'école, très tôt".encode("cp1252")) == ("Déjà vu à l'école, très tôt",)


def test_an_ambiguous_encoding_is_asked_for(read):
    data = "لا".encode("cp1256")
    with pytest.raises(AmbiguousEncodingError, match="--encoding") as raised:
        read(data)
    assert raised.value.candidates["cp1256"] == "لا"
    assert len(raised.value.candidates) > 1
    assert read(data, encoding="windows-1256") == ("لا",)


@pytest.mark.parametrize("encoding", ["utf-16-le", "utf-16-be", "utf-16"])
def test_naming_utf16_leaves_the_byte_order_to_be_found(read, encoding):
    assert read(LINES[1].encode(encoding), encoding="UTF-16") == (LINES[1],)


@pytest.mark.parametrize("encoding", ["arabic-ish", "hex", "rot13", "idna", "undefined"])
def test_an_unknown_encoding(read, encoding):
    with pytest.raises(DialmtError, match="unknown encoding"):
        read(b"text\n", encoding=encoding)


@pytest.mark.parametrize(
    "data",
    [
        f"{LINES[1]}\nمش".encode() + b"\xff" + "عارف\n".encode(),
        f"{LINES[1]}\nمش".encode()[:-1],
        f"{LINES[1]}\nمش".encode("utf-16")[:-1],
    ],
)
def test_damage_is_reported_with_its_line(read, data):
    with pytest.raises(DialmtError, match="line 2: bytes that are not valid UTF-"):
        read(data)


@pytest.mark.parametrize(
    ("data", "kind"),
    [
        (b"%PDF-1.7\n1 0 obj\n", "a PDF"),
        (zipped("word/document.xml"), "a Word document"),
        (zipped("xl/workbook.xml"), "an Excel workbook"),
        (zipped("chat.txt"), "a zip archive"),
        (gzip.compress(b"text", mtime=0), "an archive"),
        (b"{\\rtf1\\ansi text}", "a rich text"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "an image"),
        (b"OggS\0\2" + bytes(20), "a recording"),
        (b"\x7fELF\2\1\1" + bytes(range(256)), "a binary file"),
        (bytes(100), "a binary file"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_other_kinds_of_file_are_named(read, data, kind):
    with pytest.raises(DialmtError, match=f"input is {kind}.*; "):
        read(data)


def test_paths_that_hold_no_text(tmp_path, monkeypatch):
    monkeypatch.setattr(plain, "MAX_FILE_BYTES", 3)
    (tmp_path / "large").write_text("four")
    for name, problem in [
        ("", "is a folder"),
        ("missing", "does not exist"),
        ("large", "is over"),
        ("x" * 300, "cannot"),
    ]:
        with pytest.raises(DialmtError, match=problem):
            read_text(tmp_path / name)


@pytest.mark.skipif(not hasattr(os, "mkfifo"), reason="needs named pipes")
def test_a_named_pipe_is_refused_without_waiting(tmp_path):
    os.mkfifo(tmp_path / "pipe")
    with pytest.raises(DialmtError, match="a pipe"):
        read_text(tmp_path / "pipe")


@pytest.mark.parametrize("first", ["hello\n", "شو بدك\n"])
def test_a_line_is_given_before_the_next_arrives(first):
    pipe = Pipe(first.encode() + b"more\n", len(first.encode()))
    assert next(stream_lines(pipe, "input", longest=100)) == first.strip()
    assert pipe.data == b"more\n"


def test_an_endless_line_is_not_read_to_its_end():
    pipe = Pipe(b"a" * 10**6, 65536)
    (line,) = stream_lines(pipe, "input", longest=100)
    assert len(line) > 100
    assert pipe.data


@given(st.sampled_from(ENCODINGS[:8]), st.sampled_from(["\n", "\r\n", "\r"]), st.integers(1, 40), st.integers(0, 1))
def test_the_size_of_a_pipes_chunks_changes_nothing(encoding, newline, size, first):
    assert streamed(newline.join(LINES[first:]).encode(encoding), size) == LINES[first:]


@given(st.binary(max_size=60) | st.text(max_size=30).map(str.encode), st.integers(1, 70))
def test_any_bytes_give_sound_text_or_one_line_of_error(data, size):
    try:
        text = "".join(streamed(data, size))
    except DialmtError as error:
        text = str(error)
    assert not {"\r", "\n"} & set(text.encode().decode())


def test_what_is_written_reads_back(tmp_path):
    write_text(tmp_path / "out", LINES, "\r\n")
    assert read_text(tmp_path / "out") == plain.TextFile(LINES, "utf-8", "\r\n")
