"""The four English systems of Salloum's thesis, §6.3.2."""

import math
from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from pathlib import Path

import numpy as np

from ..elissa.result import Arc
from ..errors import DialmtError
from ..lm.mixture import Mixture
from ..mt.decoder import LANGUAGE_MODEL, Decoder, Model, Translations
from ..mt.joint import JointModel
from ..mt.table import PhraseTable
from ..text.tokens import Kind, Token, has_arabic
from ..translation import Candidate, Link
from .casing import Casing
from .dictionary import Dictionary
from .guesses import OTHER_FORM, UNKNOWN, Guesser
from .pieces import pieces
from .roles import negations
from .source import FEATURES, RIVAL, UNCHANGED, Source, Supplied, build_source
from .splits import SPLITS, TrainedSplits
from .survival import lost_negation, warnings
from .transliteration import Transliterator
from .weights import LOST_NEGATION, WEIGHTS, load_models
from .words import Segmenter
from .writing import Written, write_sentence, written_words

TABLE, JOINT = "english-table.npz", "english-joint.npz"
LANGUAGE, CASING = "english-lm.npz", "english-casing.npz"

# A candidate's score is the logistic of these, per source word. They are the same for every system.
_QUALITY = {LANGUAGE_MODEL: 0.2, "direct": 0.35, "inverse": 0.15, UNKNOWN: -2.5}
_QUALITY_BIAS = 2.2
# Where a negation is lost, the piece is decoded again with none of the ways to lose one.
_STRICT = dict.fromkeys((LOST_NEGATION, RIVAL, UNCHANGED, OTHER_FORM), (-25.0, -25.0))


