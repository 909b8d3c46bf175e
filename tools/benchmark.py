"""Measures start-up, speed and memory, each in a fresh process, and compares them with their targets.

The status is 1 if a target is missed. It needs Linux or macOS, and no display. On a busy machine, use --cpu.
"""

import argparse
import json
import os
import resource
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

from dialmt_app.collector import relax_collector
from dialmt_core.errors import DialmtError
from dialmt_core.formats.plain import read_text, write_text
from dialmt_core.paths import RESOURCES

Figures = dict[str, float]

SENTENCE = "شو بدك تعمل؟"
MOST, LEAST = "at most", "at least"
# Each figure's title, unit and target.
ROWS = {
    "cold": ("First translation ever, which fills the cache", "s", None),
    "window": ("Window up", "s", (MOST, 2)),
    "first": ("First translation in the window", "s", (MOST, 5)),
    "window memory": ("Memory of the window and its engine", "MB", (MOST, 1000)),
    "median": ("15-word sentence, every system, median", "s", (MOST, 0.5)),
    "slowest": ("15-word sentence, every system, slowest of 100", "s", (MOST, 0.5)),
    "engine memory": ("Engine's memory after those", "MB", (MOST, 1000)),
    "adam": ("ADAM", "distinct words/s", (LEAST, 10_000)),
    "elissa": ("ELISSA", "words/s", (LEAST, 1_500)),
    "decoder": ("Decoder alone", "words/s", None),
    "line": ("`dialmt translate`, one line", "s", None),
    "one job": ("`dialmt translate`, a third of the text", "words/s", None),
    "all jobs": (f"The same with `--jobs {os.cpu_count()}`", "words/s", None),
}


def window(_lines: list[str]) -> Figures:
    from PySide6.QtCore import QEventLoop

    from dialmt_app.window.application import create_application
    from dialmt_app.window.main_window import MainWindow

    application = create_application()
    main_window = MainWindow()
    main_window.show()
    application.processEvents()
    up = _now()
    main_window.start()
    while main_window.bench.pending or main_window.bench.storage.busy:
        application.processEvents(QEventLoop.ProcessEventsFlag.WaitForMoreEvents)
    if main_window.bench.translation is None:
        raise DialmtError(main_window.bench.problem or "the window opened with nothing to translate")
    application.processEvents()
    main_window.close()  # the engine's process is counted only once it has ended
    return {"window": up, "first": _now(), "window memory": _peak_megabytes()}


def sentence(lines: list[str]) -> Figures:
    """With no punctuation, so that each is decoded as one piece."""
    from dialmt_core.engine import Engine
    from dialmt_core.text.tokens import Kind, tokenize

    words = [token.text for line in lines[:1500] for token in tokenize(line) if token.kind is Kind.WORD]
    engine = Engine()
    engine.translate(SENTENCE)
    starts = range(0, len(words) - 14, 15)[:100]
    seconds = [_seconds(engine.translate, [" ".join(words[start : start + 15])]) for start in starts]
    return {"median": statistics.median(seconds), "slowest": max(seconds), "engine memory": _peak_megabytes()}


def adam(lines: list[str]) -> Figures:
    from dialmt_core.morphology.adam import load_adam
    from dialmt_core.text.tokens import Kind, tokenize

    words = list(dict.fromkeys(token.norm for line in lines for token in tokenize(line) if token.kind is Kind.WORD))
    return {"adam": len(words) / _seconds(load_adam().analyzer.parse, words)}


def elissa(lines: list[str]) -> Figures:
    from dialmt_core.engine import Engine

    engine = Engine()
    engine.to_msa(SENTENCE)
    return {"elissa": _count_words(lines) / _seconds(engine.to_msa, lines)}


def decoder(lines: list[str]) -> Figures:
    from dialmt_core.engine import Engine
    from dialmt_core.mt.decoder import Decoder
    from dialmt_core.translation import DIRECT

    decode, spent = Decoder.decode, []

    def timed(*arguments, **options):
        started = _now()
        found = decode(*arguments, **options)
        spent.append(_now() - started)
        return found

    engine = Engine()
    engine.translate(SENTENCE)
    Decoder.decode = timed
    for line in (sample := lines[::4]):
        engine.translate(line, system=DIRECT, systems=(DIRECT,))
    return {"decoder": _count_words(sample) / sum(spent)}


