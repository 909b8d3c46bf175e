"""Goes from an MSA lemma and features to the word."""

import re
from collections import defaultdict
from functools import lru_cache

from rapidfuzz.distance import Levenshtein

from ..text.normalize import fold, lookup_key, strip_marks
from .database import Database
from .lexicon import Lexicon
from .paradigms import SHADDA, skeleton
from .parts import NOMINALS, Affix, Features, Stem
from .sources import Sources, features_cell, pattern_cell
from .spelling import Spelling

_CLITICS = frozenset({"conj", "prep", "det", "tense", "pron", "emphasis", "question", "neg"})
_CACHED = 50_000
_SUKUN, _DAMMA, _KASRA = "\u0652", "\u064f", "\u0650"
_IDLE_MARKS = re.compile("\u064e(?=[اى])|\u0652|(?<=^ا)[\u064f\u0650]|[\u064e\u0650]$")
_VOWELS = re.compile("[\u064b-\u0650\u0652]")
VERBAL_NOUN = "masdar"
_AGREEING = "&"


class Generator:
    def __init__(self, database: Database, lexicon: Lexicon | None, spelling: Spelling, sources: Sources) -> None:
        self._database, self._spelling = database, spelling
        self._prefixes = _bare(database.prefixes)
        self._suffixes = _bare(database.suffixes)
        self._pronouns: dict[str, str] = {}
        for row in sources.rows("pronouns.tsv", ("pron", "form")):
            self._pronouns[row["pron"]] = row["form"]
        self._properties: defaultdict[tuple[bool, str], dict[str, str]] = defaultdict(dict)
        for row in sources.rows("lemmas.tsv", ("class", "features", "lemmas")):
            for lemma in row["lemmas"].split():
                self._properties[row["class"] == "verb", strip_marks(lemma)] |= features_cell(row)
        self._verbal_nouns = [
            (pattern_cell(row, "verb", row["noun"]), row["noun"])
            for row in sources.rows("verbal-nouns.tsv", ("verb", "noun"))
        ]
        self._closed: dict[str, dict[str, str]] = {}
        for entry in lexicon.entries if lexicon else ():
            if paradigm := entry.features.get("paradigm"):
                for value in (entry.features.get("subject") or entry.features.get("agr", "")).split("|"):
                    self._closed.setdefault(paradigm, {})[value] = entry.spellings[0]
        self.verb_lemma = lru_cache(_CACHED)(self._find_verb_lemma)
        self._verbal_noun = lru_cache(_CACHED)(self._find_verbal_noun)
        self._conjugate = lru_cache(_CACHED)(self._find_conjugation)

    def properties(self, lemma: str, pos: str) -> Features:
        """What msa/lemmas.tsv says of a lemma."""
        return self._properties.get((pos == "verb", strip_marks(lemma)), {})

    def generate(self, lemma: str, pos: str, features: Features) -> list[str]:
        """The spellings, likeliest first; none if the lemma has no such form.

        The feature `form` gives the word already inflected, to which only clitics and case are added.
        """
        plain = strip_marks(lemma)
        if pos == VERBAL_NOUN:
            return [self._attach(noun, "noun", features) for noun in self._verbal_noun(lemma)]
        if "form" in features:
            forms = [features["form"]]
        elif pos == "verb":
            forms = self._verb(lemma, features)
        elif plain in self._closed and (value := features.get("subject") or features.get("agr")):
            forms = [self._closed[plain].get(value) or self._closed[plain].get(value[1:]) or plain]
        elif pos in NOMINALS and " " in plain:
            return self._compound(plain, pos, features)
        else:
            forms = self._nominal(plain, pos, features) if pos in NOMINALS else [plain]
        return [
            self._attach(self._decline(form, features) if pos in NOMINALS else form, pos, features) for form in forms
        ]

    def with_proclitic(self, proclitic: str, word: str) -> str:
        return self._spelling.join("proclitic", proclitic, word)

    def without_clitics(self, word: str) -> list[str]:
        """What may be left of an MSA word without a proclitic, a pronoun or both, judged by its letters alone."""
        rewrite = self._spelling.rewrite
        hosts = dict.fromkeys([word, unjoined := rewrite("no-conjunction", word), rewrite("no-proclitic", unjoined)])
        endings = [ending for ending in dict.fromkeys(self._pronouns.values()) if word.endswith(ending)]
        bare = [host.removesuffix(ending) for host in hosts for ending in endings]
        found = [*hosts, *(form for base in bare for form in (rewrite("no-pronoun", base), base))]
        return [form for form in found if len(form) > 2]

    def _attach(self, word: str, pos: str, features: Features) -> str:
        if pronoun := self._pronouns.get(features.get("pron", "")):
            word = self._spelling.join(
                "noun" if pos in NOMINALS else "verb" if pos == "verb" else "prep", word, pronoun
            )
        elif features.get("det") and not (word.startswith("ال") and "form" not in features and len(word) > 4):
            word = self.with_proclitic("ال", word)
        if pos == "verb" and features.get("tense") == "future":
            word = self.with_proclitic("س", word)
        for name in ("prep", "conj"):
            if name in features:
                word = self.with_proclitic(features[name], word)
        return word

    def _nominal(self, lemma: str, pos: str, features: Features) -> list[str]:
        rewrite, number = self._spelling.rewrite, features.get("number", "s")
        if pos == "adj" and features.get("gender") == "f":
            return [rewrite("feminine-plural" if number == "p" else "feminine", lemma)]
        if number == "d":
            return [rewrite("dual", lemma)]
        if number == "s" or self.properties(lemma, pos).get("number") == "p":
            return [lemma]
        stems = [stem for stem in self._database.stems_of(lemma) if stem.pos in NOMINALS]
        takes, plurals = self._database.takes_ending, []
        for stem in sorted(stems, key=lambda stem: pos == "adj" and stem.features.get("number") != "p"):
            if stem.features.get("number") == "p":
                plurals += [stem.form + ending for ending in ("", "ة", "ات") if takes(stem.category, ending)][:1]
            elif takes(stem.category, "ون") and not lemma.endswith("ة"):
                plurals.append(rewrite("plural", stem.form))
            elif takes(stem.category, "ات") and pos != "adj":
                plurals.append(rewrite("feminine-plural", stem.form))
        if not plurals and (pos == "adj" or lemma.endswith("ة")):
            plurals.append(rewrite("plural" if pos == "adj" else "feminine-plural", lemma))
        return list(dict.fromkeys(plurals))[:3] or [lemma]

    def _compound(self, lemma: str, pos: str, features: Features) -> list[str]:
        """The first word inflects. The last takes the article or the pronoun, unless it is an adjective."""
        head, rest = lemma.split(" ", 1)
        if rest.startswith(_AGREEING):
            agreeing = {"det": "yes"} if "det" in features or "pron" in features else {}
            agreeing |= {"gender": "f"} if features.get("number") == "p" else {}
            heads, rests = self.generate(head, pos, features), self.generate(rest[1:].strip(), "adj", agreeing)
        else:
            last = {name: value for name, value in features.items() if name in ("det", "pron")}
            first = {name: value for name, value in features.items() if name not in last} | {"state": "construct"}
            heads, rests = self.generate(head, pos, first), self.generate(rest, "noun", last)
        return [f"{word} {rests[0]}" for word in heads]

    def _decline(self, word: str, features: Features) -> str:
        rewrite, number = self._spelling.rewrite, features.get("number", "s")
        bound = "pron" in features or features.get("state") == "construct"
        if number != "s" and word.endswith("ين") and "broken" not in features:
            if features.get("case") == "nom":
                word = rewrite("nominative-dual" if number == "d" else "nominative-plural", word)
            return rewrite("construct", word) if bound else word
        if features.get("state") == "nunated":
            return rewrite("defective", word)
        if features.get("case") == "acc" and not bound and "det" not in features:
            stems = [stem for stem in self._database.stems[lookup_key(word)] if stem.pos in NOMINALS]
            spelled = rewrite("accusative", word)
            if not stems or spelled != f"{word}ا" or any(self._takes_nunation(stem) for stem in stems):
                return spelled
        return word

    def _takes_nunation(self, stem: Stem) -> bool:
        suffixes = self._database.suffixes.get("ا", ())
        return any(s.features.get("case") == "acc" and self._database.takes(stem.category, s) for s in suffixes)

    def _find_verb_lemma(self, written: str) -> tuple[str, bool] | None:
        """The database's lemma for a verb as a lexicon writes it, and whether that is its passive."""
        spellings = [written]
        if _DAMMA in written[:3] or written[1:3] == f"{_KASRA}ي":
            spellings.append(self._spelling.rewrite("active-perfect", strip_marks(written)))
        found = [[stem for stem in self._database.stems_of(one) if stem.pos == "verb"] for one in spellings]
        # The tables list a few passives as lemmas of their own, with too few stems.
        actives = ([stem for stem in verbs if "voice" not in stem.features] for verbs in found)
        stems = next(filter(None, actives), found[0])
        vowels = _IDLE_MARKS.sub("", written)

        def distance(lemma: str) -> tuple[bool, int]:
            doubling = skeleton(lemma).rstrip(SHADDA).count(SHADDA) != skeleton(written).rstrip(SHADDA).count(SHADDA)
            return doubling, Levenshtein.distance(_IDLE_MARKS.sub("", lemma), vowels)

        if not stems:
            return None
        lemma = min(dict.fromkeys(stem.lemma for stem in stems), key=distance)
        return lemma, fold(lemma) != fold(written) or (_DAMMA in written[:3] and _DAMMA not in lemma[:3])

    def _verb(self, lemma: str, features: Features) -> list[str]:
        subject, aspect = features.get("subject", "3ms"), features.get("aspect", "perfect")
        mood, passive = features.get("mood", "indicative"), features.get("voice") == "passive"
        found = self.verb_lemma(lemma)
        if found is None or "guessed" in features:
            return self._regular(strip_marks(lemma), aspect, subject, mood)
        word = self._conjugate(found[0], aspect, subject, mood, passive or found[1])
        return [word] if word else []

    def _find_verbal_noun(self, lemma: str) -> list[str]:
        """Only one that the database has, since not every verb follows the pattern."""
        found = self.verb_lemma(lemma)
        letters = _VOWELS.sub("", found[0]) if found and not found[1] else ""
        for pattern, template in self._verbal_nouns:
            if match := pattern.fullmatch(letters):
                noun = match.expand(template).replace(SHADDA, "")
                return [noun] if self._database.stems[lookup_key(noun.removesuffix("ة"))] else []
        return []

    def _regular(self, stem: str, aspect: str, subject: str, mood: str) -> list[str]:
        """For a stem that the database lacks: the affixes of a strong verb."""
        if model := self.verb_lemma(strong := "كَتَب"):
            word = self._conjugate(model[0], aspect, subject, mood, False)
            return [word.replace(strip_marks(strong), stem)] if word else []
        return []

    def _find_conjugation(self, lemma: str, aspect: str, subject: str, mood: str, passive: bool) -> str | None:
        rewrite = self._spelling.rewrite
        found = self._forms(lemma, aspect, subject, mood, passive)
        if found:
            # Of two stems the jussive has the short one, and so does a doubled verb wherever it can.
            clipped, words = mood == "jussive" or aspect == "command", [word for word, _ in found]
            choose = min if clipped or skeleton(lemma).endswith(SHADDA) else max
            word = words[0] if aspect == "perfect" else choose(words, key=len)
            return rewrite("hamza", rewrite("jussive", word) if clipped else word)
        if aspect == "command" and (found := self._forms(lemma, "imperfect", subject, "jussive", False)):
            word, stem = min(found, key=lambda form: len(form[0]))
            if lemma.startswith("أ") and len(fold(lemma)) + skeleton(lemma).endswith(SHADDA) == 4:
                return rewrite("command-causative", word)
            return rewrite("command-helped" if stem.vowelled[1:2] == _SUKUN else "command", word)
        if (
            aspect == "imperfect"
            and subject == "1s"
            and (word_of_we := self._conjugate(lemma, aspect, "1p", mood, passive))
        ):
            return rewrite("first-person", word_of_we)
        if passive and (active := self._conjugate(lemma, aspect, subject, mood, False)):
            plain = self._forms(lemma, aspect, "3ms" if aspect == "perfect" else "1p", "indicative", False)
            letters = max((one.form for _, one in plain), key=len, default="")
            return active.replace(letters, rewrite(f"passive-{aspect}", letters), 1)
        return None

    def _forms(self, lemma: str, aspect: str, subject: str, mood: str, passive: bool) -> list[tuple[str, Stem]]:
        imperfect = aspect == "imperfect"
        subjects = (subject, subject[0] + subject[-1])  # the tables give no gender to the second person dual
        prefixes = [a for name in (subjects if imperfect else [""]) for a in self._prefixes.get(name, ())]
        suffixes = [a for name in ([""] if imperfect else subjects) for a in self._suffixes.get(name, ())]
        suffixes = [suffix for suffix in suffixes if mood in suffix.features.get("mood", mood)]
        return [
            (prefix.form + stem.form + suffix.form, stem)
            for stem in self._database.stems_of(lemma)
            if stem.lemma == lemma and stem.features.get("aspect") == aspect and ("voice" in stem.features) == passive
            for suffix in suffixes
            if self._database.takes(stem.category, suffix)
            for prefix in prefixes
            if self._database.fits(prefix, stem.category, suffix)
        ]


def _bare(affixes: dict[str, list[Affix]]) -> dict[str, list[Affix]]:
    """The verb affixes with no clitics, by the subject that they mark."""
    by_subject: dict[str, list[Affix]] = {}
    for affix in (affix for group in affixes.values() for affix in group):
        if _CLITICS.isdisjoint(affix.features) and affix.features.keys() <= {"subject", "mood"}:
            by_subject.setdefault(affix.features.get("subject", ""), []).append(affix)
    return by_subject
