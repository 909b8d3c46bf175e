"""ADAM: the MSA database extended to the dialects, with its analyses ranked."""

import json
import math
from collections.abc import Iterator, Sequence
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

from ..cache import cached_file, fingerprint
from ..errors import DialmtError
from ..paths import MODELS, lexicon_folders
from ..text.normalize import lookup_key
from .almor import read_almor
from .analyzer import Analyzer
from .buckwalter import buckwalter_files, read_buckwalter
from .database import Database, write_index
from .generator import Generator
from .grammar import Grammar
from .lexicon import Lexicon
from .paradigms import Paradigms, skeleton
from .parts import Parse, Stem
from .priors import EDGE, Priors, tags
from .sources import Sources
from .spelling import Spelling
from .stem_index import StemIndex, pack_stems
from .tags import Tags

STANDARD_TEXT = "msa"
CACHED_WORDS = 30_000
_INDEX_VERSION = "4"
_OTHER_GROUP_COST, _ANY_GROUP_COST = 3.0, 1.0
_DIALECT_IN_MSA_COST = 8.0
_IN_CONTEXT = 6  # the analyses of a word that its neighbours may reorder
_DEAR_PARSE = -15.5  # a word explained no better than this may well be a name that the database lacks


class Scored(NamedTuple):
    parse: Parse
    standard: float  # the log probability of the word and this analysis in MSA text
    dialect: float  # and in the text of a group that has it

    def score(self, group: str | None) -> float:
        """With None, in the text of any dialect."""
        groups = self.parse.groups
        if group == STANDARD_TEXT:
            return self.dialect - _DIALECT_IN_MSA_COST if groups else self.standard
        if not groups or group in groups:
            return self.dialect
        return self.dialect - (_OTHER_GROUP_COST if group else _ANY_GROUP_COST)


Ranked = list[tuple[Parse, float]]  # with their probabilities, likeliest first


class Adam:
    def __init__(self, sources: Sources, database: Path | None, priors: Priors) -> None:
        self.sources, self.priors = sources, priors
        self.spelling = Spelling(sources)
        grammar = Grammar(sources)
        paradigms = Paradigms(sources, grammar.hosts)
        self.lexicon = Lexicon(sources, paradigms, grammar.hosts)
        index = _index(database, sources)
        self.database = Database(index)
        self.generator = Generator(self.database, self.lexicon, self.spelling, sources)

        def derive_verbs(draft: Path) -> None:
            stems = _dialect_stems(self.database, self.generator, paradigms)
            draft.write_text(json.dumps(pack_stems(stems), ensure_ascii=False), "utf-8")

        version = fingerprint(sources.files("paradigms.tsv"), index.name, *sorted(sources.groups))
        verbs = StemIndex(json.loads(cached_file("verbs.json", version, derive_verbs).read_bytes()))
        self.analyzer = Analyzer(self.database, grammar, self.lexicon, verbs, self.spelling)
        self.scored = lru_cache(CACHED_WORDS)(self._score)
        self.rank = lru_cache(CACHED_WORDS)(self._rank)

    def _score(self, word: str) -> list[Scored]:
        scored = self.score_parses(word, self.analyzer.parse(word))
        if not scored[0].parse.guessed and max(max(one[1:]) for one in scored) < _DEAR_PARSE:
            scored += self.score_parses(word, self.analyzer.guess(word))
        return scored

    def score_parses(self, word: str, parses: list[Parse]) -> list[Scored]:
        scored = []
        for parse in parses:
            standard, dialect = self.priors.scores(parse)
            if (spelling := parse.spelling) != word and (not parse.cost or lookup_key(spelling) == lookup_key(word)):
                cost = self.spelling.cost(word, spelling)
                # Dialect words have no settled spelling, and MSA is typed with more care.
                standard, dialect = standard - 2 * cost, dialect - (max(cost - 1, 0.0) if parse.groups else cost)
            scored.append(Scored(parse, standard, dialect))
        return scored

    def _rank(self, word: str, group: str | None) -> Ranked:
        """The analyses of a normalised word, out of context, in the text of a group or of "msa"."""
        return normalized([(one.parse, one.score(group)) for one in self.scored(word)])

    def rank_in_context(self, words: Sequence[str], group: str | None) -> list[Ranked]:
        """Weighs each analysis by how well its tag goes with those of the neighbouring words."""
        ranked = [self.rank(word, group) for word in words]
        tagged = [[(*tags(parse), probability) for parse, probability in one[:_IN_CONTEXT]] for one in ranked]
        edge, affinity, result = [(EDGE, EDGE, 1.0)], self.priors.affinity, []
        for one, before, after in zip(ranked, [edge, *tagged], [*tagged[1:], edge], strict=False):
            weighed = []
            for parse, probability in one:
                first, last = tags(parse)
                left = sum(affinity(tag, first) * weight for _, tag, weight in before)
                right = sum(affinity(last, tag) * weight for tag, _, weight in after)
                weighed.append((parse, math.log(probability * left * right + 1e-300)))
            result.append(normalized(weighed))
        return result


def normalized(scores: list[tuple[Parse, float]]) -> Ranked:
    scores.sort(key=lambda pair: -pair[1])
    weights = [math.exp(score - scores[0][1]) for _, score in scores]
    total = sum(weights)
    return [(parse, weight / total) for (parse, _), weight in zip(scores, weights, strict=True)]


def load_adam(models: Path = MODELS, database: Path | None = None, folders: Sequence[Path] | None = None) -> Adam:
    """`database` is an ALMOR file to use in place of the Buckwalter tables; `folders` hold the lexicons."""
    return Adam(Sources(lexicon_folders() if folders is None else folders), database, Priors.load(models))


def _index(almor: Path | None, sources: Sources) -> Path:
    if almor and not almor.is_file():
        raise DialmtError(f"{almor} is not a file; name an ALMOR database")
    files = [almor.resolve()] if almor else buckwalter_files()

    def build(draft: Path) -> None:
        tags, added = Tags(sources), sources.rows("stems.tsv", ("lemma", "stem", "category", "gloss"))
        write_index(read_almor(almor, tags) if almor else read_buckwalter(files, tags, added), draft)

    version = fingerprint([*files, *sources.files("tags.tsv"), *sources.files("stems.tsv")], _INDEX_VERSION)
    return cached_file("database.json", version, build)


def _dialect_stems(database: Database, generator: Generator, paradigms: Paradigms) -> Iterator[Stem]:
    for folded in database.lemmas():
        verbs = {stem.lemma: stem for stem in reversed(database.stems_of(folded)) if stem.pos == "verb"}
        for lemma, model in verbs.items():
            imperfects = generator.generate(lemma, "verb", {"aspect": "imperfect"})
            for form, host, groups, cost in paradigms.stems([skeleton(lemma)], imperfects, listed=False):
                if form:
                    yield Stem(
                        form,
                        host,
                        lemma,
                        "participle" if host == "participle" else "verb",
                        {},
                        model.gloss,
                        groups,
                        cost,
                    )
