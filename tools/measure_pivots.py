"""Trains statistical and hybrid ELISSA with and without each kind of synthetic MSA, and prints their BLEU.

python tools/measure_pivots.py ../shared/corpora

It leaves the models folder as it is. All the variants share one word alignment.
"""

import argparse
import random
from collections.abc import Iterator, Sequence
from pathlib import Path

from dialmt_core.dialects.identification_model import IdentificationModel
from dialmt_core.elissa.elissa import Elissa
from dialmt_core.elissa.settings import HYBRID, RULES, STATISTICAL, SelectionSettings
from dialmt_core.elissa.statistical import Statistics
from dialmt_core.elissa.statistical_table import BY_RULES, FROM_ENGLISH, ORIGINS, REAL
from dialmt_core.elissa.transfer_kit import Kit
from dialmt_core.evaluation.metrics import score
from dialmt_core.paths import MODELS
from dialmt_core.training.arabic_pivots import load_kit, tune, tuning_pairs
from dialmt_core.training.arabic_pivots_data import Row, parallel_rows
from dialmt_core.training.arabic_pivots_safety import Safety
from dialmt_core.training.arabic_pivots_table import phrase_pairs, sightings
from dialmt_core.training.corpora import Corpora, Pair, read_pairs
from dialmt_core.training.stage import Job

VARIANTS = (ORIGINS, (REAL,), (REAL, BY_RULES), (REAL, FROM_ENGLISH))
FLORES_GROUPS = ("egy", "lev", "mgr")
ROWS = 400  # of each set


def untuned_rows(corpora: Corpora, tuned_on: Sequence[Pair]) -> dict[str, list[Pair]]:
    seen = set(tuned_on)
    sets = {
        "ardqa": list(read_pairs(corpora.root / "dev" / "ardqa.tsv")),
        "flores200": [p for p in read_pairs(corpora.root / "dev" / "flores200.tsv") if p.dialect in FLORES_GROUPS],
    }
    return {name: random.Random(1).sample([p for p in pairs if p not in seen], ROWS) for name, pairs in sets.items()}


def table(corpora: Corpora, kit: Kit, rows: Sequence[Row], models: Path) -> Iterator[list[str]]:
    tuning, identification = tuning_pairs(corpora, kit), IdentificationModel.load(models)
    sets = untuned_rows(corpora, tuning)

    def bleu(method: str, statistics: Statistics | None = None) -> Iterator[str]:
        elissa, settings = Elissa(kit, identification, statistics), SelectionSettings(method=method)
        for pairs in sets.values():
            outputs = [elissa.to_msa(pair.source, None, (), settings).msa for pair in pairs]
            yield f"{score(outputs, [pair.msa for pair in pairs], 'msa').bleu:.1f}"

    yield from (["Method", "Data", *sets], ["---"] * (2 + len(sets)), [RULES, "", *bleu(RULES)])
    seen, safety = sightings(rows), Safety(kit.adam)
    for origins in VARIANTS:
        phrases = phrase_pairs(rows, seen, safety, origins)
        for method in (STATISTICAL, HYBRID):
            trained = {method: (phrases, tune(kit, phrases, method, tuning))}
            yield [method, ", ".join(origins), *bleu(method, trained.__getitem__)]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("corpora", type=Path)
    parser.add_argument("--models", type=Path, default=MODELS)
    arguments = parser.parse_args()
    corpora, kit = Corpora(arguments.corpora), load_kit(arguments.models)
    rows = parallel_rows(Job(corpora, arguments.models, lambda _: None), Elissa(kit))
    for cells in table(corpora, kit, rows, arguments.models):
        print(f"| {' | '.join(cells)} |", flush=True)


if __name__ == "__main__":
    main()
