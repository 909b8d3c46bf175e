"""Makes the README's picture of the workbench, from the real window and engine. Needs no display."""

import argparse
import os
import sys
import tempfile
from pathlib import Path

from PySide6.QtCore import QEvent, QEventLoop
from PySide6.QtWidgets import QApplication

from dialmt_app.window.application import create_application
from dialmt_app.window.main_window import MainWindow
from dialmt_app.window.spans import Span
from dialmt_core.elissa.result import Word
from dialmt_core.paths import cache_folder

PICTURE = Path(__file__).resolve().parents[1] / "docs" / "images" / "workbench.png"


def settle(window: MainWindow) -> None:
    bench = window.bench
    while bench.busy:
        QApplication.processEvents(QEventLoop.ProcessEventsFlag.WaitForMoreEvents)
    QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)  # as a running event loop would
    QApplication.processEvents()


def dialect_morphemes(word: Word) -> int:
    return len(word.analyses[0].morphemes) if word.analyses and word.analyses[0].dialects else 0


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("picture", nargs="?", type=Path, default=PICTURE)
    parser.add_argument("--theme", choices=("light", "dark"), default="light")
    parser.add_argument("--segment", type=int, default=1, help="of the sample")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as home:
        os.environ["DIALMT_CACHE"] = str(cache_folder())
        os.environ.update(DIALMT_HOME=home, QT_QPA_PLATFORM="offscreen", QT_SCALE_FACTOR="2")
        create_application()
        window = MainWindow()
        bench = window.bench
        bench.appearance.choose(options.theme)
        window.resize(1366, 768)
        window.show()
        window.start()
        settle(window)
        bench.document.move_to(options.segment - 1)
        settle(window)
        if bench.translation is None:
            window.close()
            sys.exit(bench.problem)
        richest = max(bench.translation.words, key=dialect_morphemes)
        bench.pick(Span(richest.start, richest.end))
        window.view.source.editor.clearFocus()
        settle(window)
        saved = window.grab().save(str(options.picture))
        window.close()
    if not saved:
        sys.exit(f"cannot write {options.picture}")


if __name__ == "__main__":
    main()
