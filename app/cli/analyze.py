"""`dialmt analyze`: every analysis of every word."""

import argparse
from collections.abc import Iterator, Sequence
from dataclasses import asdict

from dialmt_core.elissa.result import Word
from dialmt_core.morphology.analysis import Analysis

from .lines import add_file_arguments, convert_lines, json_line
from .options import Subparsers, add_data_arguments, add_dialect_argument


def add_parser(subparsers: Subparsers) -> None:
    parser = subparsers.add_parser(
        "analyze",
        help="give every analysis of every word",
        description="Gives every analysis of every Arabic word, likeliest first. There is one line for each line of "
        "FILE, with a tab between words and ' | ' between analyses.",
    )
    add_file_arguments(parser)
    add_dialect_argument(parser)
    form = parser.add_mutually_exclusive_group()
    form.add_argument("--table", action="store_true", help="one row an analysis, in columns separated by tabs")
    form.add_argument("--json", action="store_true", help="one JSON object a word")
    add_data_arguments(parser)
    parser.set_defaults(run=run)


def run(options: argparse.Namespace) -> None:
    from dialmt_core.engine import Engine

    engine = Engine(models=options.models, database=options.database)
    render = _objects if options.json else _rows if options.table else _line
    convert_lines(
        options, "analysing", lambda number, line: render(number, engine.analyze(line, dialect=options.dialect))
    )


def _line(_number: int, words: Sequence[Word]) -> Iterator[str]:
    yield "\t".join(f"{word.text}: {' | '.join(map(_summary, word.analyses))}" for word in words)


def _summary(analysis: Analysis) -> str:
    parts = (_split(analysis), analysis.lemma, analysis.pos, _features(analysis), f"[{_variety(analysis)}]")
    return " ".join(filter(None, (*parts, analysis.gloss and f'"{analysis.gloss}"')))


def _rows(number: int, words: Sequence[Word]) -> Iterator[str]:
    for word in words:
        for analysis in word.analyses:
            cells = (str(number), word.text, f"{analysis.probability:.3f}", _split(analysis), analysis.lemma)
            yield "\t".join((*cells, analysis.pos, _features(analysis), _variety(analysis), analysis.gloss))


def _objects(number: int, words: Sequence[Word]) -> Iterator[str]:
    for word in words:
        analyses = [_object(analysis) for analysis in word.analyses]
        yield json_line({"word": word.text, "line": number, "start": word.start, "end": word.end, "analyses": analyses})


def _object(analysis: Analysis) -> dict[str, object]:
    return {
        "lemma": analysis.lemma,
        "pos": analysis.pos,
        "features": dict(analysis.features),
        "gloss": analysis.gloss,
        "morphemes": [asdict(morpheme) for morpheme in analysis.morphemes],
        "dialects": sorted(analysis.dialects),
        "guessed": analysis.guessed,
        "probability": round(analysis.probability, 4),
    }


def _split(analysis: Analysis) -> str:
    return "+".join(morpheme.form for morpheme in analysis.morphemes if morpheme.form)


def _features(analysis: Analysis) -> str:
    return ",".join(f"{name}={value}" for name, value in analysis.features.items())


def _variety(analysis: Analysis) -> str:
    return "guess" if analysis.guessed else ",".join(sorted(analysis.dialects)) or "msa"
