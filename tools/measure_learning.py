"""Replays a corpus as a translator would work through it, with its references as the post-edits.

    python tools/measure_learning.py ../shared/corpora/dev/ufal_levantine.tsv

Each row is translated before it is confirmed. The memory's matches are not used, and the store is thrown away.
"""

import argparse
import time
from contextlib import closing
from pathlib import Path

from dialmt_core.engine import Engine
from dialmt_core.evaluation.metrics import paired_bootstrap, score
from dialmt_core.store import Store

WANTED_GAIN = 3.0


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("corpus", type=Path, help="TSV with the header: dialect source msa english")
    parser.add_argument("--show", type=int, default=0, metavar="N", help="also print the last N rows")
    options = parser.parse_args()
    cells = [line.split("\t") for line in options.corpus.read_text("utf-8").splitlines()[1:]]
    rows = [(source, english) for _, source, _, english in cells if english]
    half, engine = len(rows) // 2, Engine()

    def translate(source: str) -> str:
        return engine.translate(source, systems=()).english

    before, after, learning = [translate(source) for source, _ in rows[half:]], [], 0.0
    with closing(Store.in_memory()) as store:
        for number, (source, english) in enumerate(rows):
            if number >= half:
                after.append(translate(source))
            started = time.process_time()
            engine.update_phrases(store.memory.confirm(engine.lesson(source, english)).phrases)
            learning += time.process_time() - started
        phrases = len(store.phrases.all())

    references = [english for _, english in rows[half:]]
    for row, old, new in list(zip(rows[half:], before, after, strict=True))[max(len(after) - options.show, 0) :]:
        print(*row, old, new, "", sep="\n")
    for name, outputs in (("without learning", before), ("with learning", after)):
        scores = score(outputs, references)
        print(f"{name:17} BLEU {scores.bleu:.1f}  chrF {scores.chrf:.1f}  length {scores.length_ratio:.2f}")
    gain = paired_bootstrap(after, before, references)
    print(f"gain {gain.gain:+.1f} BLEU (95%: {gain.low:+.1f} to {gain.high:+.1f}) on the last {len(after)} rows")
    print(f"{phrases:,} phrases, learned in {1000 * learning / len(rows):.0f} ms of CPU a row")
    return int(gain.gain < WANTED_GAIN)


if __name__ == "__main__":
    raise SystemExit(main())
