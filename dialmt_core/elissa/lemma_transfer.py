"""Turns an analysis into the items that rules work on, with each dialect lemma replaced by its MSA lemmas."""

from collections.abc import Iterator, Mapping, Sequence

from ..morphology.describe import pieces
from ..morphology.generator import Generator
from ..morphology.parts import NOMINALS, Parse, Stem
from ..text.normalize import fold, lookup_key, strip_marks
from .items import Choice, Item
from .result import Step

_VERBAL = frozenset({"verb", "participle"})
_FEMININE = "ة"
_DEFECTIVE = "\u0650ي"  # with no shadda, unlike the ending of a nisba


class LemmaTransfer:
    def __init__(self, generator: Generator, group_names: Mapping[str, str]) -> None:
        self._generator, self._names = generator, group_names

    def items(self, word: str, parse: Parse, msa: Sequence[str] | None = None) -> Iterator[tuple[Item, list[Choice]]]:
        """With the steps behind each. `msa` takes the place of the lexicon's MSA lemmas."""
        stem = parse.stem
        features = parse.features | {"pos": stem.pos, "source": strip_marks(stem.lemma), "word": fold(word)}
        features.pop("state", None)
        if parse.groups:
            features["dialect"] = "yes"
        choices = list(self._form_steps(word, parse))
        options = stem.msa if msa is None else msa
        for rank, option in enumerate(options):
            item = self._item(features, option, None)
            yield item, choices if msa else [*choices, self._entry_step(parse, option, rank)]
        if not options:
            if stem.listed and stem.groups:
                features["pending"] = "yes"
            if parse.guessed:
                features["guessed"] = "yes"
            if stem.features.get("number") == "p":
                features["broken"] = "yes"
            yield self._item(features, stem.lemma, _standard_form(parse)), choices

    def _item(self, parsed: Mapping[str, str], lemma: str, form: str | None) -> Item:
        features, pos = dict(parsed), parsed["pos"]
        verbal = pos in _VERBAL or features.get("role") == "verb"
        if verbal and " " in lemma:
            lemma, features["governs"] = lemma.split(" ", 1)
            features["governs"] = strip_marks(features["governs"])
        plain = strip_marks(lemma)
        properties = self._generator.properties(plain.split(" ")[0], "verb" if verbal else pos)
        features |= {"lemma": plain, "citation": lemma}
        if form is None:
            features.pop("mood", None)
            features.pop("case", None)
        else:
            features["form"] = form
        if pos in NOMINALS or pos == "participle":
            if pos == "noun" and form is None:
                feminine = plain.split(" ")[0].endswith(_FEMININE) or properties.get("gender") == "f"
                if feminine != (features.get("gender") == "f"):
                    features["regendered"] = "yes"
                features["gender"] = "f" if feminine else "m"
            features = {"gender": "m", "number": "s", **properties, **features}
            features["agr"] = _agreement(features)
            if lemma.endswith(_DEFECTIVE) and features["agr"] == "ms":
                features["defective"] = "yes"
        elif verbal:
            features |= properties
        if pos == "name" or "det" in features or ("pron" in features and pos in NOMINALS):
            features["definite"] = "yes"
        return Item(features)

    def _entry_step(self, parse: Parse, option: str, rank: int) -> Choice:
        stem, shown = parse.stem, option.replace("&", "")
        names = [name for group, name in self._names.items() if group in stem.groups]
        where = "The dialects say" if len(names) > 3 else f"{' and '.join(names)} say{'s' * (len(names) == 1)}"
        step = Step(entry_name(stem), f"{where} {stem.lemma} for “{stem.gloss}”, where MSA has {shown}.")
        return Choice(step, f"entry {fold(stem.lemma)} {stem.pos} {fold(shown)}", rank)

    def _form_steps(self, word: str, parse: Parse) -> Iterator[Choice]:
        parts = pieces(word, parse)
        if affixes := [(form, part) for form, part in parts if part.dialectal and part.role != "stem"]:
            said = (f"“{part.gloss}” is {form}" if form else f"“{part.gloss}” is left out" for form, part in affixes)
            key = " ".join(f"{part.form}/{part.token}" for _, part in affixes)
            yield Choice(Step("dialect-affixes", f"Unlike in MSA, {' and '.join(said)}."), f"affixes {key}")
        typed, stem = next(form for form, part in parts if part.role == "stem"), parse.stem
        if lookup_key(typed) != lookup_key(stem.form):
            yield Choice(Step("sound-change", f"{typed} spells {stem.form} as the dialect says it."), "sound")
        elif stem.groups and not stem.listed:
            explanation = f"{typed} is a stem that the dialects make from the verb {stem.lemma}."
            yield Choice(Step("dialect-stem", explanation), f"stem {stem.category}")


def entry_name(stem: Stem) -> str:
    return f"entry {stem.lemma}"


def _standard_form(parse: Parse) -> str | None:
    """The word without its clitics, if its inflection is already that of MSA."""
    frame, stem = parse.frame, parse.stem
    if stem.pos == "participle" or (stem.pos == "verb" and not frame.from_database):
        return None
    if stem.listed and not stem.groups and "pron" in stem.features:
        return strip_marks(stem.lemma)
    if stem.pos == "verb" and "pron" in frame.features:
        return None  # its stem or its ending may be spelled otherwise before a pronoun
    before = "".join(part.form for part in frame.prefix.parts if part.role == "prefix")
    endings = [part for part in frame.suffix.parts if part.role == "suffix"]
    bound = "pron" in frame.features or not frame.from_database
    return before + stem.form + "".join(part.token if bound else part.form for part in endings)


def _agreement(features: Mapping[str, str]) -> str:
    """What agrees with a plural is feminine singular, unless the plural is of people."""
    gender, number = features["gender"], features["number"]
    if number != "p" or features["pos"] != "noun":
        return gender + number
    if "human" in features:
        return f"{features['human']}p"
    if features.get("form", "").endswith(("ين", "ون")) and "broken" not in features:
        return "mp"
    return "fs" if gender == "f" and "broken" not in features else "fs|mp"
