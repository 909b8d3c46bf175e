"""Finds the header, the source and the translation in rows of cells."""

import re
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass

from ..errors import DialmtError
from ..text.normalize import fold
from .segments import Column

Rows = Mapping[int, Mapping[int, str]]  # cells that are not blank, by row and column from 0, in order

ARABIC = re.compile("[ء-يٱ-ۓ\ufb50-\ufdff\ufe70-\ufefc]")
_LETTER = re.compile(r"[^\W\d_]")
_NUMBER = re.compile(r"[\W_]*\d[\W\d]*")
_SAMPLE_ROWS = 500
_TITLE_ROWS = 20
# A heading is made of these words and no others.
_HEADINGS = {
    role: frozenset(fold(words).split())
    for role, words in {
        "source": "source src arabic ar ara dialect original المصدر الأصل الأصلي عربي العربي العربية بالعربية "
        "بالعربي اللهجة العامية",
        "target": "target tgt trg english en eng translation translated الترجمة ترجمة إنجليزي الإنجليزي الإنجليزية "
        "بالإنجليزية بالإنجليزي إنكليزي الإنكليزية",
        "note": "note notes comment comments description definition context ملاحظة ملاحظات التعريف الوصف السياق",
        "any": "text string term terms word phrase sentence segment message us gb eg sa النص نص الجملة جملة "
        "الكلمة العبارة المصطلح مصطلح الرسالة التعليق",
        "other": "id no number name speaker date time رقم الرقم م الاسم المتحدث المرسل التاريخ الوقت",
    }.items()
}


def column_letter(index: int) -> str:
    return (column_letter(index // 26 - 1) if index >= 26 else "") + chr(65 + index % 26)


def column_index(letters: str) -> int:
    return sum((ord(letter) - 64) * 26**power for power, letter in enumerate(reversed(letters.upper()))) - 1


def has_words(text: str) -> bool:
    """Whether there is anything to translate: a letter or an Arabic digit."""
    return bool(_LETTER.search(text) or re.search("[٠-٩۰-۹]", text))


@dataclass(frozen=True, slots=True)
class Layout:
    headings: Mapping[int, str]
    body: Rows  # what is under the header
    source: int
    target: int  # the source's own column if there is none for translations
    note: int | None

    @property
    def in_place(self) -> bool:
        return self.source == self.target

    def beside(self, row: int) -> tuple[str, str]:
        """The row's translation and note."""
        cells = self.body[row]
        target = "" if self.in_place else cells.get(self.target, "")
        return target.strip(), "" if self.note is None else cells.get(self.note, "").strip()

    def columns(self, sheet: str) -> list[Column]:
        samples = {self.source: "", self.target: ""} | dict.fromkeys(self.headings, "")
        for cells in reversed(list(self.body.values())[:_SAMPLE_ROWS]):
            samples.update(cells)
        return [
            Column(sheet, column_letter(at), self.headings.get(at, ""), text, at == self.source, at == self.target)
            for at, text in sorted(samples.items())
        ]


def find_layout(
    rows: Rows, name: str, source: str | None = None, target: str | None = None, header: int | None = None
) -> Layout:
    """`source` and `target` are the user's choice of columns; `header` is a row that the file marks as one."""
    sample = list(rows.items())[:_SAMPLE_ROWS]
    arabic: Counter[int] = Counter()
    letters: Counter[int] = Counter()
    for _, cells in sample:
        for index, text in cells.items():
            arabic[index] += len(ARABIC.findall(text, 0, 200))
            letters[index] += len(_LETTER.findall(text, 0, 200))
    likeliest = max(sorted(letters), key=lambda index: (arabic[index], letters[index]), default=0)
    if header is None:
        named = {choice.strip().casefold() for choice in (source, target) if choice and not choice.isdigit()}
        header = _header(sample, likeliest, arabic[likeliest] > 0, named)
    headings = {index: text.strip() for index, text in rows.get(header, {}).items()}
    roles = {index: _role(text) for index, text in headings.items()}
    # A column headed "dialect" may hold only the dialects' names.
    marked = [index for index in roles if roles[index] == "source" and arabic[index] * 2 >= arabic[likeliest]]
    chosen = _named(source, headings, name) if source else next(iter(marked), likeliest)
    if source and chosen not in letters:
        raise DialmtError(f"column {source} of {name} is empty; choose one of {_choices(headings, letters)}")
    others = {roles[index]: index for index in reversed(roles) if index != chosen}
    if roles.get(chosen) == "target" and "source" in others:
        others["target"] = others["source"]  # the file was made from English into Arabic
    into = _named(target, headings, name) if target else others.get("target", chosen) if target is None else chosen
    body = {number: cells for number, cells in rows.items() if number > header}
    return Layout(headings, body, chosen, into, others.get("note"))


def _header(sample: list[tuple[int, Mapping[int, str]]], column: int, is_arabic: bool, named: set[str]) -> int:
    """The header's row, or -1. Rows above it that fill fewer cells are titles."""
    widths = Counter(len(cells) for _, cells in sample)
    usual = max(widths, key=lambda width: (widths[width], width), default=0)
    for number, cells in sample[:_TITLE_ROWS]:
        text = cells.get(column, "")
        full = len(cells) >= min(usual, 2)
        if _is_term(cells):
            break
        known = sum(bool(_role(cell)) or cell.strip().casefold() in named for cell in cells.values())
        if full and (_role(text) or known > 1 or text.strip().casefold() in named):
            return number
        if len(cells) >= usual > 1:
            worded = all(_LETTER.search(cell) for cell in cells.values())
            below = [row for other, row in sample if other > number][:_TITLE_ROWS]
            over_numbers = len(below) > 1 and any(
                all(_NUMBER.fullmatch(row.get(at, "")) for row in below) for at in cells
            )
            over_arabic = is_arabic and text and not ARABIC.search(text)
            return number if worded and (over_numbers or over_arabic) else -1
        if usual == 1 and ARABIC.search(text):
            break
    return -1


def _is_term(cells: Mapping[int, str]) -> bool:
    """Whether the row pairs a word that could be a heading, such as "name", with its own translation."""
    pair = list(cells.values())[:2]
    scripts, roles = {bool(ARABIC.search(text)) for text in pair}, set(map(_role, pair))
    return len(scripts) == 2 and len(roles) == 1 and "" not in roles


def _role(heading: str) -> str:
    words = set(re.findall(r"[^\W_]+", re.sub("^(source|target)", r"\1 ", fold(heading[:80]).strip().lower())))
    rest = words - _HEADINGS["any"]
    if not rest:
        return "any" if words else ""
    return next((role for role, known in _HEADINGS.items() if rest <= known), "")


def _named(choice: str, headings: Mapping[int, str], name: str) -> int:
    choice = choice.strip()
    for index, heading in headings.items():
        if heading.casefold() == choice.casefold():
            return index
    if re.fullmatch("[A-Za-z]|[A-Z]{2}", choice):
        return column_index(choice)
    if re.fullmatch("[1-9][0-9]{0,2}", choice):
        return int(choice) - 1
    known = f" or one of {_choices(headings, headings)}" if headings else ""
    raise DialmtError(f"{name} has no column {choice!r}; give its letter, its number{known}")


def _choices(headings: Mapping[int, str], indexes: Mapping[int, object]) -> str:
    return ", ".join(" ".join(headings.get(index, column_letter(index)).split()) for index in sorted(indexes)[:20])
