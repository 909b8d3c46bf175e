"""Fits the selectors and the confidence to translations whose references are known."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import product

import numpy as np
from sacrebleu.metrics.bleu import BLEU

from ..evaluation.metrics import sentence_chrf
from ..lm.arrays import Array
from ..selector.ballot import Ballot
from ..selector.by_source import Binary, NaiveBayes
from ..selector.confidence import Confidence, confidence_features
from ..selector.consensus import Consensus, Pool, pool
from ..selector.model import SelectorModel
from ..selector.source_features import IS_DIALECT
from ..translation import DIRECT, PIVOT, SYSTEMS, Candidate
from .softmax import minimize, softmax

_BLEU = BLEU(lowercase=True, smooth_method="add-k", effective_order=True)
_LEAST_DEVIATION = 0.3  # of a feature for one system, as a share of its deviation over all sentences
_RIDGE = 0.05
_SCALES = np.geomspace(0.01, 1000, 120)


@dataclass(frozen=True)
class Example:
    ballot: Ballot
    reference: str

    @cached_property
    def pool(self) -> Pool:
        return pool(self.ballot)

    @cached_property
    def statistics(self) -> Array:
        """For each of the pool: its sentence BLEU, its length, the reference's, then n-grams matched and written."""
        references = [self.reference.replace("’", "'")]
        found = (_BLEU.sentence_score(one.english, references) for one in self.pool.candidates)
        # The smoothing adds 1 to the counts of all but single words.
        added = np.array([0, 0, 0, 0, 1, 1, 1, 0, 1, 1, 1])
        return np.array([[s.score, s.sys_len, s.ref_len, *s.counts, *s.totals] - added * any(s.counts) for s in found])

    @cached_property
    def winners(self) -> list[str]:
        """The systems with the best sentence BLEU."""
        scores = {system: self.statistics[place, 0] for system, place in self.pool.firsts.items()}
        return [system for system, score in scores.items() if score == max(scores.values())]


def fit_selectors(examples: Sequence[Example]) -> SelectorModel:
    consensus, features = fit_consensus(examples), [*examples[0].ballot.basic, *examples[0].ballot.extended]
    confidence = Confidence(
        _fit_confidence(examples, [consensus(one.ballot).chosen for one in examples], compared=True),
        _fit_confidence(
            examples,
            [one.ballot.lists[(DIRECT, PIVOT)[number % 2]][0] for number, one in enumerate(examples)],
            compared=False,
        ),
    )
    return SelectorModel(consensus, fit_binary(examples), fit_naive_bayes(examples, features), confidence)


def fit_binary(examples: Sequence[Example]) -> Binary:
    """Tries every pair of systems."""
    return max(
        (Binary(*systems) for systems in product(SYSTEMS, repeat=2)),
        key=lambda binary: _log_bleu(
            _totals(
                examples, [binary.for_dialect if one.ballot.basic[IS_DIALECT] else binary.for_msa for one in examples]
            )
        ),
    )


def fit_naive_bayes(examples: Sequence[Example], features: Sequence[str]) -> NaiveBayes:
    """A sentence's class is the system with the best sentence BLEU; a tie goes to the one that is better overall."""
    overall = {system: _log_bleu(_totals(examples, [system] * len(examples))) for system in SYSTEMS}
    labels = np.array([max(one.winners, key=overall.__getitem__) for one in examples])
    values = np.array([[{**one.ballot.basic, **one.ballot.extended}[name] for name in features] for one in examples])
    least = np.maximum(_LEAST_DEVIATION * values.std(axis=0), 1e-3)
    priors, normals = {}, {}
    for system in SYSTEMS:
        if len(own := values[labels == system]):
            priors[system] = len(own) / len(examples)
            means, deviations = own.mean(axis=0).tolist(), np.maximum(own.std(axis=0), least).tolist()
            normals[system] = dict(zip(features, zip(means, deviations, strict=True), strict=True))
    return NaiveBayes(priors, normals)


def fit_consensus(examples: Sequence[Example]) -> Consensus:
    """Ridge regression of what each translation adds to corpus BLEU, against the others for the same sentence."""
    totals = _totals(examples, [PIVOT] * len(examples))
    slope = np.array([_log_bleu(totals + step) - _log_bleu(totals) for step in np.eye(len(totals))])
    rows, gains = [], []
    for one in examples:
        # The features are per word, and a longer sentence weighs more.
        root = np.sqrt(one.statistics[0, 2] + 1)
        rows.append(_centred(np.column_stack(list(one.pool.columns.values()))) * root)
        gains.append(_centred(one.statistics @ slope) / root * totals[2])
    features, targets = np.vstack(rows), np.concatenate(gains)
    products = features.T @ features
    weights = np.linalg.solve(products + np.diag(_RIDGE * products.diagonal() + 1e-6), features.T @ targets)
    weights *= _scale(examples, weights)
    return Consensus(dict(zip(examples[0].pool.columns, weights.tolist(), strict=True)))


def _scale(examples: Sequence[Example], weights: Array) -> float:
    """Turns the scores into the log odds that a system is the best."""
    scores = np.array(
        [
            (np.column_stack(list(one.pool.columns.values())) @ weights)[list(one.pool.firsts.values())]
            for one in examples
        ]
    )
    won = np.array([[(system in one.winners) / len(one.winners) for system in one.pool.firsts] for one in examples])
    return float(max(_SCALES, key=lambda scale: (won * np.log(softmax(scale * scores) + 1e-12)).sum()))


def _fit_confidence(examples: Sequence[Example], chosen: Sequence[Candidate], *, compared: bool) -> Mapping[str, float]:
    """Logistic regression with chrF for the label, which makes the confidence right on average."""
    rows = [
        confidence_features(one.ballot, pick, compared=compared) for one, pick in zip(examples, chosen, strict=True)
    ]
    features = np.array([list(row.values()) for row in rows])
    chrf = np.array(sentence_chrf([pick.english for pick in chosen], [one.reference for one in examples])) / 100

    def loss(weights: Array) -> tuple[float, Array]:
        odds = features @ weights
        value = (np.logaddexp(0, odds) - chrf * odds).sum() + _RIDGE * weights @ weights
        return float(value), features.T @ ((1 + np.tanh(odds / 2)) / 2 - chrf) + 2 * _RIDGE * weights

    return dict(zip(rows[0], minimize(loss, features.shape[1:], 500).tolist(), strict=True))


def _totals(examples: Sequence[Example], systems: Iterable[str]) -> Array:
    picks = zip(examples, systems, strict=True)
    return np.asarray(np.sum([one.statistics[one.pool.firsts[system]] for one, system in picks], axis=0))


def _log_bleu(totals: Array) -> float:
    """With the corner of the brevity penalty rounded off, since other texts will be a little shorter or longer."""
    _, length, wanted = totals[:3]
    shortfall = np.logaddexp(0, 50 * (wanted / max(length, 1) - 1)) / 50
    return float(np.log((totals[3:7] + 1) / (totals[7:] + 1)).mean() - shortfall)


def _centred(values: Array) -> Array:
    return np.asarray(values - values.mean(axis=0))
