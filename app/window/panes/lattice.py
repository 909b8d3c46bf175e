"""The MSA lattice, in which a click or a key forces a reading."""

from PySide6.QtCore import QEvent, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QHelpEvent, QKeyEvent, QMouseEvent, QPainter, QPaintEvent, QResizeEvent, QWheelEvent
from PySide6.QtWidgets import QAbstractScrollArea, QToolTip

from dialmt_core.elissa.result import Arc

from .. import links
from ..messages import sentence
from ..spans import Span
from ..widgets import markup
from ..workbench import Workbench
from .lattice_drawing import LatticeDrawing, PlacedArc
from .pane import Pane

_LOADING = "Loading the models…\nThe first start also indexes them, and takes longer."


class LatticePane(Pane):
    def __init__(self, bench: Workbench) -> None:
        super().__init__("MSA lattice", bench)
        self.view = LatticeView(bench)
        self.set_content(self.view)
        self.release = self.add_button("Release all", "Let the language model choose again", bench.document.release)
        self._passage: Span | None = None

    def show_translation(self) -> None:
        self.release.setVisible(bool(self.bench.document.segment.readings))
        self._passage = None

    def show_picked(self) -> None:
        translation = self.bench.translation
        passage = links.passage(translation, self.bench.picked) if translation else Span(0, 0)
        if passage != self._passage:
            self._passage = passage
            source = translation.source if translation else ""
            arcs = [arc for arc in translation.arcs if passage.overlaps(arc.start, arc.end)] if translation else []
            self.view.set_drawing(LatticeDrawing(source, arcs, self.bench.appearance))
            if passage != (0, len(source)):
                self.note.setText("The part of this long text around the picked word")
            else:
                self.note.setText("Click a reading to force it" if any(not arc.best for arc in arcs) else "")
        self.view.follow_picked()


