"""Tokens that keep their place in the text as typed."""

from dataclasses import dataclass
from enum import StrEnum

import regex

from .normalize import INVISIBLE, MARKS, normalize, ordinary_letters, westernize


class Kind(StrEnum):
    WORD = "word"  # Arabic letters
    LAUGHTER = "laughter"
    NUMBER = "number"
    PUNCTUATION = "punctuation"
    FOREIGN = "foreign"  # a word in another script
    VERBATIM = "verbatim"  # an emoji, URL, @name, #tag or e-mail address


@dataclass(frozen=True, slots=True)
class Token:
    text: str  # as typed: source[start:end]
    start: int
    end: int
    kind: Kind
    norm: str  # a word normalised; digits and punctuation as English writes them; anything else as typed
    tagged: bool = False  # the user marked the word as dialect by typing /DIA after it


_PHRASE = r"[\uFDFA\uFDFB\uFDFD]"  # ligatures of several words, often typed with no space before them
_LETTER = rf"[[\p{{Script=Arabic}}&&\p{{Lo}}]\uFE70-\uFE7F--{_PHRASE}]"
_FOREIGN = r"[[\p{L}\p{M}]--[\p{Script_Extensions=Arabic}\uFE0F\u20E3]]"
_FOREIGN_WORD = rf"(?:{_FOREIGN}|[\u0300-\u036F0-9])"
_URL_LETTER = rf"""[^\s<>"«»“”،؛؟(){INVISIBLE}]"""
# Brackets belong to an address only in pairs, and the punctuation after it does not.
_URL_REST = rf"(?:{_URL_LETTER}|\({_URL_LETTER}{{0,200}}\))*(?<![.,;:!?'\]])"
_EMOJI = r"(?:\p{Extended_Pictographic}[\uFE0E\uFE0F\p{Emoji_Modifier}\U000E0020-\U000E007F]*)"
_NAME = rf"[\w{MARKS}--[{INVISIBLE}]]"
_TOKEN = regex.compile(
    rf"""
      (?P<verbatim>
          (?i:https?://|ftp://|www\.){_URL_REST}
        | [A-Za-z0-9][A-Za-z0-9._%+\-]{{0,63}}@[A-Za-z0-9\-]+(?:\.[A-Za-z0-9\-]+)+
        | [A-Za-z0-9\-]{{1,63}}(?:\.[A-Za-z0-9\-]{{1,63}}){{0,6}}\.[a-z]{{2,6}}/{_URL_REST}
        | [0-9\#*]\uFE0F?\u20E3
        | [@\#]{_NAME}+(?:\.[A-Za-z0-9_]+)*
        | \p{{Regional_Indicator}}{{2}}
        | {_EMOJI}(?:\u200D{_EMOJI})*
        | (?<!\S)(?:[:;]-?[()DPp]+|<3)(?!\w)
      )
    | (?P<word>{_PHRASE}|[{MARKS}]{{0,8}}{_LETTER}(?:[{MARKS}{INVISIBLE}]*{_LETTER})*[{MARKS}]*)(?P<tag>/DIA\b)?
    | (?P<foreign>[0-9]{{0,20}}{_FOREIGN}{_FOREIGN_WORD}*(?:['’.&_\-]{_FOREIGN_WORD}+)*)
    | (?P<number>\d+(?:[.,:/٫٬]\d+)*)
    | (?P<punctuation>\.{{2,}}|[^\s{MARKS}{INVISIBLE}\uFE0F\p{{Cc}}])
    """,
    regex.VERBOSE | regex.VERSION1,
)
_LAUGHTER = regex.compile("ه{3,}+[اة]?ه*|ه++(?:ا++ه++)+ا++ه*|خ{3,}|(?:هي){3,}")
_ARABIC = regex.compile(r"[\p{Script=Arabic}،؛؟٠-٩]", regex.VERSION1)


def tokenize(text: str) -> list[Token]:
    """White space, invisible characters and marks that stand alone belong to no token."""
    tokens = []
    for match in _TOKEN.finditer(text):
        typed, (start, end) = match[0], match.span()
        if word := match["word"]:
            if _LAUGHTER.fullmatch(letters := ordinary_letters(word)):
                tokens.append(Token(typed, start, end, Kind.LAUGHTER, letters))
                continue
            # The words of a ligature share its offsets.
            for norm in normalize(letters).split():
                tokens.append(Token(typed, start, end, Kind.WORD, norm, bool(match["tag"])))
        else:
            kind = Kind(match.lastgroup)
            norm = westernize(typed) if kind in (Kind.NUMBER, Kind.PUNCTUATION) else typed
            tokens.append(Token(typed, start, end, kind, norm))
    return tokens


def has_arabic(text: str) -> bool:
    """Whether there is any Arabic letter, digit or punctuation mark."""
    return _ARABIC.search(text) is not None
