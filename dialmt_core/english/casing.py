"""True casing: each word as English usually writes it, unless a neighbour says otherwise (New York)."""

from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import pairwise
from pathlib import Path

from ..lm.arrays import Arrays, map_arrays, pack_words, unpack_words

_OPENERS = frozenset('.?!:"(-')


class Casing:
    def __init__(self, forms: Iterable[str]) -> None:
        """`forms` are words and pairs of words, each as it is written."""
        self._forms = {form.lower(): form for form in forms}

    @classmethod
    def load(cls, path: Path) -> "Casing":
        return cls(unpack_words(map_arrays(path, lambda packed: {"forms": packed["forms"]}, version=1)["forms"]))

    def is_name(self, word: str) -> bool:
        return word in self._forms and word.split("'")[0] != "i"

    def restore(self, words: Sequence[str]) -> list[str]:
        cased = [self._forms.get(word, word) for word in words]
        for index, pair in enumerate(pairwise(words)):
            if form := self._forms.get(" ".join(pair)):
                first, cased[index + 1] = form.split(" ")
                cased[index] = cased[index] if first.islower() else first
        return cased


def learn_casing(sentences: Iterable[Sequence[str]]) -> Arrays:
    """What Casing.load reads. A word that opens a sentence says nothing about its case."""
    words: Counter[str] = Counter()
    pairs: Counter[tuple[str, str]] = Counter()
    for tokens in sentences:
        inner = [token if before not in _OPENERS else "." for before, token in pairwise(tokens)]
        words.update(inner)
        pairs.update(pairwise(inner))
    # A needless capital is worse than a missing one, and inside a longer name a capital says little (Baker Street).
    weights = {word: count * (2.0 if word.islower() else 1.0) for word, count in words.items()}
    for (first, second), count in pairs.items():
        if first[0].isupper() and second[0].isupper():
            for word in {first, second} - {"I"}:
                weights[word] = max(weights[word] - 0.9 * count, 0.1 * words[word])
    usual = {word.lower(): word for word in sorted(weights, key=weights.__getitem__)}
    forms = [form for word, form in usual.items() if form != word]
    for (first, second), count in pairs.items():
        # Only pairs of capitals are kept, and only if the pair is seldom written as its words are.
        if count > 1 and first[0].isupper() and second[0].isupper():
            plain = usual[first.lower()], usual[second.lower()]
            shouted = any(
                word.isupper() and word != form and len(word) > 2
                for word, form in zip((first, second), plain, strict=True)
            )
            if count > 2 * pairs[plain] and not shouted:
                forms.append(f"{first} {second}")
    return {"forms": pack_words(sorted(forms))}
