"""Corpus BLEU and chrF with one reference, and the paired bootstrap test (Koehn 2004).

English is compared in lower case with the 13a tokenizer. MSA is compared folded, with the intl tokenizer.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np
from sacrebleu.metrics.base import Metric
from sacrebleu.metrics.bleu import BLEU
from sacrebleu.metrics.chrf import CHRF

from ..errors import DialmtError
from ..lm.arrays import Array
from ..text.normalize import fold

Language = Literal["en", "msa"]
MetricName = Literal["bleu", "chrf"]

_SEED = 12345


@dataclass(frozen=True, slots=True)
class Scores:
    bleu: float
    chrf: float
    length_ratio: float  # of the output to the references
    signature: str


@dataclass(frozen=True, slots=True)
class Comparison:
    gain: float  # over the baseline
    low: float  # the ends of the gain's 95% interval
    high: float
    p_value: float  # two-sided


def score(outputs: Sequence[str], references: Sequence[str], language: Language = "en") -> Scores:
    outputs, references = _prepared(outputs, references, language)
    metric = _bleu(language)
    bleu, chrf = metric.corpus_score(outputs, [references]), CHRF().corpus_score(outputs, [references])
    prepared = "folded" if language == "msa" else "lower-cased"
    return Scores(bleu.score, chrf.score, bleu.ratio, f"{prepared}|{metric.get_signature()}")


def sentence_chrf(outputs: Sequence[str], references: Sequence[str], language: Language = "en") -> list[float]:
    metric, pairs = CHRF(), zip(*_prepared(outputs, references, language), strict=True)
    return [metric.sentence_score(output, [reference]).score for output, reference in pairs]


def paired_bootstrap(
    outputs: Sequence[str],
    baseline: Sequence[str],
    references: Sequence[str],
    language: Language = "en",
    metric: MetricName = "bleu",
    samples: int = 1000,
) -> Comparison:
    scorer = _bleu(language) if metric == "bleu" else CHRF()
    ours, theirs = (_statistics(scorer, *_prepared(lines, references, language)) for lines in (outputs, baseline))

    def gain(times: Array) -> float:
        first, second = (scorer._compute_score_from_stats((times @ rows).tolist()).score for rows in (ours, theirs))
        return first - second

    chance, size = np.random.default_rng(_SEED), len(references)
    gains = np.array([gain(np.bincount(chance.integers(size, size=size), minlength=size)) for _ in range(samples)])
    observed, (low, high) = gain(np.ones(size, int)), np.percentile(gains, [2.5, 97.5])
    as_extreme = np.count_nonzero(np.abs(gains - gains.mean()) >= abs(observed))
    return Comparison(observed, float(low), float(high), (int(as_extreme) + 1) / (samples + 1))


def _bleu(language: Language) -> BLEU:
    return BLEU(tokenize="intl" if language == "msa" else "13a", force=True)


def _statistics(metric: Metric, outputs: Sequence[str], references: Sequence[str]) -> Array:
    # sacreBLEU's own significance tests resample these; it has no public name for them.
    return np.array(metric._extract_corpus_statistics(outputs, [references]))


def _prepared(outputs: Sequence[str], references: Sequence[str], language: Language) -> tuple[list[str], list[str]]:
    if len(outputs) != len(references):
        raise DialmtError(f"{len(outputs)} translations for {len(references)} references; give one for each")
    if not references:
        raise DialmtError("there is nothing to score; give at least one reference")
    prepare = fold if language == "msa" else lambda line: line.lower().replace("’", "'")
    return [prepare(line) for line in outputs], [prepare(line) for line in references]
