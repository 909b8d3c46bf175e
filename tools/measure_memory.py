"""Times the memory with 200,000 units and the store with a 20,000-segment session.

    python tools/measure_memory.py ../shared/corpora/train

The units are the corpora's rows. A query is a unit with a quarter of its words replaced, and it is recalled if its
first match scores as high as a comparison with every unit would find. Times are of the CPU.
"""

import argparse
import random
import statistics
import tempfile
import time
from collections.abc import Callable
from contextlib import closing
from dataclasses import replace
from functools import partial
from itertools import cycle, islice
from pathlib import Path
from typing import TypeVar

from rapidfuzz import process
from rapidfuzz.distance import Levenshtein

from dialmt_core.postedit.matching import match_key
from dialmt_core.postedit.memory import Memory
from dialmt_core.store import Store
from dialmt_core.store.records import MemoryUnit, Segment, Session
from dialmt_core.training.corpora import read_lines

T = TypeVar("T")

UNITS, SEGMENTS, QUERIES, COMPARED = 200_000, 20_000, 200, 40
SLOWEST = 0.1


def timed(work: Callable[[], T], label: str = "") -> tuple[T, float]:
    started = time.process_time()
    result, seconds = work(), time.process_time() - started
    if label:
        print(f"{label}: {seconds:.2f} s", flush=True)
    return result, seconds


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("corpora", type=Path, help="a folder of TSV files with the header: dialect source msa english")
    files, chance = sorted(parser.parse_args().corpora.glob("*.tsv*")), random.Random(1)
    cells = (line.split("\t") for file in files for line in islice(read_lines(file), 1, None))
    rows = [row for row in cells if len(row) > 3]
    chance.shuffle(rows)
    units = [MemoryUnit(row[1], f"{row[3]} {at}", row[2]) for at, row in enumerate(islice(cycle(rows), UNITS))]
    with tempfile.TemporaryDirectory() as folder:
        with closing(Store.open(path := Path(folder, "store.sqlite"))) as store:
            timed(lambda: store.memory.add(units), f"import {UNITS:,} units")
            session = Session("long", [Segment(unit.source, unit.english) for unit in units[:SEGMENTS]])
            timed(lambda: store.save_session(session), f"save {SEGMENTS:,} new segments")
            timed(lambda: store.save_session(session, range(SEGMENTS)), "save them all again, as after a split")
            session.segments[0] = replace(session.segments[0], note="checked")
            timed(lambda: store.save_session(session, [0]), "save one edit")
        with closing(timed(lambda: Store.open(path), "open the store")[0]) as store:
            timed(lambda: store.load_session(1), "load the session")
            memory, _ = timed(lambda: Memory(store.memory.units()), "load and index the memory")

    queries = []
    for unit in chance.sample(units, QUERIES):
        words, others = unit.source.split(), chance.choice(units).source.split()
        for at in chance.sample(range(len(words)), len(words) // 4):
            words[at] = chance.choice(others)
        queries.append((" ".join(words), unit.msa))
    times = [timed(partial(memory.matches, *query))[1] for query in queries]
    print(f"fuzzy look-up: median {1000 * statistics.median(times):.0f} ms, slowest {1000 * max(times):.0f} ms")
    timed(lambda: memory.concordance("كلمة ليست فيها"), "concordance that finds nothing")
    keys, recalled = [match_key(unit.source) for unit in units], []
    for source, _ in queries[:COMPARED]:
        if best := process.extractOne(
            match_key(source), keys, scorer=Levenshtein.normalized_similarity, score_cutoff=0.6
        ):
            recalled.append(any(match.percent >= min(int(100 * best[1]), 99) for match in memory.matches(source)))
    print(f"recalled: {sum(recalled)} of {len(recalled)}")
    return int(max(times) > SLOWEST)


if __name__ == "__main__":
    raise SystemExit(main())
