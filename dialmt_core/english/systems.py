"""The four English systems of Salloum's thesis, §6.3.2."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from pathlib import Path

from ..elissa.result import Arc
from ..errors import DialmtError
from ..lm.mixture import Mixture
from ..mt.advice import keeps_insisted
from ..mt.decoder import Decoder, Model, Phrase, Translations
from ..mt.joint import JointModel
from ..mt.table import PhraseTable
from ..text.tokens import Kind, Token, has_arabic
from ..translation import Candidate
from .assembly import Rendering, assemble, quality
from .casing import Casing
from .dictionary import Dictionary
from .guesses import OTHER_FORM, Guesser
from .learned import corrected, corrections, uncorrected, word_by_word
from .pieces import pieces
from .roles import is_negated, negations
from .source import FEATURES, RIVAL, UNCHANGED, Source, Supplied, build_source
from .splits import SPLITS, TrainedSplits
from .survival import lost_negation, lost_numbers, urging_negation, warnings
from .transliteration import Transliterator
from .weights import LOST_NEGATION, WEIGHTS, load_models
from .words import Segmenter
from .writing import written_words

TABLE, JOINT = "english-table.npz", "english-joint.npz"
LANGUAGE, CASING = "english-lm.npz", "english-casing.npz"

# Where a negation is lost, the piece is decoded again with none of the ways to lose one.
_STRICT = dict.fromkeys((LOST_NEGATION, RIVAL, UNCHANGED, OTHER_FORM), (-25.0, -25.0))
_URGES = (0.0, 3.0, 6.0, 10.0)  # the least reward that brings the negation back is least likely to double it


class EnglishSystems:
    def __init__(self, folder: Path, segmenter: Segmenter, models: Mapping[str, Model]) -> None:
        table, joint = PhraseTable.load(folder / TABLE), JointModel.load(folder / JOINT)
        self.decoder = Decoder(table, Mixture.load(folder / LANGUAGE), joint, FEATURES)
        self.models = dict(models)
        self.extend: Callable[[Source], Source] = lambda source: source  # may add options, such as learned phrases
        self.segmenter = TrainedSplits(folder / SPLITS, segmenter)
        self._casing = Casing.load(folder / CASING)
        dictionary = Dictionary(self.segmenter, segmenter, Transliterator(folder), self.decoder.language.ids)
        self._guessers = {
            name: Guesser(self.decoder.table, model.blend, self.segmenter, dictionary) for name, model in models.items()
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
        lists = [
            [self._render(tokens, self.extend(source), system, count) for tokens, source in sources]
            for sources in self.sources(text, sentences, system, lattice, supplied)
        ]
        swaps = sorted(
            (sum(found[0].shares.values()) - sum(found[rank].shares.values()), number, place, rank)
            for number, sentence in enumerate(lists)
            for place, found in enumerate(sentence)
            for rank in range(1, len(found))
        )
        candidates: dict[str, Candidate] = {}
        for ranks in [{}, *({(number, place): rank} for _, number, place, rank in swaps[: count - 1])]:
            chosen = [
                [found[ranks.get((number, place), 0)] for place, found in enumerate(sentence)]
                for number, sentence in enumerate(lists)
            ]
            candidate = assemble(text, sentences, chosen, system, self._casing)
            candidates.setdefault(candidate.english, candidate)
        return list(candidates.values())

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
            spoken, sources = any(token.kind in (Kind.WORD, Kind.LAUGHTER) for token in sentence), []
            for tokens, wordings in pieces(text, sentence, first_node, arcs, inside) if spoken else ():
                last = tokens[-1] is sentence[-1]
                source = build_source(tokens, wordings, self.segmenter, guesser, ends_sentence=last, supplied=inside)
                sources.append((tokens, source))
            yield sources
            first_node += len(sentence)

    def _decode(self, source: Source, system: str, count: int) -> Translations:
        model, lattice = self.models[system], source.lattice
        found = self.decoder.decode(lattice, model, count)
        if numbers := lost_numbers(found.phrases(), self._guessers[system].likeliest):
            lattice = replace(lattice, options=[*lattice.options, *numbers])
            found = self.decoder.decode(lattice, model, count)
        if not lost_negation(source, found.words()[0]):
            return found
        strict = replace(model, weights={**model.weights, **_STRICT})
        for urge in _URGES:
            again = self.decoder.decode(urging_negation(lattice, urge), strict, count)
            if 0 < sum(is_negated([word]) for word in again.words()[0]) <= sum(negations(source.words)):
                return again
        return found

    def _corrected(self, source: Source, system: str, count: int) -> tuple[Translations, dict[int, list[Phrase]]]:
        """The phrases by rank. The selector may pick any of the list, so none is kept that undoes a correction."""
        if corrections(source):
            found = self._decode(uncorrected(source), system, count)
            fitted = {rank: fit for rank in range(len(found)) if (fit := corrected(found.phrases(rank), source))}
            if 0 in fitted:
                return found, fitted
        found = self._decode(source, system, count)
        texts = found.words()
        kept = (rank for rank, words in enumerate(texts) if keeps_insisted(source.lattice, texts[0], words))
        return found, {rank: found.phrases(rank) for rank in kept}

    def _render(self, tokens: Sequence[Token], source: Source, system: str, count: int) -> list[Rendering]:
        """Keeps only what the text needs of the search, so that memory stays small however long the text is."""
        (found, ranked), renderings = self._corrected(source, system, count), []
        names, weights = self.decoder.features, self.decoder.weights(self.models[system], found.register)
        for rank, phrases in ranked.items():
            values = found.features[rank]
            words = written_words(list(word_by_word(phrases, source)), source)
            doubts = list(warnings(tokens, source, phrases, words, self._guessers[system].likeliest, self._casing))
            shares = {name: share for name, share in zip(names, (values * weights).tolist(), strict=True) if share}
            features = dict(zip(names, values.tolist(), strict=True))
            renderings.append(Rendering(words, doubts, shares, quality(features), len(source.words) + 1))
        return renderings
