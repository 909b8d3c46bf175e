"""Rich text in which the user's words stay text."""

import html
import re

from PySide6.QtGui import QFont

_LETTERS = "\u0600-\u06ff\u0750-\u077f\u08a0-\u08ff\ufb50-\ufdff\ufe70-\ufefc"
_ARABIC_RUN = re.compile(rf"\+?[{_LETTERS}]+(?:[ +…]+[{_LETTERS}]+)*\+?")


def right_to_left(text: str) -> str:
    """Plain text that reads from the right whatever it starts with, and leaves its neighbours in their order."""
    return f"\u2067{text}\u2069"


def isolate_arabic(text: str) -> str:
    """Plain English that quotes Arabic. Without this, "A → B" with two Arabic words reads backwards."""
    return _ARABIC_RUN.sub(lambda run: right_to_left(run[0]) + "\u200e", text)


def english(text: str, colour: str = "") -> str:
    return _span(isolate_arabic(text), f"color:{colour}" if colour else "")


def arabic(text: str, font: QFont, colour: str = "", *, underline: bool = False) -> str:
    style = f"font-family:'{font.family()}'; font-size:{font.pointSizeF():.1f}pt; font-weight:{font.weight().value};"
    style += f"color:{colour};" if colour else ""
    return _span(right_to_left(text), style + ("text-decoration:underline" if underline else ""))


def percent(share: float) -> str:
    return "<1%" if share < 0.005 else f"{share:.0%}"


def _span(text: str, style: str) -> str:
    return f'<span style="{style}">{html.escape(text)}</span>'
