"""`dialmt translate` for a file that has a form to keep, and for a bilingual table."""

import argparse
import sys
from collections.abc import Iterator
from contextlib import ExitStack, closing
from dataclasses import fields
from pathlib import Path
from typing import NamedTuple

from dialmt_core.errors import DialmtError
from dialmt_core.formats.atomic import replacing
from dialmt_core.formats.document import Document
from dialmt_core.formats.opening import SUFFIXES, is_structured, open_document
from dialmt_core.formats.segments import ReadOptions, SourceSegment, State, Target
from dialmt_core.formats.tags import place_tags, strip_tags
from dialmt_core.translation import Link

from .line_translator import LineTranslator
from .lines import LONGEST_LINE, STANDARD, writing
from .progress import Progress, say

_MOST_NOTICES = 20


class _Result(NamedTuple):
    text: str
    msa: str
    links: tuple[Link, ...]
    notices: tuple[str, ...]


class _SegmentTranslator(LineTranslator):
    def segment(self, source: str) -> _Result:
        if self.english:
            translation = self._translate(source, others=())
            return _Result(translation.english, translation.msa, translation.candidates[0].links, translation.notices)
        result = self._engine.to_msa(source, dialect=self.dialect, selection=self.selection)
        best = (arc for arc in result.arcs if arc.best)
        links = tuple(Link(arc.start, arc.end, arc.msa_start, arc.msa_start + len(arc.msa)) for arc in best)
        return _Result(result.msa, "", links, result.notices)


def add_document_arguments(parser: argparse.ArgumentParser) -> None:
    group = parser.add_argument_group(
        "documents", f"A FILE that ends in {', '.join(SUFFIXES[1:])} is written back in the same form."
    )
    group.add_argument("--column", metavar="NAME", help="the heading, letter or number to translate (default: guessed)")
    group.add_argument("--target-column", metavar="NAME", help="the column for the translations")
    group.add_argument("--sheet", metavar="NAME", help="only this sheet of a workbook")
    group.add_argument("--bilingual", action="store_true", help="make OUT a table of source and translation")


def is_document_job(options: argparse.Namespace) -> bool:
    suffix = Path(options.file).suffix.lower()
    if options.sheet and suffix != ".xlsx":
        raise DialmtError("--sheet is for an .xlsx file; leave it out")
    if (options.column or options.target_column) and suffix not in (".csv", ".tsv", ".xlsx"):
        raise DialmtError("only a .csv, .tsv or .xlsx file has columns; leave out --column and --target-column")
    return options.bilingual or is_structured(options.file) or Path(options.output).suffix.lower() in (".docx", ".xlsx")


def translate_document(options: argparse.Namespace, translator: LineTranslator) -> None:
    _refuse_conflicts(options)
    # MSA does not belong in a column that is headed "English".
    into = options.target_column or (None if translator.english else "")
    document = open_document(Path(options.file), ReadOptions(options.encoding, options.sheet, options.column, into))
    if document.is_source(Path(options.output)):
        raise DialmtError(f"{options.output} is the source and would be overwritten; choose another name")
    for segment in document.segments:
        if len(segment.source) > LONGEST_LINE:
            raise DialmtError(f"{document.name}, {segment.place}: over {LONGEST_LINE:,} characters; break it up")
    for notice in document.notices:
        say(notice)
    if options.json:
        with writing(options.output) as write:
            for numbered in enumerate((segment.source for segment in document.segments), 1):
                write(translator(numbered).lines)
    elif options.bilingual:
        _write_table(Path(options.output), document, _translate(document, translator, options.jobs))
    elif Path(options.output).suffix.lower() == ".txt":
        with writing(options.output) as write:
            results = _translate(document, translator, options.jobs)
            write(_plain(segment, results).replace("\n", " ") for segment in document.segments)
    elif options.output == STANDARD:
        sys.stdout.write(_as_text(_export(document, translator, options.jobs)))
    else:
        # Opened first, so that a folder that cannot be written to costs no translating.
        with replacing(Path(options.output)) as stream:
            stream.write(_export(document, translator, options.jobs))


