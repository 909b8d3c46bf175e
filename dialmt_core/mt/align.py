"""Word alignment: eflomal (Östling and Tiedemann 2016) in both directions, then grow-diag-final-and."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from ..errors import DialmtError
from ..lm.arrays import Array

Sentences = Sequence[Sequence[str]]

_SWEEPS = (3, 4, 6)  # of IBM 1, the HMM, and the HMM with fertility


def align(sources: Sentences, targets: Sentences, seed: int, report: Callable[[str], None] = lambda _: None) -> Array:
    """Rows of (source token, target token), each counted from the start of its corpus. No sentence may be empty."""
    forward = _one_way(sources, targets, seed, lambda share: report(f"aligning words, {share / 2:.0%}"))
    backward = _one_way(targets, sources, seed, lambda share: report(f"aligning words, {0.5 + share / 2:.0%}"))
    links, corner = [], np.zeros(2, np.int64)
    for matrix, other, source, target in zip(forward, backward, sources, targets, strict=True):
        other.transpose()
        matrix.grow_diag_final_and(other)
        links.append(np.argwhere(matrix.to_numpy()) + corner)
        corner += len(source), len(target)
    return np.concatenate(links).astype(np.int32)


def _one_way(sources: Sentences, targets: Sentences, seed: int, progress: Callable[[float], None]) -> list[Any]:
    try:
        from thot.alignment import EflomalAlignmentModel
    except ImportError as error:
        raise DialmtError("training needs the word aligner; run `pip install 'dialmt[train]'`") from error
    model = EflomalAlignmentModel()
    model.seed, model.deterministic, model.num_samplers = seed, True, 1
    model.emit_training_alignments, model.auto_iterations = True, False
    model.set_iterations(*_SWEEPS)
    for source, target in zip(sources, targets, strict=True):
        model.add_sentence_pair(source, target)
    model.start_training()
    for sweep in range(model.scheduled_iterations):
        progress(sweep / model.scheduled_iterations)
        model.train()
    model.end_training()
    return [model.get_training_alignment(index)[1] for index in range(len(sources))]
