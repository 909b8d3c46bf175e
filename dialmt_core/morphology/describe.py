"""Turns the analyser's parses into what users see."""

from collections.abc import Iterable

from .analysis import Analysis, Morpheme
from .parts import NOMINALS, Parse, Part

_SHOWN = (
    "conj",
    "prep",
    "det",
    "dem",
    "neg",
    "tense",
    "aspect",
    "voice",
    "mood",
    "person",
    "gender",
    "number",
    "case",
    "state",
    "degree",
    "pron",
    "iobj",
)
_VALUES = {"m": "masculine", "f": "feminine", "s": "singular", "d": "dual", "p": "plural"}


def pieces(word: str, parse: Parse) -> list[tuple[str, Part]]:
    """The morphemes, each with the letters of the normalised word that spell it."""
    frame, stem = parse.frame, parse.stem
    length = len(word) - len(frame.prefix.form) - len(frame.suffix.form)
    middle = Part(" " * length, "stem", stem.gloss, stem.form, bool(stem.groups or parse.cost))
    found, start = [], 0
    for part in (*frame.prefix.parts, middle, *frame.suffix.parts):
        found.append((word[start : (start := start + len(part.form))], part))
    return found


def describe(word: str, ranked: Iterable[tuple[Parse, float]]) -> tuple[Analysis, ...]:
    """Parses that a reader could not tell apart become one analysis."""
    merged: dict[tuple[object, ...], tuple[Parse, dict[str, str], float, frozenset[str]]] = {}
    for parse, probability in ranked:
        features = _readable(parse)
        key = (parse.stem.lemma, parse.stem.pos, parse.stem.gloss, parse.frame.prefix.form, *features.items())
        first, _, total, groups = merged.get(key, (parse, features, 0.0, parse.groups))
        merged[key] = first, features, total + probability, groups and groups | parse.groups
    analyses = [
        Analysis(
            parse.stem.lemma,
            parse.stem.pos,
            features,
            parse.stem.gloss,
            tuple(Morpheme(form, part.role, part.gloss, part.dialectal) for form, part in pieces(word, parse) if form),
            groups,
            parse.guessed,
            min(probability, 1.0),
        )
        for parse, features, probability, groups in merged.values()
    ]
    return tuple(sorted(analyses, key=lambda analysis: -analysis.probability))


def _readable(parse: Parse) -> dict[str, str]:
    features = parse.features
    if parse.stem.pos in NOMINALS:
        features = {"gender": "m", "number": "s"} | features
    for letter in (features.get("subject") or features.get("agr", "")).split("|")[0]:
        features["person" if letter.isdigit() else "gender" if letter in "mf" else "number"] = letter
    if parse.stem.pos != "verb":
        features.pop("aspect", None)
    elif parse.groups:
        features.pop("mood", None)  # the dialects have none
    return {name: _VALUES.get(features[name], features[name]) for name in _SHOWN if name in features}