class LatticeView(QAbstractScrollArea):
    def __init__(self, bench: Workbench) -> None:
        super().__init__()
        self.setAccessibleName("MSA lattice")
        self.drawing = LatticeDrawing("", [], bench.appearance)
        self.current: PlacedArc | None = None  # where the keyboard is
        self._bench = bench
        self._hovered: PlacedArc | None = None
        bench.pending_changed.connect(self.viewport().update)
        self.setMinimumHeight(60)
        self.viewport().setMouseTracking(True)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.horizontalScrollBar().setLayoutDirection(Qt.LayoutDirection.RightToLeft)
        for bar in (self.horizontalScrollBar(), self.verticalScrollBar()):
            bar.setSingleStep(24)

    def set_drawing(self, drawing: LatticeDrawing) -> None:
        reading = self.current.arc.reading if self.current else None
        self.drawing, self._hovered = drawing, None
        self.current = next((each for each in drawing.arcs if each.arc.reading == reading), None)
        self._fit_bars()

    def follow_picked(self) -> None:
        picked = self._bench.picked
        arcs = [each for each in self.drawing.arcs if picked and picked.overlaps(each.arc.start, each.arc.end)]
        if self.current not in arcs:
            self.current = min(arcs, key=lambda each: each.lane, default=None)
        if self.current:
            self._reveal(self.current)
            self.setAccessibleDescription(" ".join([self.current.arc.msa, *_explanation(self.current.arc)]))
        self.viewport().update()

    def box_of(self, placed: PlacedArc) -> QRectF:
        """In the viewport."""
        return placed.box.translated(self._origin())

    def paintEvent(self, event: QPaintEvent) -> None:
        outlined = [each for each in (self._hovered, self.current if self.hasFocus() else None) if each]
        with QPainter(self.viewport()) as painter:
            if (self._bench.pending or not self.isEnabled()) and not self._bench.translator.loaded:
                painter.setPen(QColor(self._bench.appearance.theme.muted))
                painter.drawText(self.viewport().rect(), Qt.AlignmentFlag.AlignCenter, _LOADING)
            painter.translate(self._origin())
            self.drawing.paint(painter, QRectF(event.rect()).translated(-self._origin()), self._bench.picked, outlined)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._fit_bars()

    def wheelEvent(self, event: QWheelEvent) -> None:
        if self.verticalScrollBar().maximum() or event.angleDelta().x():
            super().wheelEvent(event)
        else:
            self.horizontalScrollBar().setValue(self.horizontalScrollBar().value() - event.angleDelta().y())

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        self._hover(self._arc_at(event.position()))

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if event.button() == Qt.MouseButton.LeftButton and (placed := self._arc_at(event.position())):
            self._go_to(placed)
            # A click on the best path only picks its words.
            if placed.arc.forced or not placed.arc.best:
                self._bench.toggle_reading(placed.arc)

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        """The first click has acted, and another arc may be under the mouse by now."""

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key = Qt.Key
        if not self.current:
            self._go_to(next(iter(self.drawing.arcs), None))
        elif event.key() in (key.Key_Return, key.Key_Enter, key.Key_Space):
            self._bench.toggle_reading(self.current.arc)
        elif event.key() in (key.Key_Delete, key.Key_Backspace):
            self._bench.document.release(Span(self.current.arc.start, self.current.arc.end))
        elif event.key() in (key.Key_Up, key.Key_Down):
            self._go_to(self._rival(self.current, 1 if event.key() == key.Key_Down else -1))
        elif event.key() in (key.Key_Left, key.Key_Right, key.Key_Home, key.Key_End):
            self._walk(self.current.arc, key(event.key()))
        else:
            super().keyPressEvent(event)

    def viewportEvent(self, event: QEvent) -> bool:
        if event.type() == QEvent.Type.Leave:
            self._hover(None)
        elif event.type() == QEvent.Type.ToolTip and isinstance(event, QHelpEvent):
            placed = self._arc_at(QPointF(event.pos()))
            lines = _explanation(placed.arc) if placed else []
            QToolTip.showText(event.globalPos(), "<br>".join(map(markup.english, lines)), self)
            return True
        return super().viewportEvent(event)

    def _origin(self) -> QPointF:
        x = self.viewport().width() - self.drawing.size.width() + self.horizontalScrollBar().value()
        return QPointF(x, -self.verticalScrollBar().value())

    def _arc_at(self, point: QPointF) -> PlacedArc | None:
        return self.drawing.arc_at(point - self._origin())

    def _fit_bars(self) -> None:
        size, room = self.drawing.size.toSize(), self.viewport().size()
        self.horizontalScrollBar().setRange(0, max(size.width() - room.width(), 0))
        self.horizontalScrollBar().setPageStep(room.width())
        self.verticalScrollBar().setRange(0, max(size.height() - room.height(), 0))
        self.verticalScrollBar().setPageStep(room.height())

    def _hover(self, placed: PlacedArc | None) -> None:
        if placed is not self._hovered:
            self._hovered = placed
            self.viewport().setCursor(Qt.CursorShape.PointingHandCursor if placed else Qt.CursorShape.ArrowCursor)
            self.viewport().update()

    def _go_to(self, placed: PlacedArc | None) -> None:
        if placed:
            self.current = placed
            self._bench.pick(Span(placed.arc.start, placed.arc.end))
            self.follow_picked()

    def _rival(self, placed: PlacedArc, direction: int) -> PlacedArc | None:
        """The nearest arc above or below."""
        nodes = Span(placed.arc.from_node, placed.arc.to_node)
        rivals = [each for each in self.drawing.arcs if nodes.overlaps(each.arc.from_node, each.arc.to_node)]
        rivals = [each for each in rivals if (each.lane - placed.lane) * direction > 0]
        return min(rivals, key=lambda each: abs(each.lane - placed.lane), default=None)

    def _walk(self, arc: Arc, key: Qt.Key) -> None:
        """To the next word, over the edge of the drawing if need be: each arc can be reached from some word."""
        assert self._bench.translation
        arcs = self._bench.translation.arcs
        beside = [each for each in arcs if each.from_node == arc.to_node]
        if key == Qt.Key.Key_Right:
            beside = [each for each in arcs if each.to_node == arc.from_node]
        elif key != Qt.Key.Key_Left:
            beside = [links.best_path(self._bench.translation)[0 if key == Qt.Key.Key_Home else -1]]
        if beside:
            goal = max(beside, key=lambda each: (each.best, each.probability))
            self._bench.pick(Span(goal.start, goal.end))
            self._go_to(next((each for each in self.drawing.arcs if each.arc is goal), None))

    def _reveal(self, placed: PlacedArc) -> None:
        box, room = self.box_of(placed).adjusted(-24, -6, 24, 4), self.viewport().rect()
        if placed.lane == 0:
            box.setTop(self._origin().y())
        across, down = self.horizontalScrollBar(), self.verticalScrollBar()
        across.setValue(across.value() + round(max(-box.left(), 0) - max(box.right() - room.width(), 0)))
        down.setValue(down.value() + round(max(box.bottom() - room.height(), 0) - max(-box.top(), 0)))


def _explanation(arc: Arc) -> list[str]:
    lines = [f"{sentence(step.explanation)} ({step.name})" for step in arc.steps] or ["Kept as typed."]
    return [*lines, "Forced by you. Click to release it."] if arc.forced else lines
