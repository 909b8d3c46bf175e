"""`dialmt segment --train`: the user's own files in, a model file out."""

import argparse
from collections.abc import Iterator
from itertools import zip_longest
from pathlib import Path

from dialmt_core.errors import DialmtError
from dialmt_core.formats.atomic import replacing
from dialmt_core.formats.plain import reading, stream_lines

from .lines import LONGEST_LINE, STANDARD, refuse_overwriting
from .progress import Progress


def train_segmenter(options: argparse.Namespace) -> None:
    from dialmt_core.segment.corpus import Corpus
    from dialmt_core.segment.deseg.choosers import POOLED
    from dialmt_core.segment.deseg.rules import load_rules
    from dialmt_core.segment.deseg.train import train_deseg
    from dialmt_core.segment.learned.train import train_learned
    from dialmt_core.segment.model_file import pack_model

    english = options.english or []
    if options.file != STANDARD:
        raise DialmtError(f"{options.file} would not be read; name every file after --train")
    if options.output == STANDARD:
        raise DialmtError("the model needs a file to go to; add -o MODEL.json.gz")
    if len(english) > len(options.train):
        raise DialmtError("there are more English files than Arabic ones; give each its Arabic file after --train")
    for name in [*options.train, *english]:
        refuse_overwriting(name, options.output)
    if options.dialect:
        load_rules(options.dialect)  # a mistake in the grammar is better found before the text is read
    # The output is opened first for the same reason.
    with replacing(Path(options.output)) as stream, Progress("training") as progress:
        corpus = Corpus()
        for source, translation in zip_longest(options.train, english):
            for sentence, in_english in _sentences(source, translation, options.encoding):
                corpus.add(options.dialect or POOLED, sentence, in_english)
                progress.advance()
        if options.method == "deseg":
            model = train_deseg(corpus, progress.report, options.disambiguation or "weighted", options.min_base or 2)
        else:
            model = train_learned(corpus, progress.report, options.seed or 1, options.context)
        stream.write(pack_model(options.method, model))


def _sentences(source: str, translation: str | None, encoding: str | None) -> Iterator[tuple[str, str]]:
    from dialmt_core.text.tokens import has_arabic

    if translation is None:
        yield from ((line, "") for line in _lines(source, encoding))
        return
    arabic_lines = lines = 0
    for sentence, english in zip_longest(_lines(source, encoding), _lines(translation, encoding)):
        if sentence is not None and english is not None:
            lines += 1
            arabic_lines += has_arabic(english)
            yield sentence, english
        elif (sentence or english or "").strip():
            shorter, longer = (source, translation) if sentence is None else (translation, source)
            raise DialmtError(f"{shorter} ends at line {lines:,}, before {longer}; give each sentence its translation")
    if arabic_lines * 2 > lines:
        raise DialmtError(f"{translation} is in Arabic; name the translation after --english")


def _lines(name: str, encoding: str | None) -> Iterator[str]:
    if Path(name).is_dir():
        raise DialmtError(f"{name} is a folder; name the text files in it")
    with reading(name), Path(name).open("rb") as stream:
        for number, line in enumerate(stream_lines(stream, name, encoding, longest=LONGEST_LINE), 1):
            if len(line) > LONGEST_LINE:
                raise DialmtError(f"{name}, line {number}: over {LONGEST_LINE:,} characters; put a sentence on a line")
            yield line
