"""What the engine is doing, how far the work has come, and whether it is saved."""

from PySide6.QtWidgets import QProgressBar, QStatusBar

from dialmt_core.store.records import SegmentState

from .widgets.labels import plain_label, text_button
from .workbench import Workbench

_NEWS_TIME = 8000  # ms


class StatusBar(QStatusBar):
    def __init__(self, bench: Workbench) -> None:
        super().__init__(sizeGripEnabled=False)
        self._bench = bench
        self.activity, self.pretranslating = plain_label(), plain_label()
        self.progress, self.saving = plain_label(), plain_label()
        self.cancel = text_button("Cancel", "Stop the pre-translation (Shift+F5)")
        self.cancel.setObjectName("link")
        self._bar = QProgressBar(textVisible=False)
        self._bar.setAccessibleName("Words confirmed")
        self._bar.setFixedSize(90, 6)
        self.addWidget(self.activity)
        for widget in (self.pretranslating, self.cancel, self._bar, self.progress, self.saving):
            self.addPermanentWidget(widget)
        self.cancel.clicked.connect(bench.pretranslation.cancel)
        bench.said.connect(lambda news: self.showMessage(news, _NEWS_TIME))
        bench.pending_changed.connect(self._show_activity)
        bench.pretranslation.advanced.connect(self._show_pretranslation)
        for signal in (bench.document.opened, bench.document.edited):
            signal.connect(self._show_progress)
        for signal in (bench.storage.started, bench.storage.saving_changed):
            signal.connect(self._show_saving)
        self._show_pretranslation()

    def _show_progress(self) -> None:
        segments, words = self._bench.document.progress.segments, self._bench.document.progress.words
        done = SegmentState.CONFIRMED
        self.progress.setText(
            f"{segments[done]:,} of {segments.total():,} confirmed · {words[done]:,} of {words.total():,} words"
        )
        lines = (
            f"{state.capitalize()}: {segments[state]:,} segments, {words[state]:,} words" for state in SegmentState
        )
        self.progress.setToolTip("\n".join(lines))
        self._bar.setMaximum(max(words.total(), 1))
        self._bar.setValue(words[done])

    def _show_pretranslation(self) -> None:
        work = self._bench.pretranslation
        self.pretranslating.setText(f"Pre-translating: {work.done:,} of {work.total:,}" if work.running else "")
        self.cancel.setVisible(work.running)

    def _show_saving(self) -> None:
        self.saving.setText("Saved as you type" if self._bench.storage.saved else "Not saved")

    def _show_activity(self) -> None:
        work = "Translating…" if self._bench.translator.loaded else "Loading the models…"
        self.activity.setText(work if self._bench.pending else "")
