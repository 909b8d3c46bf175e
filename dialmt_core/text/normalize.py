"""One spelling for the ways in which the same Arabic letters reach us."""

import re
import unicodedata

MARKS = "\u0610-\u061a\u064b-\u065f\u0670\u06d6-\u06ed\u08d3-\u08ff\u0640"
INVISIBLE = "\u00ad\u061c\u200b-\u200f\u202a-\u202e\u2060-\u2069\ufeff"

_MARK = re.compile(f"[{MARKS}]")
_IGNORED = re.compile(f"[{MARKS}{INVISIBLE}]")
_ORDINARY = re.compile("[\u0621-\u063a\u0641-\u064a]*")
_STRETCH = re.compile(r"(.)\1{2,}")
# A verb can start with three real ت (تتتبع), also after its clitics.
_THREE_TAS = re.compile("[وف]?[سلبح]?(?=تتت[^ت]{2})")

_KEYBOARDS = str.maketrans("کڪیےېۍہھەۀۃٱڢڧ", "ككييييهههةةافق")
_FOLDS = str.maketrans("أإآٱىة", "اااايه")
_DIALECT_LETTERS = str.maketrans("گڨڭݣچڤڥپژ", "ققققجففبج")
_KEYS = _FOLDS | _DIALECT_LETTERS
# NFKC spells the isolated form of a vowel mark with a space, which would split the word.
_ISOLATED_MARKS = dict.fromkeys([*range(0xFE70, 0xFE80), *range(0xFC5E, 0xFC64)])
_LIGATURES = {0xFDFD: "بسم الله الرحمن الرحيم"}
# Most fonts draw ﷲ without its alef, so text from a PDF has another before it.
_ALEF_OF_ALLAH = re.compile("[\u0627\ufe8d\ufe8e](?=\ufdf2)")
_WESTERN = str.maketrans("٠١٢٣٤٥٦٧٨٩۰۱۲۳۴۵۶۷۸۹٫٬٪؉؟،؛۔٭﴿﴾", "01234567890123456789.,%‰?,;.*()")


def normalize(word: str) -> str:
    """Ordinary letters, with no vowel marks, tatweel or stretching. A ligature such as ﷺ becomes several words."""
    return _STRETCH.sub(_unstretch, ordinary_letters(word))


def ordinary_letters(word: str) -> str:
    """As `normalize`, but with stretched letters left as they are."""
    if _ORDINARY.fullmatch(word):
        return word
    word = unicodedata.normalize("NFKC", _ALEF_OF_ALLAH.sub("", word).translate(_ISOLATED_MARKS | _LIGATURES))
    return _IGNORED.sub("", word).translate(_KEYBOARDS)


def _unstretch(run: re.Match[str]) -> str:
    if run[0] == "تتت" and (clitics := _THREE_TAS.match(run.string)) and clitics.end() == run.start():
        return run[0]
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
