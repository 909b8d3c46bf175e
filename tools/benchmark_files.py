"""Times opening and exporting a document of 20,000 segments in each format, in seconds of CPU."""

import tempfile
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import TypeVar
from zipfile import ZipFile

from dialmt_core.formats.bilingual import BilingualRow, write_bilingual
from dialmt_core.formats.opening import open_document
from dialmt_core.formats.package import zipped
from dialmt_core.formats.segments import Target
from dialmt_core.formats.tmx import MemoryUnit, read_tmx, write_tmx

SEGMENTS = 20_000
UNITS = 200_000
LINES = [f"بدي روح على البيت رقم {number} بكرا الصبح إذا ما كان في شغل." for number in range(SEGMENTS)]
ENGLISH = "I want to go home tomorrow morning if there is no work."

Result = TypeVar("Result")


def marked(bold: str, run: str = "{}") -> list[str]:
    """Every tenth line has a word in bold."""
    halves = (line.split("بكرا") if number % 10 == 0 else [line] for number, line in enumerate(LINES))
    return [bold.format("بكرا").join(map(run.format, parts)) for parts in halves]


def write_samples(folder: Path) -> None:
    cues = "".join(f"1\n00:00:01.000 --> 00:00:02.000\n{line}\n\n" for line in marked("<b>{}</b>"))
    units = "".join(f"<trans-unit><source>{line}</source></trans-unit>" for line in marked('<g id="1">{}</g>'))
    texts = {
        "txt": "\n".join(LINES),
        "srt": cues,
        "vtt": f"WEBVTT\n\n{cues}",
        "xlf": f'<xliff version="1.2"><file><body>{units}</body></file></xliff>',
    }
    for suffix, text in texts.items():
        (folder / f"sample.{suffix}").write_text(text, "utf-8")
    for suffix in ("csv", "xlsx"):
        write_bilingual(folder / f"sample.{suffix}", map(BilingualRow, LINES))
    write_bilingual(word := folder / "sample.docx", [])
    with ZipFile(word) as archive:
        parts = {name: archive.read(name) for name in archive.namelist()}
    run = '<w:r><w:rPr>{}<w:szCs w:val="28"/><w:rtl/><w:lang w:bidi="ar-SY"/></w:rPr><w:t>{{}}</w:t></w:r>'
    lines = marked(run.format("<w:bCs/>"), run.format(""))
    body = "".join(f"<w:p><w:pPr><w:bidi/></w:pPr>{line}</w:p>" for line in lines)
    parts["word/document.xml"] = parts["word/document.xml"].replace(b"<w:p/>", body.encode())
    word.write_bytes(zipped(parts))


def timed(work: Callable[[], Result]) -> tuple[Result, float]:
    start = time.process_time()
    return work(), time.process_time() - start


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        write_samples(Path(folder))
        for path in sorted(Path(folder).iterdir()):
            document, opening = timed(partial(open_document, path))
            _, exporting = timed(partial(document.export, [Target(ENGLISH)] * len(document.segments)))
            print(f"{path.suffix:6}{len(document.segments):,} segments: open {opening:.2f}, export {exporting:.2f}")
            del document
        units = [MemoryUnit(line, ENGLISH) for line in LINES] * (UNITS // SEGMENTS)
        _, writing = timed(partial(write_tmx, path := Path(folder, "sample.tmx"), units))
        memory, reading = timed(partial(read_tmx, path))
        print(f".tmx  {len(memory.units):,} units: read {reading:.2f}, write {writing:.2f}")


if __name__ == "__main__":
    main()
