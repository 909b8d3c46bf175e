"""Scores dialmt on a folder of corpora, and prints the table that the documents quote.

python tools/score.py ../shared/corpora --split test --system auto da+msa --by-dialect
python tools/score.py ../shared/corpora --to msa --set ardqa --sample 500
"""

import argparse
import random
import sys
from collections.abc import Iterator, Sequence
from pathlib import Path

from dialmt_core.elissa.settings import METHODS, SelectionSettings
from dialmt_core.engine import Engine
from dialmt_core.english.roles import is_negated, negations, words_with
from dialmt_core.english.words import english_words, source_words
from dialmt_core.errors import DialmtError
from dialmt_core.evaluation.metrics import paired_bootstrap, score, sentence_chrf
from dialmt_core.paths import MODELS
from dialmt_core.segment.adam import AdamSegmenter
from dialmt_core.text.tokens import Kind, tokenize
from dialmt_core.training.corpora import Corpora, Pair, corpus_name, read_pairs
from dialmt_core.translation import AUTO, SYSTEMS

ORACLE = "oracle"


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("corpora", type=Path)
    parser.add_argument("--split", default="dev", help="the folder to score (default: dev)")
    parser.add_argument("--set", nargs="+", dest="sets", metavar="NAME", help="default: all that have references")
    parser.add_argument("--to", choices=("en", "msa"), default="en")
    parser.add_argument(
        "--system",
        nargs="+",
        dest="systems",
        choices=(AUTO, *SYSTEMS, ORACLE),
        default=[AUTO],
        help="each is tested against the first; the oracle takes each row's best candidate by chrF",
    )
    parser.add_argument("--msa-method", choices=METHODS, default=SelectionSettings().method)
    parser.add_argument("--by-dialect", action="store_true", help="add a row for each dialect")
    parser.add_argument("--sample", type=int, metavar="N", help="N rows of each set, the same ones each time")
    parser.add_argument("--survival", action="store_true", help="add the negations kept and the rows left with Arabic")
    parser.add_argument("--models", type=Path, default=MODELS)
    parser.add_argument("--save", type=Path, metavar="DIR", help="write each set's outputs there, to read")
    return parser.parse_args()


def translate(engine: Engine, pair: Pair, to: str, systems: Sequence[str], method: str) -> dict[str, str]:
    """The dialect is not told: users do not tell it either."""
    selection = SelectionSettings(method=method)
    if to == "msa":
        return {"copy": pair.source, "dialmt": engine.to_msa(pair.source, selection=selection).msa}
    wanted = SYSTEMS if ORACLE in systems else [system for system in systems if system != AUTO]
    named = AUTO if AUTO in systems else wanted[0]
    translation = engine.translate(pair.source, system=named, selection=selection, systems=wanted)
    outputs = {candidate.system: candidate.english for candidate in translation.candidates}
    if ORACLE in systems:
        outputs[ORACLE] = max(outputs.values(), key=lambda english: sentence_chrf([english], [pair.english]))
    outputs[AUTO] = translation.english
    return {system: outputs[system] for system in systems}


def survival(segmenter: AdamSegmenter, pairs: Sequence[Pair], outputs: Sequence[str]) -> list[str]:
    """A source counts as negated if it has any word that may negate, and the reference is negated."""
    kept = []
    for pair, output in zip(pairs, outputs, strict=True):
        source = [word for token in tokenize(pair.source) for word in source_words(token, segmenter)]
        possible = any(negations(source)) or not words_with("possible negation").isdisjoint(source)
        if possible and is_negated(english_words(pair.english)):
            kept.append(is_negated(english_words(output)))
    arabic = sum(any(token.kind is Kind.WORD for token in tokenize(output)) for output in outputs)
    return [f"{sum(kept)} of {len(kept)}", str(arabic)]


def table(options: argparse.Namespace) -> Iterator[Sequence[str]]:
    files = {corpus_name(file): file for file in Corpora(options.corpora).tables(options.split)}
    if not files or set(options.sets or ()) - files.keys():
        raise DialmtError(
            f"{options.corpora / options.split} has {', '.join(files) or 'no sets'}; name one that is there"
        )
    engine, signature = Engine(models=options.models), ""
    segmenter = AdamSegmenter.load(options.models) if options.survival and options.to == "en" else None
    header = ["set", "rows", "system", "BLEU", "chrF", "length", "p", *(("negations", "Arabic") if segmenter else ())]
    yield from (header, ["---"] * len(header))
    for name in options.sets or files:
        pairs = [pair for pair in read_pairs(files[name]) if reference(pair, options.to)]
        if options.sample and options.sample < len(pairs):
            pairs = random.Random(1).sample(pairs, options.sample)
        outputs = [translate(engine, pair, options.to, options.systems, options.msa_method) for pair in pairs]
        if options.save and pairs:
            save(options.save / f"{name}.tsv", pairs, outputs, options.to)
        dialects = sorted({pair.dialect for pair in pairs})
        for dialect in ["", *(dialects if options.by_dialect and len(dialects) > 1 else ())] if pairs else ():
            rows = [row for row, pair in enumerate(pairs) if dialect in ("", pair.dialect)]
            references = [reference(pairs[row], options.to) for row in rows]
            columns = [(system, [outputs[row][system] for row in rows]) for system in outputs[0]]
            for place, (system, lines) in enumerate(columns):
                scores = score(lines, references, options.to)
                test = paired_bootstrap(lines, columns[0][1], references, options.to) if place else None
                figures = [f"{scores.bleu:.1f}", f"{scores.chrf:.1f}", f"{scores.length_ratio:.2f}"]
                checks = survival(segmenter, [pairs[row] for row in rows], lines) if segmenter else []
                label, signature = f"{name} {dialect}".strip(), scores.signature
                yield [label, str(len(rows)), system, *figures, f"{test.p_value:.3f}" if test else "", *checks]
    print(f"\nBLEU: {signature}" if signature else "No row has a reference.", file=sys.stderr)


def reference(pair: Pair, to: str) -> str:
    return pair.english if to == "en" else pair.msa


def save(path: Path, pairs: Sequence[Pair], outputs: Sequence[dict[str, str]], to: str) -> None:
    rows = [["dialect", "source", "reference", *outputs[0]]]
    rows += [
        [pair.dialect, pair.source, reference(pair, to), *row.values()]
        for pair, row in zip(pairs, outputs, strict=True)
    ]
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text("".join("\t".join(row) + "\n" for row in rows), encoding="utf-8")


if __name__ == "__main__":
    try:
        for cells in table(parse_arguments()):
            print(f"| {' | '.join(cells)} |", flush=True)
    except DialmtError as error:
        sys.exit(f"score.py: {error}")
