"""Reads a morphological database in the ALMOR format of MADAMIRA and CAMeL Tools."""

import gzip
import re
import zlib
from collections.abc import Iterator
from pathlib import Path

from ..errors import DialmtError
from ..text.normalize import lookup_key
from .analysis import Role
from .database import Tables
from .parts import NOMINALS, Affix, Stem
from .tags import Tags, unvowel

MAX_CHARACTERS = 2_000_000_000
_MAX_LINE = 100_000


def read_almor(file: Path, tags: Tags) -> Tables:
    tables = Tables([], [], [], [], [], [])
    pairs = {"TABLE AB": tables.prefix_stem, "TABLE BC": tables.stem_suffix, "TABLE AC": tables.prefix_suffix}
    section = ""
    for number, line in enumerate(_lines(file), 1):
        if line.startswith("###"):
            section = line.strip().strip("#")
        elif not line.strip():
            continue
        elif not section:
            raise DialmtError(f"{file} is not an ALMOR database; name a file that starts with ###DEFINES###")
        elif section in pairs:
            if len(cells := line.split()) != 2:
                raise DialmtError(f"{file}:{number}: expected two categories, separated by a space")
            pairs[section].append((cells[0], cells[1]))
        elif section in ("PREFIXES", "STEMS", "SUFFIXES"):
            if len(cells := line.rstrip().split("\t")) != 3:
                raise DialmtError(f"{file}:{number}: expected a form, a category and features, separated by tabs")
            fields = {name: value for name, _, value in (field.partition(":") for field in cells[2].split())}
            if section == "STEMS":
                tables.stems.append(_stem(cells[0], cells[1], fields, tags))
            elif section == "PREFIXES":
                tables.prefixes.append(_affix(cells[0], cells[1], fields, tags, "prefix"))
            else:
                tables.suffixes.append(_affix(cells[0], cells[1], fields, tags, "suffix"))
    if not all(tables):
        raise DialmtError(f"{file} lacks its prefixes, stems, suffixes or a table; name a whole ALMOR database")
    return tables


def _lines(file: Path) -> Iterator[str]:
    try:
        with file.open("rb") as raw:
            opener = gzip.open if raw.read(2) == b"\x1f\x8b" else open
        with opener(file, "rb") as raw:
            encoding = "utf-16" if raw.read(2) in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig"
        with opener(file, "rt", encoding=encoding) as text:
            total = 0
            while line := text.readline(_MAX_LINE):
                if (total := total + len(line)) > MAX_CHARACTERS or len(line) == _MAX_LINE:
                    raise DialmtError(f"{file} is too large for an ALMOR database (2 GB, 100,000 characters a line)")
                yield line
    except UnicodeError as error:
        raise DialmtError(f"{file} is not UTF-8 text; name an ALMOR database saved as UTF-8") from error
    except (gzip.BadGzipFile, zlib.error, EOFError) as error:
        raise DialmtError(f"{file} is not a whole gzip file; fetch it again, or use the plain file") from error
    except OSError as error:
        raise DialmtError(f"cannot read {file}: {error.strerror}; check the path and its permissions") from error


def _spelling(form: str, fields: dict[str, str]) -> str:
    """The first column is normalised; the vowelled form has the hamzas."""
    spelled, form = unvowel(fields.get("diac", "")), unvowel(form.strip())
    return spelled if lookup_key(spelled) == lookup_key(form) else form


def _affix(form: str, category: str, fields: dict[str, str], tags: Tags, role: Role) -> Affix:
    morphemes = (morpheme.partition("/") for morpheme in fields.get("bw", "").split("+") if morpheme)
    tagged = [("" if vowelled == "(null)" else vowelled, tag) for vowelled, _, tag in morphemes if tag != "STEM"]
    return tags.affix(_spelling(form, fields), category, tagged or [(form, "")], role)


def _stem(form: str, category: str, fields: dict[str, str], tags: Tags) -> Stem:
    features: dict[str, str] = {}
    for name in ("pos", "asp", "vox"):
        features |= tags.features("field", f"{name}:{fields.get(name)}")
    pos = features.pop("pos")
    if pos in NOMINALS:
        features |= {"gender": "f"} if fields.get("gen") == "f" else {}
        features |= {"number": "p"} if fields.get("num") == "p" else {}
    lemma = re.split("[-_]", fields.get("lex", form))[0].replace("ٱ", "ا")
    gloss = fields.get("gloss", "").replace(";", ", ").replace("_", " ")
    return Stem(_spelling(form, fields), category, lemma, pos, features, gloss, vowelled=fields.get("diac", ""))
