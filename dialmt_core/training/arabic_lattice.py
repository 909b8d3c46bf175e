"""The stage that learns ELISSA's character mappings and the weights of its lattice.

The weights of single rules, entries and words are learned on train/, and the named features are then tuned on dev/.
"""

import random
from collections.abc import Iterable, Iterator
from pathlib import Path

from rapidfuzz import process
from rapidfuzz.distance import Levenshtein

from ..dialects.groups import MSA
from ..elissa import character_map, weights
from ..elissa.elissa import EVERYDAY_MODEL, FORMAL_MODEL, Elissa, load_msa_model
from ..elissa.rule_parser import MAX_ALTERNATIVES
from ..elissa.transfer_kit import Kit, read_rules
from ..morphology import priors
from ..morphology.adam import load_adam
from .arabic_text import arabic_words, lexicon_files
from .arabic_tuning import Example, fit_rules, learn_weights
from .corpora import Pair, read_everyday, read_pairs
from .stage import SEED, Job, Stage, replacing, write_lines
from .weights import CorpusWeights, weight_files

_PAIRS_A_CORPUS = 10_000
_LONGEST_SENTENCE = 60
_LEAST_SIMILARITY = 0.6
_TRAINING_ROUNDS, _TUNING_ROUNDS = 3, 4


def _inputs(job: Job) -> list[Path]:
    models = [job.models / name for name in (FORMAL_MODEL, EVERYDAY_MODEL, priors.FILE)]
    corpora = job.corpora
    return [*corpora.training_tables(), *corpora.tables("dev"), *weight_files(corpora), *lexicon_files(), *models]


def _sample(pairs: Iterable[Pair], share: float) -> list[Pair]:
    usable = [p for p in pairs if p.dialect != MSA and p.msa and len(p.source.split()) <= _LONGEST_SENTENCE]
    return random.Random(SEED).sample(usable, min(int(len(usable) * min(share, 1.0)), _PAIRS_A_CORPUS))


def _run(job: Job) -> None:
    corpora, shares = job.corpora, CorpusWeights(job.corpora)
    training = [p for f in corpora.training_tables() for p in _sample(corpora.training_pairs(f), shares.translation(f))]
    tuning = [pair for file in corpora.tables("dev") for pair in _sample(read_pairs(file), shares.translation(file))]
    tuning += [pair for file in corpora.everyday_tables() for pair in _sample(read_everyday(file, held_out=True), 1)]
    job.report("character mappings")
    characters = character_map.CharacterMap.learn(sorted(set(_word_pairs(training))))
    write_lines(job.models / character_map.FILE, characters.lines())
    adam, learned = load_adam(job.models), weights.Weights()
    rules = read_rules(adam.sources)
    # The everyday language model has seen the MSA of train/, and would leave nothing to learn there.
    passes = (
        ("rule weights", training, load_msa_model(job.models, 1.0), _TRAINING_ROUNDS),
        ("tuning", tuning, load_msa_model(job.models), _TUNING_ROUNDS),
    )
    for activity, pairs, model, rounds in passes:
        job.report(activity)
        elissa = Elissa(Kit(adam, model, learned, characters, rules))
        known = (pair for pair in pairs if pair.dialect in adam.sources.groups)
        examples = [Example(elissa, pair) for pair in known]
        learned = learn_weights(examples, learned, rounds, named_only=pairs is tuning)
    job.report("examples")
    with replacing(job.models / weights.FILE) as draft:
        _fit_examples(Kit(adam, model, learned, characters, rules)).save(draft)


def _fit_examples(kit: Kit) -> weights.Weights:
    """A rare rule's example may be all that there is to learn its weight from."""
    elissa = Elissa(kit)
    examples = [
        Example(elissa, Pair(example.dialect, example.source, example.msa, ""), rule=rule.name)
        for rule in kit.rules
        for example in rule.examples
    ]
    keys = [f"{rule.name} {number}" for rule in kit.rules for number in range(MAX_ALTERNATIVES)]
    return fit_rules(examples, kit.scorer.weights, keys)


def _word_pairs(pairs: Iterable[Pair]) -> Iterator[tuple[str, str]]:
    """Each dialect word with the word of its MSA sentence that is spelled most like it."""
    for pair in pairs:
        standard = arabic_words(pair.msa)
        for word in arabic_words(pair.source):
            scorer = Levenshtein.normalized_similarity
            if nearest := process.extractOne(word, standard, scorer=scorer, score_cutoff=_LEAST_SIMILARITY):
                yield word, nearest[0]


LATTICE = Stage("lattice", _inputs, (character_map.FILE, weights.FILE), _run)
