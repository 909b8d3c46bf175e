"""Times the window on a long document: opening, scrolling and editing. Needs no display."""

import argparse
import os
import statistics
import tempfile
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path

from PySide6.QtCore import QEventLoop
from PySide6.QtWidgets import QApplication

from dialmt_app.window.application import create_application
from dialmt_app.window.main_window import MainWindow
from dialmt_core.paths import RESOURCES, cache_folder


def subtitles(count: int) -> str:
    lines = (RESOURCES / "samples" / "welcome.txt").read_text(encoding="utf-8").splitlines()
    clock = [time.strftime("%H:%M:%S", time.gmtime(second)) for second in range(count)]
    return "".join(
        f"{at + 1}\n{clock[at]},000 --> {clock[at]},900\n{lines[at % len(lines)]} {at}\n\n" for at in range(count)
    )


def wait(condition: Callable[[], object]) -> None:
    while not condition():
        QApplication.processEvents(QEventLoop.ProcessEventsFlag.WaitForMoreEvents)


def timed(work: Callable[[], object], clock: Callable[[], float] = time.thread_time) -> float:
    start = clock()
    work()
    QApplication.processEvents()
    return clock() - start


def report(name: str, times: list[float]) -> None:
    print(f"{name}: median {statistics.median(times) * 1000:.0f} ms, slowest {max(times) * 1000:.0f} ms")


def measure(window: MainWindow, path: Path) -> None:
    bench, document = window.bench, window.bench.document

    def open_file() -> None:
        window.files.open(path)
        wait(lambda: document.file)

    wait(lambda: not bench.busy)
    print(f"Open: {timed(open_file, time.process_time):.2f} s")
    bench.pretranslation.cancel()
    bench.storage.save()
    wait(lambda: not bench.busy)
    bar = window.view.segments.list.verticalScrollBar()
    report("Scroll a page", [timed(partial(bar.setValue, bar.maximum() * step // 100)) for step in range(1, 101)])
    report("Type a letter", [timed(partial(document.type_translation, "a" * size)) for size in range(1, 30)])
    confirming = []
    for _ in range(5):
        confirming.append(timed(window.view.post_edit.confirm))
        wait(lambda: not bench.busy)
    report("Confirm and go on", confirming)
    report("Merge", [timed(document.merge)])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--segments", type=int, default=20_000)
    count = parser.parse_args().segments
    with tempfile.TemporaryDirectory() as home:
        os.environ["DIALMT_CACHE"] = str(cache_folder())
        os.environ.update(DIALMT_HOME=home, QT_QPA_PLATFORM="offscreen")
        (path := Path(home, "long.srt")).write_text(subtitles(count), encoding="utf-8")
        create_application()
        window = MainWindow()
        window.resize(1366, 768)
        window.show()
        window.start()
        print(f"{count:,} subtitles; CPU time")
        measure(window, path)
        window.close()


if __name__ == "__main__":
    main()
