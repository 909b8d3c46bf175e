"""Word documents: a segment for each sentence of the body, tables, text boxes, headers, footers and notes."""

from collections.abc import Iterator, Mapping

from .document import Document
from .docx_direction import text_of, turn_layout, turn_numbering, turn_paragraph
from .docx_runs import Paragraph
from .grid import ARABIC
from .markup import Element, local_name, namespace, serialize
from .package import Package
from .passage import Passage, between_sentences, cut, rewrite, segments_of
from .segments import SourceSegment, Target

_STORIES = ("header", "footer", "footnotes", "endnotes", "comments")


class DocxDocument(Document):
    kind = "docx"

    def _read(self) -> list[SourceSegment]:
        self._package = Package(self.data, self.name, "a Word document")
        segments = []
        for _, story, root in self._parts():
            segments += segments_of(passage for _, passage, is_copy in self._paragraphs(root, story) if not is_copy)
        return segments

    def _write(self, edits: Mapping[int, Target], language: str) -> bytes:
        # The tree is read again: it is too large to keep, and writing uses it up.
        parts, count = {}, 0
        latest: dict[str, Target | None] = {}
        for part, story, root in self._parts():
            translated = set()
            for paragraph, passage, is_copy in self._paragraphs(root, story):
                segments = segments_of([passage])
                if not is_copy:
                    targets = [edits.get(count + step) for step in range(len(segments))]
                    latest.update(zip((segment.tagged for segment in segments), targets, strict=True))
                    count += len(segments)
                else:
                    targets = [latest.get(segment.tagged) for segment in segments]
                [pieces] = rewrite([passage], {step: target for step, target in enumerate(targets) if target})
                if pieces is not None:
                    was_arabic = bool(ARABIC.search(text_of(paragraph.element)))
                    paragraph.write(pieces, language)
                    if language == "en":
                        turn_paragraph(paragraph.element, was_arabic=was_arabic)
                    translated.add(paragraph.element)
            if language == "en":
                turn_layout(root, translated)
            parts[part] = serialize(root)
        for relation in self._package.relations(self._package.main):
            if relation.kind == "numbering" and language == "en":
                turn_numbering(root := self._package.xml(relation.part))
                parts[relation.part] = serialize(root)
        return self._package.replaced(parts)

    def _parts(self) -> Iterator[tuple[str, str, Element]]:
        main = self._package.xml(self._package.main)
        if local_name(main) != "document":
            raise self._package.unreadable()
        yield self._package.main, "", main
        relations = self._package.relations(self._package.main)
        for story in _STORIES:
            for part in sorted({relation.part for relation in relations if relation.kind == story}):
                yield part, story, self._package.xml(part)

    def _paragraphs(self, root: Element, story: str) -> Iterator[tuple[Paragraph, Passage, bool]]:
        """Word stores a text box twice, the second time for older programs. That one is the copy."""
        tag = f"{namespace(root)}p"
        elements = list(root.iter(tag))
        self._check_count(len(elements), "paragraphs")
        copies = {element for fallback in root.iter("{*}Fallback") for element in fallback.iter(tag)}
        for number, element in enumerate(elements, 1):
            paragraph = Paragraph(element)
            yield paragraph, cut(paragraph.pieces, story or f"paragraph {number}", between_sentences), element in copies
