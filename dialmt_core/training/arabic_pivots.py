"""The stage that learns statistical and hybrid ELISSA: their phrase table, and the weights of each."""

from pathlib import Path

from ..elissa import statistical_evidence, statistical_table
from ..elissa.character_map import CharacterMap
from ..elissa.elissa import Elissa, load_msa_model
from ..elissa.settings import HYBRID, STATISTICAL
from ..elissa.statistical import weights_file
from ..elissa.statistical_table import PhrasePairs
from ..elissa.transfer_kit import Kit, read_rules
from ..elissa.weights import Weights
from ..english.roles import WORD_ROLES
from ..morphology.adam import load_adam
from .arabic_lattice import LATTICE
from .arabic_pivots_data import parallel_rows, sample
from .arabic_pivots_safety import NUMBER_WORDS, Safety
from .arabic_pivots_table import phrase_pairs, sightings
from .arabic_tuning import Example, learn_weights
from .corpora import Corpora, Pair, read_everyday, read_pairs
from .stage import Job, Stage, replacing, write_lines
from .weights import CorpusWeights

_METHODS = (STATISTICAL, HYBRID)
_TUNING_WORDS = 5_000  # from each set
_ROUNDS, _RATE = 4, 0.25


def load_kit(models: Path) -> Kit:
    """The identifier is trained later, and is not needed: every row names its dialect."""
    adam = load_adam(models)
    return Kit(adam, load_msa_model(models), Weights.load(models), CharacterMap.load(models), read_rules(adam.sources))


def tuning_pairs(corpora: Corpora, kit: Kit) -> list[Pair]:
    shares = CorpusWeights(corpora)
    sets = [(list(read_pairs(file)), shares.translation(file)) for file in corpora.tables("dev")]
    sets.append(([pair for file in corpora.everyday_tables() for pair in read_everyday(file, held_out=True)], 1.0))
    groups = kit.adam.sources.groups
    return [
        pair
        for pairs, share in sets
        for pair in sample((pair for pair in pairs if pair.msa and pair.dialect in groups), share, _TUNING_WORDS)
    ]


def tune(kit: Kit, table: PhrasePairs, method: str, pairs: list[Pair]) -> Weights:
    """The hybrid starts from the rules' weights. Alone, the table has no rules to beat, and starts with no handicap."""
    rules = kit.scorer.weights
    named = rules.named | statistical_evidence.DEFAULTS
    start = Weights(named, rules.hashed) if method == HYBRID else Weights(named | {"table": 1.0})
    elissa = Elissa(kit, statistics=lambda _: (table, start))
    return learn_weights([Example(elissa, pair, method) for pair in pairs], start, _ROUNDS, named_only=True, rate=_RATE)


def _inputs(job: Job) -> list[Path]:
    return [*LATTICE.inputs(job), *(job.models / name for name in LATTICE.outputs), WORD_ROLES, NUMBER_WORDS]


def _run(job: Job) -> None:
    kit = load_kit(job.models)
    rows = parallel_rows(job, Elissa(kit))
    job.report("aligning dialect with MSA")
    table, pairs = phrase_pairs(rows, sightings(rows), Safety(kit.adam)), tuning_pairs(job.corpora, kit)
    for method in _METHODS:
        job.report(f"tuning {method}")
        with replacing(job.models / weights_file(method)) as draft:
            tune(kit, table, method, pairs).save(draft)
    write_lines(job.models / statistical_table.FILE, table.lines())


PIVOTS = Stage("pivots", _inputs, (statistical_table.FILE, *map(weights_file, _METHODS)), _run)
