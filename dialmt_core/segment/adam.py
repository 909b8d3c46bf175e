"""Tokenisation from ADAM's best analysis, in the ATB and D3 schemes."""

from collections.abc import Mapping, Sequence
from functools import lru_cache
from pathlib import Path

from ..morphology.adam import Adam, load_adam
from ..morphology.describe import describe, pieces
from ..morphology.parts import NOMINALS, Parse, Part
from ..text.normalize import fold, lookup_key, strip_marks
from .pieces import CACHED_WORDS, Pieces, check_scheme

_ARTICLE = "ال"
_WHOLE_TOKENS = "="
_ALTERNATIVES = 4
_CLEAR_LEAD = 0.05  # of the best analysis's probability


class AdamSegmenter:
    def __init__(self, adam: Adam) -> None:
        self._adam = adam
        self._tokens = lru_cache(CACHED_WORDS)(self._find_tokens)
        self._clear_split = lru_cache(CACHED_WORDS)(self._find_clear_split)

    @classmethod
    def load(cls, models: Path) -> "AdamSegmenter":
        return cls(load_adam(models))

    def tokens(self, word: str, scheme: str = "d3") -> tuple[str, ...]:
        """For translation: folded, with clitics marked by + and in one spelling, and the base as it stands alone."""
        return self._tokens(word, scheme)

    def _find_tokens(self, word: str, scheme: str) -> tuple[str, ...]:
        check_scheme(scheme)
        return self._canonical(word, self._best(word), scheme)

    def _canonical(self, word: str, parse: Parse, scheme: str) -> tuple[str, ...]:
        forms = []
        for _, part in pieces(word, parse):
            form = part.token
            if part.role == "stem" and form.endswith("ا") and strip_marks(parse.stem.lemma).endswith("ى"):
                form = form[:-1] + "ى"
            elif part.role == "suffix" and parse.stem.pos == "verb":
                form = self._adam.spelling.rewrite("free-plural", form)
            forms.append((lookup_key(form), part))
        return _marked(forms, scheme)

    def _best(self, word: str) -> Parse:
        return max(self._adam.scored(word), key=lambda one: max(one.dialect, one.score("msa"))).parse

    def alternatives(self, word: str) -> list[tuple[str, ...]]:
        """Other tokenisations, likeliest first: of other analyses, and with the base as its MSA or its lemma."""
        found = []
        for parse, _ in self._adam.rank(word, None)[:_ALTERNATIVES]:
            tokens = self._canonical(word, parse, "d3")
            found.append(tokens)
            proclitics = [part.token for part in parse.frame.prefix.parts if part.role == "proclitic" and part.token]
            at = sum(len(token.split()) for token in proclitics)
            found += [(*tokens[:at], *fold(base).split(), *tokens[at + 1 :]) for base in self._bases(parse)]
        return [tokens for tokens in dict.fromkeys(found) if tokens != self.tokens(word)]

    def _bases(self, parse: Parse) -> list[str]:
        stem, generate = parse.stem, self._adam.generator.generate
        kept = {name: value for name, value in parse.features.items() if name in ("aspect", "subject", "number")}
        pos = "verb" if stem.pos == "participle" else stem.pos
        bases = []
        for lemma in stem.msa or (stem.lemma,):
            plain = {"aspect": kept.get("aspect", "imperfect")} if pos == "verb" else {}
            if pos in NOMINALS or (pos == "verb" and " " not in lemma):
                bases += [*generate(lemma, pos, plain | kept)[:1], *generate(lemma, pos, plain)[:1]]
            bases.append(strip_marks(lemma).replace("&", ""))
        return bases

    def gloss(self, word: str) -> tuple[str, str, Mapping[str, str]] | None:
        """The English gloss, part of speech and features of the best analysis, or None for a guess."""
        parse = self._best(word)
        return None if parse.guessed else (parse.stem.gloss, parse.stem.pos, describe(word, [(parse, 1)])[0].features)

    def split(self, words: Sequence[str], scheme: str = "d3") -> list[tuple[str, ...]]:
        """Each normalised word's pieces in context, marked by +. Without the marks they join to spell the word."""
        check_scheme(scheme)
        found = [self._clear_split(word, scheme) for word in words]
        return [split or self._split_at(words, at, scheme) for at, split in enumerate(found)]

    def _find_clear_split(self, word: str, scheme: str) -> Pieces | None:
        """Most words have one split that is too far ahead for their neighbours to change it."""
        ranked = self._adam.rank(word, None)
        least = _CLEAR_LEAD * ranked[0][1]
        likely = {(one.frame.prefix, one.frame.suffix): one for one, probability in ranked if probability >= least}
        splits = {_as_written(word, parse, scheme) for parse in likely.values()}
        return splits.pop() if len(splits) == 1 else None

    def _split_at(self, words: Sequence[str], at: int, scheme: str) -> Pieces:
        first = max(at - 1, 0)
        ranked = self._adam.rank_in_context(words[first : at + 2], None)[at - first]
        return _as_written(words[at], ranked[0][0], scheme)


def _as_written(word: str, parse: Parse, scheme: str) -> Pieces:
    forms = []
    for form, part in pieces(word, parse):
        # One affix may be two clitics, as لي is.
        several = [token.strip("+") for token in part.token[1:].split()] if part.token[:1] == _WHOLE_TOKENS else []
        forms += [(one, part) for one in several] if "".join(several) == form else [(form, part)]
    return _marked(forms, scheme)


def _is_clitic(part: Part, scheme: str) -> bool:
    return part.role in ("proclitic", "enclitic") and not (scheme == "atb" and part.token == _ARTICLE)


def _marked(forms: list[tuple[str, Part]], scheme: str) -> tuple[str, ...]:
    before: list[str] = []
    after: list[str] = []
    for form, part in forms:
        if form and _is_clitic(part, scheme):
            side, marked = (before, f"{form}+") if part.role == "proclitic" else (after, f"+{form}")
            side += form[1:].split() if form.startswith(_WHOLE_TOKENS) else [marked]
    return (*before, "".join(form for form, part in forms if not _is_clitic(part, scheme)), *after)