def command(lines: list[str]) -> Figures:
    """Start-up is included."""
    sample = lines[::3]
    return {
        "line": _command_seconds([SENTENCE]),
        "one job": _count_words(sample) / _command_seconds(sample),
        "all jobs": _count_words(sample) / _command_seconds(sample, "--jobs", str(os.cpu_count())),
    }


def cold(_lines: list[str]) -> Figures:
    return {"cold": _command_seconds([SENTENCE])}


PROBES = {probe.__name__: probe for probe in (cold, window, sentence, adam, elissa, decoder, command)}


def _seconds(work: Callable[[str], object], items: list[str]) -> float:
    started = _now()
    for item in items:
        work(item)
    return _now() - started


def _command_seconds(lines: list[str], *options: str) -> float:
    started = _now()
    translate = [sys.executable, "-m", "dialmt_app", "translate", *options]
    done = subprocess.run(translate, input="\n".join(lines), encoding="utf-8", capture_output=True)
    if done.returncode:
        raise DialmtError(done.stderr.strip())
    return _now() - started


def _now() -> float:
    """Seconds since this process was asked for, so that Python's own start counts; with --cpu, those that it used."""
    if started := os.environ["BENCHMARK_STARTED"]:
        return time.time() - float(started)
    children = resource.getrusage(resource.RUSAGE_CHILDREN)
    return time.process_time() + children.ru_utime + children.ru_stime


def _peak_megabytes() -> float:
    peak = sum(resource.getrusage(who).ru_maxrss for who in (resource.RUSAGE_SELF, resource.RUSAGE_CHILDREN))
    return peak * (1 if sys.platform == "darwin" else 1024) / 1e6


def _count_words(lines: list[str]) -> int:
    return sum(len(line.split()) for line in lines)


def _shipped_lines() -> list[str]:
    """Each sentence of the shipped corpus once, with the dialect groups taking turns."""
    tables = [read_text(file).lines for file in sorted((RESOURCES / "corpus").glob("*.tsv"))]
    rows = [line.split("\t")[2:] for table in tables for line in table if "\t" in line and not line.isascii()]
    return [row[number % len(row)] for number, row in enumerate(rows)]


def _measure(names: list[str], lines: list[str], folder: Path, cpu: bool) -> bool:
    write_text(text := folder / "text.txt", lines)
    environment = os.environ | {
        "DIALMT_HOME": str(folder),
        "DIALMT_CACHE": str(folder / "cache"),
        "NUMBA_CACHE_DIR": str(folder / "numba"),
        "PYTHONDONTWRITEBYTECODE": "",
        "QT_QPA_PLATFORM": "offscreen",
    }
    print(f"{len(lines):,} lines, {_count_words(lines):,} words\n\n| Measure | Result | Target |\n|---|---|---|")
    all_met = True
    for name in dict.fromkeys(["cold", *names]):
        probe = [sys.executable, __file__, "--probe", name, "--text", str(text)]
        environment["BENCHMARK_STARTED"] = "" if cpu else str(time.time())
        done = subprocess.run(probe, env=environment, stdout=subprocess.PIPE)
        if done.returncode:
            raise DialmtError(f"the {name} measure failed")
        for key, value in json.loads(done.stdout).items():
            title, unit, target = ROWS[key]
            met = not target or (value <= target[1] if target[0] == MOST else value >= target[1])
            result = f"{value:,.2f}" if unit == "s" else f"{value:,.0f}"
            goal = f"{target[0]} {target[1]:,}{'' if met else ' (missed)'}" if target else ""
            print(f"| {title} | {result} {unit} | {goal} |", flush=True)
            all_met &= met
    return all_met


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", action="append", choices=PROBES, help="may be repeated")
    parser.add_argument("--text", type=Path, help="dialect sentences, one a line (default: resources/corpus/)")
    parser.add_argument("--cpu", action="store_true", help="count processor time, in which --jobs gains nothing")
    parser.add_argument("--probe", choices=PROBES, help=argparse.SUPPRESS)
    options = parser.parse_args()
    lines = list(read_text(options.text).lines) if options.text else _shipped_lines()
    if _count_words(lines) < 1500:
        raise DialmtError("the text is too short to time; use 1,500 words or more")
    if options.probe:
        relax_collector()
        print(json.dumps(PROBES[options.probe](lines)))
        return 0
    with tempfile.TemporaryDirectory() as folder:
        return 0 if _measure(options.only or list(PROBES), lines, Path(folder), options.cpu) else 1


if __name__ == "__main__":
    try:
        sys.exit(main())
    except DialmtError as error:
        print(f"benchmark: {error}", file=sys.stderr)
        sys.exit(2)
