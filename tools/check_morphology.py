"""Measures ADAM's coverage, and checks the analyser and the generator against gold paradigms.

python tools/check_morphology.py ../shared/corpora --split test
"""

import argparse
import gzip
from collections.abc import Iterator
from pathlib import Path

from treebank_words import read_sentences

from dialmt_core.morphology.adam import Adam, load_adam
from dialmt_core.morphology.parts import Parse
from dialmt_core.text.normalize import fold, lookup_key, normalize, strip_marks
from dialmt_core.training.arabic_text import arabic_words
from dialmt_core.training.corpora import read_pairs

# Which of our parts of speech answer to each gold tag.
UNIVERSAL = {
    "NOUN": {"noun", "participle", "poss"},
    "PROPN": {"name"},
    "ADJ": {"adj", "participle", "num"},
    "NUM": {"num", "noun", "adj"},
    "VERB": {"verb", "participle", "pseudo"},
    "AUX": {"verb", "part", "pseudo"},
    "ADV": {"adv", "interrog", "pseudo"},
    "ADP": {"prep", "poss"},
    "PRON": {"pron", "dem", "rel", "interrog"},
    "DET": {"dem", "interrog", "noun"},
    "CCONJ": {"conj"},
    "SCONJ": {"conj", "rel"},
    "PART": {"part", "neg", "conj", "interrog"},
    "INTJ": {"interj", "part", "phrase"},
}
UNIMORPH = {"V": {"verb", "participle", "pseudo"}, "N": UNIVERSAL["NOUN"], "ADJ": UNIVERSAL["ADJ"]}
ASPECTS = {"PFV": "perfect", "PRF": "perfect", "P": "perfect", "IMP": "command", "C": "command"}
MAKNUUNE = {"VERB": "V", "NOUN": "N", "ADJ": "ADJ", "NOUN_ACT": "ADJ", "NOUN_PASS": "ADJ"}
NUMBERS = {"SG": "s", "DU": "d", "PL": "p"}


def rows(file: Path) -> Iterator[list[str]]:
    with gzip.open(file, "rt", encoding="utf-8") as lines:
        yield from (line.rstrip("\n").split("\t") for line in lines)


def known(adam: Adam, word: str, dialects: bool) -> list[Parse]:
    return [p for p in adam.analyzer.parse(word) if not p.guessed and (dialects or not p.groups)]


def report(name: str, results: list[bool]) -> None:
    print(f"| {name} | {100 * sum(results) / len(results):.1f}% | {len(results):,} |")


def treebank_words(file: Path) -> Iterator[tuple[str, str]]:
    """Each written word, with the tag of its longest token."""
    for word in (word for sentence in read_sentences(file) for word in sentence):
        yield normalize(word.text), word.tags[word.pieces.index(max(word.pieces, key=len))]


def subject(tags: set[str]) -> str:
    person, number = next(tag for tag in "123" if tag in tags), next(NUMBERS[tag] for tag in NUMBERS if tag in tags)
    return person + ("" if person == "1" else "f" if "FEM" in tags else "m") + number


def aspect(tags: set[str]) -> str:
    return next((ASPECTS[tag] for tag in ASPECTS if tag in tags), "imperfect")


