"""Sets the weights to maximise expected BLEU over growing n-best lists (Smith and Eisner 2006; Rosti et al. 2011)."""

from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass, replace

import numpy as np

from ..lm.arrays import Array, offsets
from .compiled import compiled
from .decoder import LANGUAGE_MODEL, Beam, Decoder, Model
from .lattice import Lattice

_ORDER = 4
_LIST = 60
_BEAM = Beam(pops=100, width=20)
_STEPS = 50
_SHARPNESS = 4.0  # of the distribution over a list, with the language model's weight at 1
_PULL = 0.008  # towards the starting weights
_TRUST = 0.015  # towards the weights that made the lists, which say little about any others
_TIE = 0.004  # between a feature's two weights
_LEAST_SPREAD = 0.15


@dataclass(frozen=True, slots=True)
class Example:
    lattice: Lattice
    reference: Sequence[str]
    group: int  # BLEU is taken for each group, and their logs are averaged by the root of the groups' sizes


def tune(
    decoder: Decoder,
    model: Model,
    examples: Sequence[Example],
    rounds: int,
    report: Callable[[str], None],
    held: Collection[str] = (),
) -> Model:
    """The weights in `held` stay as they are. So does the language model's, which sets the scale."""
    if not examples:
        return model
    start = np.array([model.weights.get(name, (0.0, 0.0)) for name in decoder.features])
    weights, fixed = start, [decoder.features.index(name) for name in (LANGUAGE_MODEL, *held)]
    lists: list[list[Array]] = [[] for _ in examples]
    seen: list[set[int]] = [set() for _ in examples]
    registers, rounds_weights = np.zeros(len(examples)), []
    _, groups = np.unique([example.group for example in examples], return_inverse=True)
    for number in range(1, rounds + 1):
        totals = np.zeros((groups.max() + 1, 2 * _ORDER + 1))
        for index, example in enumerate(examples):
            found = decoder.decode(example.lattice, model, _LIST, _BEAM)
            rows = np.hstack([_statistics(found.words(), example.reference), found.features]).astype(np.float32)
            totals[groups[index]] += rows[0, : 2 * _ORDER + 1]
            keys = [hash(row.tobytes()) for row in rows]
            lists[index].append(rows[[key not in seen[index] for key in keys]])
            seen[index].update(keys)
            registers[index] = found.register
        bleus = ", ".join(
            f"{100 * np.exp(_log_bleu(total)[0]):.1f} (length {total[_ORDER] / total[-1]:.2f})" for total in totals
        )
        report(f"round {number} of {rounds}, BLEU {bleus}")
        weights = _optimize([np.vstack(rows) for rows in lists], registers, groups, weights, start, fixed)
        rounds_weights.append(weights)
        model = _with_weights(model, decoder, weights)
    # Each round overshoots a little, in its own direction.
    return _with_weights(model, decoder, np.mean(rounds_weights[-2:], 0))


def _with_weights(model: Model, decoder: Decoder, weights: Array) -> Model:
    pairs = zip(decoder.features, weights.round(3).tolist(), strict=True)
    return replace(model, weights={name: (formal, everyday) for name, (formal, everyday) in pairs})


