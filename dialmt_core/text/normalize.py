"""One spelling for the ways in which the same Arabic letters reach us."""

import re
import unicodedata

MARKS = "\u0610-\u061a\u064b-\u065f\u0670\u06d6-\u06ed\u08d3-\u08ff\u0640"
INVISIBLE = "\u00ad\u061c\u200b-\u200f\u202a-\u202e\u2060-\u2069\ufeff"

_MARK = re.compile(f"[{MARKS}]")
_IGNORED = re.compile(f"[{MARKS}{INVISIBLE}]")
_ORDINARY = re.compile("[\u0621-\u063a\u0641-\u064a]*")
# A word can start with three real ت (تتتبع).
_STRETCH = re.compile(r"(?!^تتت[^ت])(.)\1{2,}")

_KEYBOARDS = str.maketrans("کڪیےېۍہھەۀۃٱڢڧ", "ككييييهههةةافق")
_FOLDS = str.maketrans("أإآٱىة", "اااايه")
_DIALECT_LETTERS = str.maketrans("گڨڭݣچڤڥپژ", "ققققجففبج")
_KEYS = _FOLDS | _DIALECT_LETTERS
# NFKC spells the isolated form of a vowel mark with a space, which would split the word.
_ISOLATED_MARKS = dict.fromkeys([*range(0xFE70, 0xFE80), *range(0xFC5E, 0xFC64)])
_LIGATURES = {0xFDFD: "بسم الله الرحمن الرحيم"}
_WESTERN = str.maketrans("٠١٢٣٤٥٦٧٨٩۰۱۲۳۴۵۶۷۸۹٫٬٪؉؟،؛۔٭﴿﴾", "01234567890123456789.,%‰?,;.*()")


def normalize(word: str) -> str:
    """Ordinary letters, with no vowel marks, tatweel or stretching. A ligature such as ﷺ becomes several words."""
    if not _ORDINARY.fullmatch(word):
        word = unicodedata.normalize("NFKC", word.translate(_ISOLATED_MARKS | _LIGATURES))
        word = _IGNORED.sub("", word).translate(_KEYBOARDS)
    return _STRETCH.sub(_unstretch, word)


def _unstretch(run: re.Match[str]) -> str:
    # The article before a stem in ل is two real letters (اللللله).
    return "لل" if run[1] == "ل" and run.start() <= 2 and run.end() < len(run.string) else run[1]


def strip_marks(text: str) -> str:
    """Without vowel marks and tatweel."""
    return _MARK.sub("", text)


def fold(text: str) -> str:
    """Without the distinctions that people often do not type: marks, hamza on alef, ى against ي, ة against ه."""
    return _MARK.sub("", text).translate(_FOLDS)


def lookup_key(word: str) -> str:
    """A normalised word, folded and with dialect letters (گ چ ڤ پ) as the letters that they stand in for."""
    return word.translate(_KEYS)


def westernize(text: str) -> str:
    """Arabic digits and punctuation as English writes them."""
    return text.translate(_WESTERN)
