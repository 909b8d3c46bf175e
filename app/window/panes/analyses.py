"""What ADAM says about the picked words, and how each segmenter splits them."""

from PySide6.QtWidgets import QTextBrowser

from dialmt_core.elissa.result import Word
from dialmt_core.morphology.analysis import Analysis, Morpheme

from ..widgets import markup
from ..workbench import Workbench
from .pane import Pane
from .segmentations import Segmentations

_MOST_ANALYSES = 40  # of one word


class AnalysesPane(Pane):
    def __init__(self, bench: Workbench) -> None:
        super().__init__("Analyses", bench)
        self.page = QTextBrowser(openLinks=False)
        self.page.setAccessibleName("Analyses")
        self.page.setMinimumHeight(40)
        self.set_content(self.page)
        self._segmentations = Segmentations(bench, self._draw)
        self._split = self.add_button("Segmentations", "Show how each segmenter splits the word", self.show_picked)
        self._split.setCheckable(True)
        self._all = self.add_button("All", "Show every analysis, likeliest first, or only the best", self._draw)
        self._all.setCheckable(True)

    def show_picked(self) -> None:
        self._segmentations.follow(self._picked_words() if self._split.isChecked() else [])
        self._draw()

    def _picked_words(self) -> list[Word]:
        translation, picked = self.bench.translation, self.bench.picked
        return [w for w in translation.words if picked.overlaps(w.start, w.end)] if translation and picked else []

    def _draw(self) -> None:
        words = self._picked_words()
        count = sum(len(word.analyses) for word in words)
        self._all.setText(f"All {count}")
        self._all.setVisible(count > len(words))
        self.page.setFont(self.bench.appearance.latin())
        hint = markup.english("Pick an Arabic word in any pane.", self.bench.appearance.theme.muted)
        parts = [self._segmentations.html(), *map(self._word, words)]
        self.page.setHtml(self._rule().join(filter(None, parts)) or hint)

    def _rule(self) -> str:
        return f'<hr style="background-color:{self.bench.appearance.theme.border}">'

    def _word(self, word: Word) -> str:
        appearance = self.bench.appearance
        if not word.analyses:
            return f"<div>{markup.arabic(word.text, appearance.arabic(1.7))} has no analysis.</div>"
        shown = word.analyses[: _MOST_ANALYSES if self._all.isChecked() else 1]
        return self._rule().join(map(self._analysis, shown))

    def _analysis(self, analysis: Analysis) -> str:
        appearance = self.bench.appearance
        theme = appearance.theme
        # Qt lays a table out from the left, whatever the text's direction.
        cells = "".join(map(self._morpheme, reversed(analysis.morphemes)))
        groups = ", ".join(self.bench.dialects.get(group, group) for group in sorted(analysis.dialects))
        if len(analysis.dialects) == len(self.bench.dialects) - 1:  # the names include MSA
            groups = "all dialects"
        facts = " · ".join([analysis.pos, groups or "MSA", markup.percent(analysis.probability)])
        features = " · ".join(
            markup.english(name)
            if value == "yes"
            else markup.english(f"{name}\u00a0", theme.muted) + markup.english(value)
            for name, value in analysis.features.items()
        )
        meaning = f"<b>{markup.english(analysis.gloss)}</b>"
        if analysis.guessed:
            meaning = f"<b>{markup.english('? Guess: the stem is in no dictionary', theme.warning)}</b>"
        lemma = markup.arabic(analysis.lemma, appearance.arabic(1.8, bold=True))
        return (
            f'<table width="100%" cellspacing="3" cellpadding="2"><tr>{cells}</tr></table>'
            f'<table width="100%" cellspacing="0" cellpadding="2"><tr>'
            f'<td valign="middle" dir="ltr">{meaning}<br>{markup.english(facts, theme.muted)}</td>'
            f'<td valign="middle" align="right">{lemma}</td></tr>'
            f'<tr><td colspan="2" dir="ltr">{features}</td></tr></table>'
        )

    def _morpheme(self, morpheme: Morpheme) -> str:
        appearance = self.bench.appearance
        theme = appearance.theme
        form = markup.arabic(morpheme.form or "∅", appearance.arabic(1.7, bold=morpheme.role == "stem"))
        role = f"dialect {morpheme.role}" if morpheme.dialectal else morpheme.role
        return (
            f'<td align="center" bgcolor="{theme.dialect_wash if morpheme.dialectal else theme.raised}">'
            f"{form}<br>{markup.english(morpheme.gloss)}<br>"
            f"<small>{markup.english(role, theme.dialect if morpheme.dialectal else theme.muted)}</small></td>"
        )
