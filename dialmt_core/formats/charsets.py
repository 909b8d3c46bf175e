"""Finds the encoding of text that is likely to be Arabic.

General detectors need a few hundred bytes and confuse the two Arabic code pages; a chat line has twenty.
"""

import codecs
import math
import re

from ..errors import DialmtError

_MARKED = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_WIDE = ("utf-32-le", "utf-32-be", "utf-16-le", "utf-16-be")
_CODE_PAGES = ("cp1256", "iso-8859-6", "cp720", "cp1252")
_SAMPLE_BYTES = 32768

_CONTROL = re.compile(rb"[\x00-\x08\x0e-\x19\x1c-\x1f]")
_NOT_ASCII = re.compile(rb"[\x80-\xff]")
_UNASSIGNED = re.compile("[\x80-\x9f\ufffd]")
_UTF8_ARABIC = re.compile(rb"(?:[\xd8\xd9][\x80-\xbf]){3}|(?:\xef[\xad-\xbb][\x80-\xbf]){2}|\xf0\x9f[\x80-\xbf]{2}")
_FAMILIAR = re.compile("[\t\n\r -\u017f\u0600-\u06ff\u2000-\u206f\u2600-\u27bf\ufb50-\ufefc\U0001f000-\U0001faff]")

# Rough shares of running Arabic text, in characters per thousand.
_SHARES = {
    "ا": 140,
    "ل": 105,
    "ي": 80,
    "منو": 58,
    "رتب": 42,
    "هعدك": 30,
    "ةسفقحأ،\u064e«»“”‘’…–—•€£°\xa0\u200e\u200f": 22,
    "شجصخطإى؟\u064f\u0650\u0652": 10,
    "زذضغثئءـ\u064b\u0651": 5,
    "ظؤآ؛پچگکی\u064c\u064d": 2,
}
_COSTS = {letter: -math.log(share / 1000) for letters, share in _SHARES.items() for letter in letters}
_ODD_COST = 12.0
_ACCENTED = re.compile("(?<=[A-Za-z])[À-ÖØ-öø-ÿ]|[À-ÖØ-öø-ÿ](?=[A-Za-z])|(?<!\\S)à(?!\\S)")
_MISPLACED = re.compile(
    "(?<![ء-\u0652])[ةىؤئ\u064b-\u0652]|[ةى](?=[ء-ي])|[\u064b-\u064d](?=[ب-و])"
    "|[A-Za-z](?=[ء-\u0652])|(?<=[ء-\u0652])[A-Za-z]"
)
# In nats: the best reading must be about a thousand times likelier than the next, and must look like language.
_MARGIN = 7.0
_WORST_MEAN_COST = 4.3


class AmbiguousEncodingError(DialmtError):
    """The bytes do not tell the encoding. `candidates` maps each possible one, likeliest first, to a preview."""

    def __init__(self, name: str, candidates: dict[str, str]) -> None:
        super().__init__(name, candidates)
        self.name, self.candidates = name, candidates

    def __str__(self) -> str:
        readings = ", ".join(f'{encoding} gives "{preview}"' for encoding, preview in self.candidates.items())
        return f"cannot tell the encoding of {self.name} ({readings}); name it with --encoding, or save it as UTF-8"


def resolve_encoding(encoding: str, data: bytes) -> str:
    """The codec for an encoding that the user named."""
    try:
        codecs.getincrementaldecoder(encoding)("replace").decode("a".encode(encoding))
    except (LookupError, ValueError, TypeError, AssertionError) as error:
        raise DialmtError(f"unknown encoding {encoding!r}; try utf-8, utf-16, cp1256 or iso-8859-6") from error
    codec = codecs.lookup(encoding).name
    if codec in ("utf-16", "utf-32") and _marked_encoding(data) != codec:
        return max(f"{codec}-le", f"{codec}-be", key=lambda wide: _familiar_share(data, wide))
    return encoding


def detect_encoding(data: bytes, name: str, *, complete: bool = True) -> str:
    """The encoding of `data`, which is only the start of the text unless `complete`.

    Damaged UTF-8 is still called UTF-8, so that decoding reports the damage.
    """
    if marked := _marked_encoding(data):
        return marked
    head = data[:_SAMPLE_BYTES]
    # Arabic in UTF-16 is also valid UTF-8, with a control character for every other byte.
    if controls := len(_CONTROL.findall(head)):
        wide = max(_WIDE, key=lambda encoding: _familiar_share(head, encoding))
        if _familiar_share(head, wide) > 0.8:
            return wide
        if controls > max(len(head) / 50, 0 if b"\0" in head else 1) and not _is_arabic_utf8(head):
            raise DialmtError(f"{name} is a binary file, not plain text; use a text file (.txt)")
    try:
        codecs.getincrementaldecoder("utf-8")().decode(data, complete)
    except UnicodeDecodeError:
        return "utf-8" if _UTF8_ARABIC.search(data) else _likeliest_code_page(data, name)
    return "utf-8"


def _marked_encoding(data: bytes) -> str | None:
    return next((encoding for mark, encoding in _MARKED if data.startswith(mark)), None)


def _is_arabic_utf8(head: bytes) -> bool:
    return bool(_UTF8_ARABIC.search(head)) and "\ufffd" not in head.decode("utf-8", "replace")[:-1]


def _familiar_share(data: bytes, encoding: str) -> float:
    text = data[:_SAMPLE_BYTES].decode(encoding, "replace")
    return len(_FAMILIAR.findall(text)) / max(len(text), 1)


def _likeliest_code_page(data: bytes, name: str) -> str:
    first = _NOT_ASCII.search(data)
    start = max(first.start() - 10, 0) if first else 0
    sample = data[start : start + _SAMPLE_BYTES]
    readings = {sample.decode("utf-8", "replace"): "utf-8"}
    for encoding in _CODE_PAGES:
        if not _UNASSIGNED.search(text := sample.decode(encoding, "replace")):
            readings.setdefault(text, encoding)
    # One stray byte is no evidence of UTF-8: something must have survived.
    costs = {text: _cost(text) for text in readings if not text.replace("\ufffd", "").isascii()}
    lowest = min(costs.values())
    likely = sorted(costs, key=costs.__getitem__)
    if lowest <= _WORST_MEAN_COST * len(_NOT_ASCII.findall(sample)) + _MARGIN:
        likely = [text for text in likely if costs[text] < lowest + _MARGIN]
        if len(likely) == 1:
            return readings[likely[0]]
    if readings[likely[0]] == "utf-8":
        return "utf-8"
    pages = [text for text in likely if readings[text] != "utf-8"]
    raise AmbiguousEncodingError(name, {readings[text]: _preview(text) for text in pages})


def _cost(text: str) -> float:
    """How unlike Arabic, or a European language, the characters beyond ASCII are: a negative log probability."""
    text, accented = _ACCENTED.subn("e", text)
    letters = sum(_COSTS.get(character, _ODD_COST) for character in text if not character.isascii())
    articles = len(re.findall(r"\b[وب]?ال", text))
    return letters + 4 * accented + 6 * len(_MISPLACED.findall(text)) - 1.5 * articles


def _preview(text: str) -> str:
    return "".join(filter(str.isprintable, " ".join(text.split())[:40]))
