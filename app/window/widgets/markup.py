"""Rich text in which the user's words stay text."""

import html
import re
from collections.abc import Iterable

from PySide6.QtGui import QFont, QFontInfo

_LETTERS = "\u0600-\u06ff\u0750-\u077f\u08a0-\u08ff\ufb50-\ufdff\ufe70-\ufefc"
_ARABIC_RUN = re.compile(rf"\+?[{_LETTERS}]+(?:[ +…]+[{_LETTERS}]+)*\+?")


def right_to_left(text: str) -> str:
    """Plain text that reads from the right whatever it starts with, and leaves its neighbours in their order."""
    return f"\u2067{text}\u2069"


def isolate_arabic(text: str) -> str:
    """Plain English that quotes Arabic. Without this, "A → B" with two Arabic words reads backwards."""
    return _ARABIC_RUN.sub(lambda run: right_to_left(run[0]) + "\u200e", text)


def english(text: str, colour: str = "") -> str:
    """Arabic in it is set larger, to be as easy to read."""
    quoted = _ARABIC_RUN.sub(lambda run: f"<big>{run[0]}</big>", html.escape(isolate_arabic(text)))
    return f'<span style="color:{colour}">{quoted}</span>' if colour else quoted


def arabic(text: str, font: QFont, colour: str = "") -> str:
    style = f"font-family:'{font.family()}'; font-size:{font.pointSizeF():.1f}pt; font-weight:{font.weight().value};"
    style += f"color:{colour};" if colour else ""
    return f'<span style="{style}">{html.escape(right_to_left(text))}</span>'


def marked(text: str, spans: Iterable[tuple[int, int]] = (), style: str = "") -> str:
    """The text, with `style` on the spans, which are in order."""
    parts, done = [], 0
    for start, end in spans:
        if start >= done:
            parts += [html.escape(text[done:start]), f'<span style="{style}">{html.escape(text[start:end])}</span>']
            done = end
    return "".join(parts) + html.escape(text[done:])


def paragraph(markup: str, font: QFont) -> str:
    """English whose lines stay evenly spaced where they quote Arabic."""
    height = round(QFontInfo(font).pixelSize() * 1.55)
    return f'<div dir="ltr" style="line-height:{height}px; -qt-line-height-type:fixed">{markup}</div>'


def percent(share: float) -> str:
    return "<1%" if share < 0.005 else f"{share:.0%}"
