"""The colours of the light and dark themes, and the style that is made from them."""

from dataclasses import asdict, dataclass
from string import Template

from PySide6.QtGui import QColor, QPalette


@dataclass(frozen=True, slots=True)
class Theme:
    window: str
    paper: str
    raised: str  # behind a row or a button under the mouse
    border: str
    line: str
    text: str
    muted: str
    accent: str  # the picked words, the best path
    accent_wash: str
    on_accent: str
    dialect: str  # selected words, dialect morphemes
    dialect_wash: str
    warning: str  # guesses, errors
    warning_wash: str
    good: str


LIGHT = Theme(
    window="#eef0f3",
    paper="#ffffff",
    raised="#f2f4f7",
    border="#d8dde4",
    line="#aab3bf",
    text="#1b222c",
    muted="#5c6775",
    accent="#0b6a8a",
    accent_wash="#dbeff6",
    on_accent="#ffffff",
    dialect="#955800",
    dialect_wash="#fdf0d3",
    warning="#b42318",
    warning_wash="#fde9e7",
    good="#1a7345",
)
DARK = Theme(
    window="#14171c",
    paper="#1e232a",
    raised="#282e37",
    border="#333b46",
    line="#5a6573",
    text="#e7eaee",
    muted="#9da8b6",
    accent="#62c4e6",
    accent_wash="#193c4a",
    on_accent="#0c1b22",
    dialect="#f0b95c",
    dialect_wash="#40341c",
    warning="#ff9388",
    warning_wash="#462422",
    good="#66cf96",
)

_STYLE = Template("""
QMainWindow::separator { background: $window; width: 6px; height: 6px; }
QMainWindow::separator:hover { background: $border; }
QMenuBar { background: $window; }
QToolBar { background: $window; border: none; padding: 2px 6px 4px 6px; spacing: 2px; }
QToolBar::separator { background: $border; width: 1px; margin: 5px 8px; }
QToolBar QLabel { color: $muted; padding: 0 4px 0 6px; }
QToolButton { border: 1px solid transparent; border-radius: 5px; padding: 4px 6px; }
QToolButton:hover, QToolButton:checked { background: $accent_wash; }
QToolButton:focus, QToolButton:checked { border-color: $accent; }
QStatusBar::item { border: none; }
QStatusBar QLabel { color: $muted; padding: 0 6px; }
QCheckBox::indicator:unchecked { border: 1px solid $line; background: $paper; width: 12px; height: 12px; }
QProgressBar { background: $border; border: none; border-radius: 3px; }
QProgressBar::chunk { background: $good; border-radius: 3px; }
QMainWindow > QTabBar { qproperty-drawBase: 0; }
QMainWindow > QTabBar::tab { color: $muted; padding: 2px 10px; border: none; border-bottom: 2px solid transparent; }
QMainWindow > QTabBar::tab:selected { color: $text; border-bottom-color: $accent; }
QToolTip { background: $paper; color: $text; border: 1px solid $line; padding: 4px; }

#paneTitle, #paneBody { background: $paper; border: 1px solid $border; }
#paneTitle { border-bottom: none; border-top-left-radius: 7px; border-top-right-radius: 7px; }
#paneBody { border-top: none; border-bottom-left-radius: 7px; border-bottom-right-radius: 7px; }
#paneName { font-weight: 600; }
#paneTitle[active="true"] #paneName { color: $accent; text-decoration: underline; }
#paneTitle QToolButton, #paneBody QToolButton { color: $accent; padding: 1px 5px; }
#paneTitle QToolButton:disabled { color: $line; }
#paneBody QAbstractScrollArea { border: none; }
#paneBody QTableView { selection-background-color: transparent; outline: none; }
#paneBody QLineEdit, FindBar QLineEdit { border: 1px solid $line; border-radius: 5px; padding: 2px 4px; }
#paneBody QLineEdit:focus, FindBar QLineEdit:focus { border-color: $accent; }
#link { color: $accent; padding: 0 4px; }
#muted { color: $muted; }
#problem { color: $warning; }
#notice { background: $dialect_wash; border-radius: 5px; }
#notice[error="true"] { background: $warning_wash; }

QScrollBar { background: transparent; margin: 1px; }
QScrollBar:vertical { width: 9px; }
QScrollBar:horizontal { height: 9px; }
QScrollBar::handle { background: $line; border-radius: 3px; }
QScrollBar::handle:vertical { min-height: 24px; }
QScrollBar::handle:horizontal { min-width: 24px; }
QScrollBar::handle:hover { background: $muted; }
QScrollBar::add-line, QScrollBar::sub-line { width: 0; height: 0; }
QScrollBar::add-page, QScrollBar::sub-page { background: transparent; }
QAbstractScrollArea::corner { background: transparent; }
""")


def style_sheet(theme: Theme) -> str:
    return _STYLE.substitute(asdict(theme))


def palette(theme: Theme) -> QPalette:
    role = QPalette.ColorRole
    colours = QPalette(QColor(theme.raised), QColor(theme.window))
    roles = {
        theme.text: (role.WindowText, role.Text, role.ButtonText, role.ToolTipText),
        theme.muted: (role.PlaceholderText,),
        theme.paper: (role.Base, role.ToolTipBase),
        theme.raised: (role.AlternateBase,),
        theme.accent: (role.Highlight, role.Link, role.Accent),
    }
    for colour, uses in roles.items():
        for use in uses:
            colours.setColor(use, QColor(colour))
    colours.setColor(role.HighlightedText, QColor(theme.on_accent))
    for use in roles[theme.text]:
        colours.setColor(QPalette.ColorGroup.Disabled, use, QColor(theme.line))
    return colours
