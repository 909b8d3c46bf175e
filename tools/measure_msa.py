"""Scores the MSA: BLEU by dialect, how much MSA is left alone, and what each selection mode is worth.

python tools/measure_msa.py ../shared/corpora --split test
python tools/measure_msa.py ../shared/corpora --modes
"""

import argparse
import random
from collections import Counter
from dataclasses import replace
from pathlib import Path

from dialmt_core.elissa.settings import SelectionMode, SelectionSettings
from dialmt_core.engine import Engine
from dialmt_core.evaluation.metrics import score
from dialmt_core.training.corpora import Pair, read_pairs

FLORES_GROUPS = ("egy", "lev", "mgr")  # its other rows are mostly MSA already
MODE_SAMPLE = 800
RULES = SelectionSettings(method="rules")


def bleu(engine: Engine, pairs: list[Pair], settings: SelectionSettings | None) -> float:
    outputs = [engine.to_msa(pair.source, selection=settings).msa if settings else pair.source for pair in pairs]
    return score(outputs, [pair.msa for pair in pairs], "msa").bleu


def unchanged(engine: Engine, lines: list[str], settings: SelectionSettings) -> float:
    lost = (Counter(line.split()) - Counter(engine.to_msa(line, selection=settings).msa.split()) for line in lines)
    return 100 * (1 - sum(words.total() for words in lost) / sum(len(line.split()) for line in lines))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("corpora", type=Path)
    parser.add_argument("--split", default="dev")
    parser.add_argument("--modes", action="store_true", help="compare the selection modes on a sample")
    arguments = parser.parse_args()
    engine, folder = Engine(), arguments.corpora / arguments.split
    flores = list(read_pairs(folder / "flores200.tsv"))
    sets = {"ardqa": list(read_pairs(folder / "ardqa.tsv"))}
    sets |= {f"flores200 {group}": [pair for pair in flores if pair.dialect == group] for group in FLORES_GROUPS}
    standard = [pair.source for pair in flores if pair.dialect == "msa"]
    if arguments.modes:
        sample = random.Random(1).sample([pair for pairs in sets.values() for pair in pairs], MODE_SAMPLE)
        tried = {"the default": RULES.modes, "all": frozenset({SelectionMode.ALL})}
        automatic = sorted(RULES.modes - {SelectionMode.TAG, SelectionMode.LIST})
        tried |= {f"without {mode}": RULES.modes - {mode} for mode in automatic}
        print("| Modes | BLEU | MSA unchanged |\n|---|---|---|")
        for name, modes in tried.items():
            settings = replace(RULES, modes=modes)
            print(f"| {name} | {bleu(engine, sample, settings):.1f} | {unchanged(engine, standard, settings):.1f}% |")
        return
    methods = dict.fromkeys([RULES, SelectionSettings()])
    print("| Set | Copying |", " | ".join(settings.method for settings in methods), "|")
    for name, pairs in sets.items():
        print(f"| {name} |", " | ".join(f"{bleu(engine, pairs, settings):.1f}" for settings in (None, *methods)), "|")
    print("| MSA words unchanged | |", " | ".join(f"{unchanged(engine, standard, s):.2f}%" for s in methods), "|")


if __name__ == "__main__":
    main()
