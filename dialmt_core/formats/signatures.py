"""Names the files that people mistake for plain text, by their first bytes."""

import re

from ..errors import DialmtError

_SAVE = "save it as plain text (.txt) and use that"
_UNPACK = "unpack it and use a text file from it"
_KINDS = (
    (rb"\s{0,8}%PDF-\d", "a PDF", "copy its text into a plain text file (.txt) and use that"),
    (rb"PK\x03\x04.*word/(?:document|_rels)", "a Word document", _SAVE),
    (rb"PK\x03\x04.*xl/(?:work|_rels)", "an Excel workbook", _SAVE),
    (rb"PK\x03\x04.*(?:ppt/slide|vnd\.oasis\.opendocument)", "an office document", _SAVE),
    (rb"\xd0\xcf\x11\xe0\xa1\xb1", "a Word or Excel document", _SAVE),
    (rb"\{\\rtf\d", "a rich text (RTF) document", _SAVE),
    (rb"PK\x03\x04|PK\x05\x06", "a zip archive", _UNPACK),
    (rb"\x1f\x8b\x08|BZh\d1AY|\xfd7zXZ|7z\xbc\xaf|Rar!\x1a|\x28\xb5\x2f\xfd|.{257}ustar[\0 ]", "an archive", _UNPACK),
    (
        rb"\x89PNG|\xff\xd8\xff|GIF8[79]a|II\*\0|MM\0\*|BM.{4}\0{4}|RIFF.{4}WEBP|\0.{3}ftyp(?:hei|avif)",
        "an image",
        "get its text with an OCR program and use that",
    ),
    (rb"ID3[\2-\4]|OggS\0|fLaC\0|RIFF.{4}(?:WAVE|AVI )|\0.{3}ftyp", "a recording", "use a transcript of it"),
)


def refuse_other_formats(data: bytes, name: str) -> None:
    for signature, kind, remedy in _KINDS:
        if re.match(signature, data[:65536], re.DOTALL):
            raise DialmtError(f"{name} is {kind}, not plain text; {remedy}")
