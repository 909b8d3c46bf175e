"""CSV and TSV as documents: a segment for each cell of one column."""

from collections.abc import Mapping

from .decoding import decode
from .document import Document
from .grid import column_letter, find_layout, has_words
from .segments import SourceSegment, State, Target
from .separated import Separated, cell_text


class CsvDocument(Document):
    kind = "csv"
    _DELIMITER = ","

    def _read(self) -> list[SourceSegment]:
        self._decoded = decode(self.data, self.name, self.options.encoding)
        self._table = Separated(self._decoded, self.name, self._DELIMITER)
        self._layout = layout = find_layout(
            self._table.rows, self.name, self.options.column, self.options.target_column
        )
        self.columns = layout.columns("")
        self._rows = [number for number, cells in layout.body.items() if has_words(cells.get(layout.source, ""))]
        letter, segments = column_letter(layout.source), []
        for number in self._rows:
            source = layout.body[number][layout.source].strip()
            target, note = layout.beside(number)
            state = State.DRAFT if target else State.NEW
            segments.append(SourceSegment(source, source, {}, f"{letter}{number + 1}", target, state, note))
        return segments

    def _changes(self, segment: SourceSegment, target: Target) -> bool:
        return target.text != (segment.tagged if self._layout.in_place else segment.target)

    def _write(self, edits: Mapping[int, Target], language: str) -> bytes:
        text, delimiter, column = self._decoded.text, self._table.delimiter, self._layout.target
        cells = {self._rows[index]: cell_text(target.text, delimiter) for index, target in edits.items()}
        is_new = column >= max(map(len, self._table.spans))
        written, done = [], 0
        for number, spans in enumerate(self._table.spans):
            # A new column goes into every row, or the table would be ragged.
            if number in cells or (is_new and number in self._table.rows):
                start, end = spans[column] if column < len(spans) else (spans[-1][1], spans[-1][1])
                written += [text[done:start], delimiter * (column + 1 - len(spans)), cells.get(number, "")]
                done = end
        return self._decoded.encode("".join(written) + text[done:])


class TsvDocument(CsvDocument):
    kind = "tsv"
    _DELIMITER = "\t"