def check_generator(adam: Adam, file: Path, errors: list[str]) -> None:
    results: dict[str, list[bool]] = {"verbs": [], "nouns and adjectives": []}
    for lemma, form, label in rows(file):
        tags = set(label.split(";"))
        if "V" in tags and tags & set("123") and adam.generator.verb_lemma(lemma):
            mood = "subjunctive" if "SBJV" in tags else "jussive" if "LGSPEC1" in tags else "indicative"
            features = {"aspect": aspect(tags), "subject": subject(tags), "mood": mood}
            kind, pos, features = "verbs", "verb", features | ({"voice": "passive"} if "PASS" in tags else {})
        elif tags & {"N", "ADJ"} and tags & {"NOM", "ACC", "GEN"} and adam.database.stems_of(lemma):
            features = {"number": next((NUMBERS[tag] for tag in NUMBERS if tag in tags), "s")}
            features |= {"case": next(tag.lower() for tag in ("NOM", "ACC", "GEN") if tag in tags)}
            features |= {"gender": "f"} if "FEM" in tags else {}
            features |= {"det": "yes"} if "DEF" in tags else {"state": "construct"} if "PSSD" in tags else {}
            kind, pos = "nouns and adjectives", "adj" if "ADJ" in tags else "noun"
        else:
            continue
        made, gold = adam.generator.generate(lemma, pos, features), normalize(form)
        # The gold forms leave the silent alef off the plural ending.
        results[kind].append(gold in made or (pos == "verb" and gold.endswith("و") and gold + "ا" in made))
        errors += [] if results[kind][-1] else [f"{lemma} {label} {gold} {made}"]
    for kind, found in results.items():
        report(f"unimorph-ara: the form is generated, {kind} of the database", found)


def check_analyser(adam: Adam, name: str, forms: list[tuple[str, str, set[str]]], errors: list[str]) -> None:
    tagged, lemmatised = [], []
    for lemma, form, tags in forms:
        wanted = next(UNIMORPH[tag] for tag in UNIMORPH if tag in tags)
        parses = [parse for parse in known(adam, normalize(form), True) if parse.stem.pos in wanted]
        parses = [parse for parse in parses if "V" not in tags or parse.features.get("aspect") == aspect(tags)]
        tagged.append(bool(parses))
        lemmatised.append(any(outline(parse.stem.lemma) == outline(lemma) for parse in parses))
        errors += [] if parses else [f"{lemma} {form} {sorted(tags)}"]
    report(f"{name}: an analysis has the part of speech and aspect", tagged)
    report(f"{name}: and the lemma", lemmatised)


def outline(lemma: str) -> str:
    """Without the first and last letters on which spellings of one lemma differ."""
    return lookup_key(fold(strip_marks(lemma))).strip("اي")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("corpora", type=Path)
    parser.add_argument("--split", default="dev")
    parser.add_argument("--errors", type=Path, help="a file for the gold forms that were missed")
    arguments = parser.parse_args()
    adam, gold, errors = load_adam(), arguments.corpora / "gold", []
    print("| Measure | Share | Of |\n|---|---|---|")
    for name in ("ufal_levantine", "wmt24pp"):
        pairs = read_pairs(arguments.corpora / arguments.split / f"{name}.tsv")
        words = [word for pair in pairs for word in arabic_words(pair.source)]
        for label, dialects in (("with", True), ("without", False)):
            guessed = {word for word in set(words) if not known(adam, word, dialects)}
            report(f"{name}: only guessed, {label} the dialect rules", [word in guessed for word in words])
    tagged = [pair for pair in treebank_words(gold / "ud-south-levantine.conllu.gz") if pair[1] in UNIVERSAL]
    for label, dialects in (("with", True), ("without", False)):
        found = [any(p.stem.pos in UNIVERSAL[tag] for p in known(adam, word, dialects)) for word, tag in tagged]
        report(f"ud-south-levantine: the gold tag is among the analyses, {label} the dialect rules", found)
    check_generator(adam, gold / "unimorph-ara.tsv.gz", errors)
    gulf = [(lemma, form, set(label.split(";"))) for lemma, form, label in rows(gold / "unimorph-afb.tsv.gz")]
    check_analyser(adam, "unimorph-afb", [one for one in gulf if " " not in one[1]], errors)
    labelled = ((cells[3], cells[4], *cells[6].partition(":")[::2]) for cells in rows(gold / "maknuune-full.tsv.gz"))
    palestinian = [
        (lemma, form, {MAKNUUNE[pos], kind})
        for lemma, form, pos, kind in labelled
        if pos in MAKNUUNE and kind != "PHRASE" and len(arabic_words(form)) == 1
    ]
    check_analyser(adam, "maknuune-full", palestinian, errors)
    if arguments.errors:
        arguments.errors.write_text("\n".join(errors), "utf-8")


if __name__ == "__main__":
    main()