def _refuse_conflicts(options: argparse.Namespace) -> None:
    source, output = (Path(name).suffix.lower().replace("xliff", "xlf") for name in (options.file, options.output))
    if options.nbest or options.lattice or options.map:
        raise DialmtError("--nbest, --lattice and --map are for plain text; leave them out")
    if options.bilingual:
        from dialmt_core.formats.bilingual import check_bilingual_name

        if STANDARD in (options.file, options.output) or options.json:
            raise DialmtError("--bilingual writes a file from a file; give FILE and -o OUT, and no --json")
        check_bilingual_name(Path(options.output))
    elif options.output == STANDARD and source in (".docx", ".xlsx") and not options.json:
        raise DialmtError(f"a {source} file cannot go to standard output; add -o OUT{source}, or -o OUT.txt")
    elif is_structured(options.output) and (options.json or output != source):
        ending = ".jsonl" if options.json else source if is_structured(options.file) else ".txt"
        raise DialmtError(
            f"{options.output} would not be a {output} file; end its name in {ending}, or add --bilingual"
        )


def _is_kept(segment: SourceSegment) -> bool:
    return segment.state is not State.NEW


def _translate(document: Document, translator: LineTranslator, jobs: int) -> dict[str, _Result]:
    """Each source that has no translation yet, once."""
    places = {segment.source: segment.place for segment in document.segments if not _is_kept(segment)}
    if kept := sum(map(_is_kept, document.segments)):
        say(f"{kept:,} of {len(document.segments):,} segments already have a translation, which is kept")
    if not document.segments:
        say(f"{document.name} has no text to translate")
    worker = _SegmentTranslator(**{field.name: getattr(translator, field.name) for field in fields(translator)})
    results: dict[str, _Result] = {}
    noticed: set[str] = set()
    with ExitStack() as stack:
        progress = stack.enter_context(Progress("translating", len(places), unit="segments"))
        outputs: Iterator[_Result] = map(worker.segment, places)
        if jobs > 1:
            from .jobs import map_in_order

            outputs = stack.enter_context(closing(map_in_order(worker.segment, iter(places), jobs, worker.load)))
        for (source, place), result in zip(places.items(), outputs, strict=True):
            results[source] = result
            for notice in sorted(set(result.notices) - noticed)[: _MOST_NOTICES - len(noticed)]:
                noticed.add(notice)
                progress.say(f"{place}: {notice}")
            progress.advance()
    return results


def _export(document: Document, translator: LineTranslator, jobs: int) -> bytes:
    results = _translate(document, translator, jobs)
    targets = [
        None if _is_kept(segment) else _target(segment, results[segment.source]) for segment in document.segments
    ]
    return document.export(targets, "en" if translator.english else "ar")


def _target(segment: SourceSegment, result: _Result) -> Target:
    is_same = result.text == segment.source
    return Target(segment.tagged if is_same else place_tags(segment, result.text, result.links), State.MACHINE)


def _plain(segment: SourceSegment, results: dict[str, _Result]) -> str:
    return strip_tags(segment, segment.target) if _is_kept(segment) else results[segment.source].text


def _as_text(data: bytes) -> str:
    """Standard output is UTF-8 whatever the file was."""
    from dialmt_core.formats.decoding import decode

    return decode(data, "the translation").text


def _write_table(path: Path, document: Document, results: dict[str, _Result]) -> None:
    from dialmt_core.formats.bilingual import BilingualRow, write_bilingual

    rows = []
    for segment in document.segments:
        msa, state = ("", segment.state) if _is_kept(segment) else (results[segment.source].msa, State.MACHINE)
        if segment.source.strip():
            rows.append(BilingualRow(segment.source, msa, _plain(segment, results), state, segment.note))
    write_bilingual(path, rows)
