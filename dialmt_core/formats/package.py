"""The zip archive of a Word or Excel file. Parts that are not rewritten keep their bytes."""

import posixpath
import zipfile
import zlib
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from io import BytesIO
from typing import NamedTuple
from urllib.parse import unquote

from ..errors import DialmtError
from .markup import Element, parse

MAX_PARTS = 10_000
MAX_UNPACKED_BYTES = 500_000_000
MAX_XML_BYTES = 100_000_000


class Relation(NamedTuple):
    id: str
    kind: str  # such as "header" or "worksheet"
    part: str


class Package:
    def __init__(self, data: bytes, name: str, kind: str) -> None:
        """`kind` is what messages call it, such as "a Word document"."""
        self._name, self._kind = name, kind
        if data.startswith(b"\xd0\xcf\x11\xe0"):
            raise DialmtError(f"{name} has a password or is in the 97-2003 format; save it again without either")
        with self._unpacking():
            self._archive = zipfile.ZipFile(BytesIO(data))
        entries = self._archive.infolist()
        # zipfile never unpacks more than the size that an entry states.
        if len(entries) > MAX_PARTS or sum(entry.file_size for entry in entries) > MAX_UNPACKED_BYTES:
            raise DialmtError(
                f"{name} unpacks to over {MAX_UNPACKED_BYTES // 10**6} MB or {MAX_PARTS:,} parts; split it"
            )
        self._entries = {_key(entry.filename): entry for entry in entries}
        self.main = next((relation.part for relation in self.relations("") if relation.kind == "officeDocument"), "")

    def xml(self, part: str) -> Element:
        entry = self._entries.get(part)
        if entry is None:
            raise self.unreadable()
        if entry.file_size > MAX_XML_BYTES:
            raise DialmtError(f"{self._name} holds over {MAX_XML_BYTES // 10**6} MB of XML in one part; split it")
        return parse(self._unpack(entry), f"{entry.filename} in {self._name}")

    def relations(self, part: str) -> list[Relation]:
        """The parts in the archive that `part` refers to."""
        folder, name = posixpath.split(part)
        listing = posixpath.join(folder, "_rels", f"{name}.rels")
        relations = []
        for link in self.xml(listing).iter("{*}Relationship") if listing in self._entries else ():
            target = _key(posixpath.normpath(posixpath.join(folder, link.get("Target", ""))))
            if link.get("TargetMode") != "External" and target in self._entries:
                relations.append(Relation(link.get("Id", ""), link.get("Type", "").rpartition("/")[2], target))
        return relations

    def replaced(self, parts: Mapping[str, bytes]) -> bytes:
        return zipped({entry.filename: parts.get(key) or self._unpack(entry) for key, entry in self._entries.items()})

    def unreadable(self) -> DialmtError:
        return DialmtError(f"{self._name} is damaged or is not {self._kind}; open it in its program and save it again")

    def _unpack(self, entry: zipfile.ZipInfo) -> bytes:
        if entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            raise self.unreadable()
        with self._unpacking(), self._archive.open(entry) as stream:
            return stream.read(entry.file_size + 1)

    @contextmanager
    def _unpacking(self) -> Iterator[None]:
        try:
            yield
        except (zipfile.BadZipFile, zlib.error, EOFError, OSError, RuntimeError, ValueError) as error:
            raise self.unreadable() from error


def zipped(parts: Mapping[str, bytes]) -> bytes:
    buffer = BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name, data in parts.items():
            archive.writestr(zipfile.ZipInfo(name), data, zipfile.ZIP_DEFLATED)
    return buffer.getvalue()


def _key(name: str) -> str:
    return unquote(name).replace("\\", "/").lstrip("/").lower()
