"""The entries of the dialect lexicons and of the closed classes, and the stems that they inflect from."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import lru_cache

from ..text.normalize import lookup_key, normalize
from ..text.tables import Row
from .paradigms import Paradigms, skeleton
from .parts import NO_GROUPS, NOMINALS, Features, Groups, Stem
from .sources import MSA_FOLDER, Sources

COLUMNS = ("lemma", "pos", "msa", "gloss", "forms")
FILES = ("closed.tsv", "verbs.tsv", "nouns.tsv", "words.tsv", "idioms.tsv")
_HOSTS = {
    **dict.fromkeys(("verb", "participle", "noun", "adj", "num"), ""),
    **dict.fromkeys(("adv", "conj", "interrog", "interj", "part", "phrase", "pron", "neg"), "word"),
    "name": "name",
    "dem": "governed",
    "rel": "governed",
    "prep": "pronominal",
    "poss": "particle",
    "pseudo": "pseudo",
}
_FORM_LISTS = ("form", "alt", "impf", "imp", "pl", "fem")
_FEMININE = "ة"
_RARE_COST = 1.5
_OWN_PLURAL_COST = 2.0  # of a regular plural where the entry names its own


@dataclass(frozen=True, slots=True)
class Entry:
    lemma: str
    pos: str
    msa: tuple[str, ...]
    gloss: str
    groups: Groups
    host: str
    features: Features
    forms: dict[str, tuple[str, ...]]  # by the names of _FORM_LISTS

    @property
    def spellings(self) -> list[str]:
        return [_letters(form) for form in (*self.forms.get("form", [self.lemma]), *self.forms.get("alt", ()))]


class Lexicon:
    def __init__(self, sources: Sources, paradigms: Paradigms, hosts: frozenset[str]) -> None:
        self._paradigms = paradigms
        merged: dict[tuple[str, ...], Entry] = {}
        for name in FILES:
            for row in sources.rows(name, COLUMNS):
                entry = _read_entry(row, sources, hosts)
                # What several groups list alike is one entry, and so one analysis.
                alike = (skeleton(entry.lemma), entry.pos, *entry.msa, entry.host, str(entry.features))
                same = (*alike, str(entry.forms.get("form")), str(not entry.groups))
                merged[same] = _merge(merged[same], entry) if same in merged else entry
        self.entries = list(merged.values())
        self.stems: defaultdict[str, list[Stem]] = defaultdict(list)
        self.idioms: defaultdict[tuple[str, ...], list[Stem]] = defaultdict(list)  # by their words' keys
        for entry in self.entries:
            form, key = "", ""
            for stem in self._stems(entry):
                if stem.form != form:
                    form, key = stem.form, lookup_key(stem.form)
                (self.idioms[tuple(key.split())] if " " in key else self.stems[key]).append(stem)

    def _stems(self, entry: Entry) -> Iterator[Stem]:
        def stem(form: str, host: str, features: Features = entry.features, cost: float = 0.0) -> Stem:
            cost += _RARE_COST if "rare" in entry.features else 0.0
            return Stem(form, host, entry.lemma, entry.pos, features, entry.gloss, entry.groups, cost, entry.msa, True)

        if entry.host:
            yield from (stem(form, entry.host) for form in entry.spellings)
        elif entry.pos == "verb":
            # Other spellings carry no shadda, so they borrow a final one.
            doubled = "\u0651" if skeleton(entry.lemma).endswith("\u0651") else ""
            perfects = [entry.lemma, *(form + doubled for form in entry.forms.get("alt", ()))]
            for form, host, _, cost in self._paradigms.stems(perfects, entry.forms["impf"], listed=True):
                derived = stem(form, host, cost=cost)
                if host == "participle":
                    derived.pos = "participle"
                yield derived
            for form in map(_letters, entry.forms.get("imp", ())):
                yield from (stem(form, "command"), stem(form.rstrip("ىيا"), "command-vowel"))
        elif entry.pos == "participle":
            forms = [*entry.spellings, *(_letters(form).removesuffix(_FEMININE) for form in entry.forms.get("fem", ()))]
            yield from (stem(form, "participle") for form in forms)
        elif entry.pos in NOMINALS:
            for name, features in (("", {}), ("fem", {"gender": "f"}), ("pl", {"number": "p"})):
                for form in map(_letters, entry.forms.get(name, ())) if name else entry.spellings:
                    for bare, host in _nominal_hosts(form, entry.pos, inflects=not name):
                        cost = _OWN_PLURAL_COST if host == "noun+ات" and "pl" in entry.forms else 0.0
                        yield stem(bare, host, {**entry.features, **features}, cost)


def _nominal_hosts(form: str, pos: str, inflects: bool) -> list[tuple[str, str]]:
    if " " in form:
        return [(form, "word")]
    if form.endswith(_FEMININE):
        bare, endings = form[:-1], [_FEMININE, "ات"]
    else:
        bare, endings = form, ["", "ات", "ين", *([_FEMININE] if pos == "adj" else [])]
    return [(bare, f"noun+{ending}") for ending in (endings if inflects else endings[:1]) if bare]


@lru_cache(20_000)
def _letters(form: str) -> str:
    return " ".join(map(normalize, form.replace("_", " ").split()))


def _merge(first: Entry, second: Entry) -> Entry:
    names = first.forms | second.forms
    forms = {name: tuple(dict.fromkeys(first.forms.get(name, ()) + second.forms.get(name, ()))) for name in names}
    return replace(first, groups=first.groups | second.groups, forms=forms)


def _read_entry(row: Row, sources: Sources, hosts: frozenset[str]) -> Entry:
    if not _letters(row["lemma"]):
        raise row.error("lemma", "write the lemma")
    if row["pos"] not in _HOSTS:
        raise row.error("pos", f"write one of {', '.join(_HOSTS)}")
    try:
        features = dict(field.split("=", 1) for field in row["forms"].split())
    except ValueError:
        raise row.error("forms", "write name=value, with spaces between them and _ inside a phrase") from None
    forms = {name: tuple(features.pop(name).split(",")) for name in _FORM_LISTS if name in features}
    if not all(_letters(form) for listed in forms.values() for form in listed):
        raise row.error("forms", "a list has an empty form; remove the comma or the space after it")
    if row["pos"] == "verb" and "impf" not in forms:
        raise row.error("forms", "a verb needs its imperfect, such as impf=يشوف")
    if not row["msa"] and row.file.name != FILES[0] and row.file.parts[-2] != MSA_FOLDER:
        raise row.error("msa", "write the MSA, with | between alternatives")
    if (host := features.pop("host", _HOSTS[row["pos"]])) and host not in hosts:
        raise row.error("forms", f"templates.tsv has no host {host}")
    groups = sources.read_groups(row, "forms", features.pop("groups", "")) or sources.groups
    msa = tuple(option.strip() for option in row["msa"].split("|") if option.strip())
    if row.file.parts[-2] == MSA_FOLDER:
        groups = NO_GROUPS
    return Entry(row["lemma"], row["pos"], msa, row["gloss"], groups, host, features, forms)
