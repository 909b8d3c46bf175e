"""The stage that trains dialect identification: logistic regression over spellings and ADAM's votes."""

from collections import Counter, defaultdict
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np

from ..dialects.groups import MSA, group_names
from ..dialects.identification_model import (
    IDENTIFICATION,
    LENGTH_POWER,
    IdentificationModel,
    spelling_features,
    vote_features,
)
from ..dialects.vote import Vote
from ..elissa.elissa import load_msa_model
from ..lm.arrays import Array, offsets
from ..morphology.adam import load_adam
from .arabic_priors import MORPHOLOGY
from .arabic_text import lexicon_files
from .identification_data import Labelled, held_out_sentences, label_tables, training_sentences
from .msa_models import MSA_MODELS
from .softmax import minimize, softmax
from .stage import Job, Stage, write_arrays
from .weights import weight_files

Votes = Callable[[str], Mapping[str, float]]  # a word's, for each group

_LEAST_CORPORA = 3  # a spelling that fewer corpora have tells their topic
_LEAST_WORDS = 5
_MOST_FEATURES = 80_000
_PENALTY = 8.0
_STANDARD_SHARE = 2.5  # what MSA weighs in training, where each group weighs 1
_GATHERED_WEIGHT = 0.5
_GATHERED_MSA, _MISLABELLED = 0.15, 0.01  # how often MSA, and how often another group, gets a group's label
_LEAST_LIFT = 0.003
_STEPS = 60


def fit_identification(
    sentences: Sequence[Labelled], held_out: Sequence[Labelled], votes: Votes
) -> IdentificationModel:
    """`held_out` sets only how sure the model is, never what it decides."""
    from scipy import sparse

    groups = sorted({sentence.variety for sentence in sentences} - {MSA})
    words = _numbered([word for sentence in sentences for word in sentence.words])
    rows = _shared_features(sentences)
    spelt = _counts([[rows[one] for one in spelling_features(word) if one in rows] for word in words], len(rows))
    voted = np.array([vote_features([votes(word)[group] for group in groups]) for word in words])
    of_word = sparse.hstack([spelt, sparse.csr_array(voted)], format="csr")
    in_sentence = _counts([[words[word] for word in one.words] for one in sentences], len(words), LENGTH_POWER)
    labels, weights = _labels(sentences, [*groups, MSA]), _weights(sentences)
    expected = _genre_scores(sentences, [*groups, MSA], weights)

    def loss(model: Array) -> tuple[float, Array]:
        value, errors = _loss(in_sentence @ (of_word @ model[:-1]) + model[-1] + expected, labels, weights)
        gradient = np.vstack([of_word.T @ (in_sentence.T @ errors), errors.sum(axis=0)])
        return value + _PENALTY / 2 * float((model**2).sum()), gradient + _PENALTY * model

    found = minimize(loss, (of_word.shape[1] + 1, len(groups) + 1), _STEPS)
    model = IdentificationModel(groups, rows, found[: len(rows)], found[len(rows) : -1], found[-1])
    return _tempered(model, [one for one in held_out if one.variety in model.varieties], votes)


def _numbered(items: Sequence[str]) -> dict[str, int]:
    return {item: number for number, item in enumerate(dict.fromkeys(items))}


def _shared_features(sentences: Sequence[Labelled]) -> dict[str, int]:
    in_corpus = defaultdict[str, Counter[str]](Counter)
    for sentence in sentences:
        in_corpus[sentence.corpus].update(sentence.words)
    corpora, uses, features = Counter[str](), Counter[str](), cache(spelling_features)
    for words in in_corpus.values():
        corpora.update({feature for word in words for feature in features(word)})
    for word, count in Counter(word for sentence in sentences for word in sentence.words).items():
        for feature in features(word):
            uses[feature] += count
    least = min(_LEAST_CORPORA, len(in_corpus))
    shared = [one for one, count in uses.most_common() if count >= _LEAST_WORDS and corpora[one] >= least]
    return _numbered(sorted(shared[:_MOST_FEATURES]))


def _counts(rows: Sequence[Sequence[int]], columns: int, length_power: float = 0.0) -> Any:
    from scipy import sparse

    lengths = np.array([len(row) for row in rows])
    values = np.repeat(np.maximum(lengths, 1) ** -length_power, lengths)
    indexes = np.array([column for row in rows for column in row], np.int32)
    return sparse.csr_array((values, indexes, offsets(lengths)), shape=(len(rows), columns))