class EnglishSystems:
    def __init__(self, folder: Path, segmenter: Segmenter, models: Mapping[str, Model]) -> None:
        table, joint = (
            PhraseTable.load(folder / TABLE),
            JointModel.load(folder / JOINT) if (folder / JOINT).exists() else None,
        )
        self.decoder = Decoder(table, Mixture.load(folder / LANGUAGE), joint, FEATURES)
        self.models = dict(models)
        self.extend: Callable[[Source], Source] = lambda source: source  # may add options, such as learned phrases
        self._segmenter = TrainedSplits(folder / SPLITS, segmenter) if (folder / SPLITS).exists() else segmenter
        self._casing = Casing.load(folder / CASING)
        dictionary = Dictionary(self._segmenter, segmenter, Transliterator(folder), self.decoder.language.ids)
        self._guessers = {
            name: Guesser(self.decoder.table, model.blend, self._segmenter, dictionary)
            for name, model in models.items()
        }

    @classmethod
    def load(cls, models: Path, segmenter: Segmenter) -> "EnglishSystems":
        """`segmenter` must split words as the one that the models were trained with."""
        return cls(models, segmenter, load_models(models / WEIGHTS))

    def translate(
        self,
        text: str,
        sentences: Sequence[Sequence[Token]],
        system: str,
        lattice: Sequence[Arc] | None = None,
        supplied: Sequence[Supplied] = (),
    ) -> Candidate:
        """`sentences` is split_sentences(text, tokenize(text)). The pivot reads ELISSA's arcs, `lattice`."""
        return self.nbest(text, sentences, system, 1, lattice, supplied)[0]

    def nbest(
        self,
        text: str,
        sentences: Sequence[Sequence[Token]],
        system: str,
        count: int,
        lattice: Sequence[Arc] | None = None,
        supplied: Sequence[Supplied] = (),
    ) -> list[Candidate]:
        """Up to `count` candidates, best first. Each of the others differs from the best in one piece of the text."""
        if system not in self.models:
            raise DialmtError(f"there is no system {system}; choose from {', '.join(self.models)}")
        if not has_arabic(text):
            return [Candidate(system, text, 1.0, (), {})]
        extended = (
            [(tokens, self.extend(source)) for tokens, source in sources]
            for sources in self.sources(text, sentences, system, lattice, supplied)
        )
        decoded = [
            [(tokens, source, self._decode(source, system, count)) for tokens, source in sources]
            for sources in extended
        ]
        lists = [found for sentence in decoded for _, _, found in sentence]
        swaps = sorted(
            (found.scores[0] - found.scores[rank], piece, rank)
            for piece, found in enumerate(lists)
            for rank in range(1, len(found))
        )
        choices = [{}, *({piece: rank} for _, piece, rank in swaps[: count - 1])]
        candidates = [self._candidate(text, sentences, system, decoded, ranks) for ranks in choices]
        return [
            candidate
            for index, candidate in enumerate(candidates)
            if all(candidate.english != other.english for other in candidates[:index])
        ]

    def sources(
        self,
        text: str,
        sentences: Sequence[Sequence[Token]],
        system: str,
        lattice: Sequence[Arc] | None = None,
        supplied: Sequence[Supplied] = (),
    ) -> Iterator[list[tuple[Sequence[Token], Source]]]:
        """For each sentence, what the decoder is given for each piece. A sentence with no Arabic word has no pieces."""
        arcs = defaultdict(list)
        for arc in lattice or ():
            arcs[arc.from_node].append(arc)
        first_node, guesser = 0, self._guessers[system]
        for sentence in sentences:
            inside = [
                phrase for phrase in supplied if sentence[0].start <= phrase.start < phrase.end <= sentence[-1].end
            ]
            spoken = any(token.kind in (Kind.WORD, Kind.LAUGHTER) for token in sentence)
            yield [
                (
                    tokens,
                    build_source(
                        tokens,
                        wordings,
                        self._segmenter,
                        guesser,
                        ends_sentence=tokens[-1] is sentence[-1],
                        supplied=inside,
                    ),
                )
                for tokens, wordings in (pieces(text, sentence, first_node, arcs, inside) if spoken else ())
            ]
            first_node += len(sentence)

    def _decode(self, source: Source, system: str, count: int) -> Translations:
        model = self.models[system]
        found = self.decoder.decode(source.lattice, model, count)
        if any(negations(source.words)) and lost_negation(source, found.words()[0]):
            strict = self.decoder.decode(source.lattice, replace(model, weights={**model.weights, **_STRICT}), count)
            return found if lost_negation(source, strict.words()[0]) else strict
        return found

    def _candidate(
        self,
        text: str,
        sentences: Sequence[Sequence[Token]],
        system: str,
        decoded: Sequence[Sequence[tuple[Sequence[Token], Source, Translations]]],
        ranks: Mapping[int, int],
    ) -> Candidate:
        names, model, likeliest = self.decoder.features, self.models[system], self._guessers[system].likeliest
        values, shares = np.zeros(len(names)), np.zeros(len(names))
        parts: list[str] = []
        links: list[Link] = []
        doubts: list[str] = []
        piece = read = length = size = 0
        for sentence, sources in zip(sentences, decoded, strict=True):
            parts.append(_gap(text[read : sentence[0].start], " " if read else ""))
            length += len(parts[-1])
            words: list[Written] = []
            for tokens, source, found in sources:
                rank, piece = ranks.get(piece, 0), piece + 1
                phrases = found.phrases(rank)
                written = written_words(phrases, source)
                doubts += warnings(tokens, source, phrases, written, likeliest, self._casing)
                words += written
                values += found.features[rank]
                shares += found.features[rank] * self.decoder.weights(model, found.register)
                size += len(tokens) + source.added_stop
            english, new_links = (
                write_sentence(text, words, self._casing, length) if sources else _copy(text, sentence, length)
            )
            parts.append(english)
            links += new_links
            read, length = sentence[-1].end, length + len(english)
        parts.append(_gap(text[read:], ""))
        quality = _QUALITY_BIAS + sum(weight * values[names.index(name)] for name, weight in _QUALITY.items()) / max(
            size, 1
        )
        score = (1 + math.tanh(quality / 2)) / 2 if size else 1.0
        features = {name: share / size for name, share in zip(names, shares.tolist(), strict=True) if share}
        return Candidate(system, "".join(parts), score, tuple(links), features, tuple(dict.fromkeys(doubts)))


def _gap(between: str, otherwise: str) -> str:
    return "".join(letter for letter in between if letter.isspace()) or otherwise


def _copy(text: str, sentence: Sequence[Token], offset: int) -> tuple[str, list[Link]]:
    """A sentence with no Arabic word: only its digits and punctuation change."""
    parts, links, read = [], [], sentence[0].start
    for token in sentence:
        gap, written = _gap(text[read : token.start], ""), token.norm
        if token.kind is Kind.PUNCTUATION and has_arabic(written):
            written = ""
        offset += len(gap)
        links += [Link(token.start, token.end, offset, offset + len(written))] if written else []
        parts += gap, written
        read, offset = token.end, offset + len(written)
    return "".join(parts), links