def _optimize(
    lists: Sequence[Array], registers: Array, groups: Array, weights: Array, start: Array, fixed: list[int]
) -> Array:
    """Adam, on features scaled by how much they vary within a list."""
    sizes = np.array([len(rows) for rows in lists])
    firsts, owners = offsets(sizes)[:-1], np.repeat(np.arange(len(lists)), sizes)
    statistics = np.vstack([rows[:, : 2 * _ORDER + 1] for rows in lists])
    features = np.vstack([rows[:, 2 * _ORDER + 1 :] - rows[:, 2 * _ORDER + 1 :].mean(0) for rows in lists])
    spread = np.maximum(features.std(0) / max(features[:, fixed[0]].std(), 1e-6), _LEAST_SPREAD)[:, None]
    shares = np.column_stack([1 - registers, registers]).astype(np.float32)[owners]
    importance = np.sqrt(np.bincount(groups)) / np.sqrt(np.bincount(groups)).sum()
    speed, energy, trusted = np.zeros_like(weights), np.zeros_like(weights), weights
    for step in range(1, _STEPS + 1):
        scores = _SHARPNESS * np.einsum("hk,hk->h", features @ weights.astype(np.float32), shares)
        chances = np.exp(scores - np.maximum.reduceat(scores, firsts)[owners])
        chances /= np.add.reduceat(chances, firsts)[owners]
        expected = np.add.reduceat(statistics * chances[:, None], firsts)
        slopes = np.stack(
            [share * _log_bleu(expected[groups == group].sum(0))[1] for group, share in enumerate(importance)]
        )
        gains = np.einsum("hs,hs->h", statistics, slopes.astype(np.float32)[groups[owners]])
        pulls = chances * (gains - np.add.reduceat(chances * gains, firsts)[owners])
        gradient = _SHARPNESS * (features.T @ (shares * pulls[:, None])) / spread
        # Larger weights all round would only make the distribution sharper, and change no translation.
        scaled = weights * spread
        gradient -= scaled * (gradient * scaled).sum() / (scaled * scaled).sum()
        tension = _PULL * (weights - start) + _TRUST * (weights - trusted) + _TIE * (weights - weights[:, ::-1])
        gradient -= spread * tension
        gradient[fixed] = 0
        speed, energy = 0.8 * speed + 0.2 * gradient, 0.95 * energy + 0.05 * gradient**2
        rate = 0.02 * (1 - step / (_STEPS + 1))
        weights = weights + rate * speed / (np.sqrt(energy / (1 - 0.95**step)) + 1e-4) / spread
    return weights


def _log_bleu(totals: Array) -> tuple[float, Array]:
    """And its gradient. The totals are the matches and the n-grams of each order, then the reference length."""
    matches, ngrams, shortness = totals[:_ORDER] + 0.1, totals[_ORDER:-1] + 0.1, totals[-1] / (totals[_ORDER] + 0.1)
    gradient = np.concatenate([1 / matches, -1 / ngrams, [0]]) / _ORDER
    # The brevity penalty sets in smoothly, or the gradient would flip at each step.
    gradient[_ORDER] += shortness / ngrams[0] * (1 + np.tanh(60 * (shortness - 1))) / 2
    return np.log(matches / ngrams).mean() + min(0, 1 - shortness), gradient


def _statistics(hypotheses: Sequence[Sequence[str]], reference: Sequence[str]) -> Array:
    ids = {word: index for index, word in enumerate(reference)}
    lengths = np.array([len(words) for words in hypotheses])
    words = np.array([ids.get(word, -1) for hypothesis in hypotheses for word in hypothesis], np.int64)
    matches = np.zeros((len(hypotheses), _ORDER), np.int64)
    _count_matches(words, offsets(lengths), np.array([ids[word] for word in reference], np.int64), matches)
    ngrams = np.maximum(lengths[:, None] - np.arange(_ORDER), 0)
    return np.column_stack([matches, ngrams, np.full(len(lengths), len(reference))])


@compiled
def _count_matches(words: Array, starts: Array, reference: Array, matches: Array) -> None:
    """Each n-gram of the reference can be matched once."""
    for row in range(len(matches)):
        for extra in range(_ORDER):
            taken = np.zeros(len(reference), np.bool_)
            for place in range(starts[row], starts[row + 1] - extra):
                for other in range(len(reference) - extra if words[place] >= 0 else 0):
                    same = 0
                    while same <= extra and words[place + same] == reference[other + same]:
                        same += 1
                    if same > extra and not taken[other]:
                        taken[other] = True
                        matches[row, extra] += 1
                        break