def _labels(sentences: Sequence[Labelled], varieties: Sequence[str]) -> Array:
    """For each variety, how likely a sentence of it was to get this sentence's label."""
    labels = np.full((len(sentences), len(varieties)), _MISLABELLED)
    for row, sentence in zip(labels, sentences, strict=True):
        if sentence.gathered:
            row[slice(None) if sentence.variety == MSA else -1] = _GATHERED_MSA
        row[varieties.index(sentence.variety)] = 1
    return labels


def _weights(sentences: Sequence[Labelled]) -> Array:
    """The groups weigh the same, however much text each has."""
    own = np.array([_GATHERED_WEIGHT if sentence.gathered else 1.0 for sentence in sentences])
    names, variety = np.unique([sentence.variety for sentence in sentences], return_inverse=True)
    weights: Array = own * (np.where(names == MSA, _STANDARD_SHARE, 1) / np.bincount(variety, own))[variety]
    return weights * len(sentences) / float(weights.sum())


def _genre_scores(sentences: Sequence[Labelled], varieties: Sequence[str], weights: Array) -> Array:
    """What each sentence's genre says of its variety. The model is given this in training, so it need not learn it.

    Otherwise encyclopedic words would speak for Egyptian, because only that group has an encyclopedia.
    """
    _, genre = np.unique([sentence.genre for sentence in sentences], return_inverse=True)
    labels = np.array([sentence.variety for sentence in sentences])
    counts = np.column_stack([np.bincount(genre, weights * (labels == variety)) for variety in varieties])
    lifts = (counts / counts.sum(axis=1, keepdims=True)) / (counts.sum(axis=0) / counts.sum())
    return np.asarray(np.log(lifts + _LEAST_LIFT)[genre])


def _loss(scores: Array, labels: Array, weights: Array) -> tuple[float, Array]:
    """The negative log likelihood of the labels, and its gradient by the scores."""
    probabilities = softmax(scores)
    joint = probabilities * labels
    likelihood = joint.sum(axis=1, keepdims=True)
    return -float(weights @ np.log(likelihood[:, 0])), weights[:, None] * (probabilities - joint / likelihood)


def _tempered(model: IdentificationModel, held_out: Sequence[Labelled], votes: Votes) -> IdentificationModel:
    if not held_out:
        return model
    of_word = cache(lambda word: model.word_scores(word, [votes(word)[group] for group in model.groups]))
    scores = np.array([sum(map(of_word, one.words)) / len(one.words) ** LENGTH_POWER + model.bias for one in held_out])
    labels, weights = _labels(held_out, model.varieties), np.ones(len(held_out))
    scale = min(np.arange(0.4, 1.21, 0.05).tolist(), key=lambda scale: _loss(scale * scores, labels, weights)[0])
    return replace(model, spelling=scale * model.spelling, votes=scale * model.votes, bias=scale * model.bias)


def remembered_votes(vote: Vote) -> Votes:
    return cache(lambda word: dict(zip(vote.groups, vote.evidence(word), strict=True)))


def _inputs(job: Job) -> list[Path]:
    corpora, earlier = job.corpora, (*MSA_MODELS.outputs, *MORPHOLOGY.outputs)
    texts = [file for variety in group_names() for file in corpora.texts(variety)]
    tables = [*corpora.training_tables(), *corpora.tables("dev"), *label_tables(corpora), *weight_files(corpora)]
    return [*texts, *tables, *lexicon_files(), *(job.models / name for name in earlier)]


def _run(job: Job) -> None:
    vote = Vote(load_adam(job.models), load_msa_model(job.models))
    job.report("reading the text")
    varieties = [*vote.groups, MSA]
    sentences, held_out = training_sentences(job.corpora, varieties), held_out_sentences(job.corpora, varieties)
    if not {sentence.variety for sentence in sentences} > {MSA}:
        job.report("skipped: it needs text in both MSA and a dialect")
        return
    job.report(f"learning from {len(sentences):,} sentences")
    write_arrays(job.models / IDENTIFICATION, fit_identification(sentences, held_out, remembered_votes(vote)).arrays())


IDENTIFYING = Stage("identification", _inputs, (IDENTIFICATION,), _run)
