"""The menus, their shortcuts, and the toolbar."""

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, QSize, Qt
from PySide6.QtGui import QAction, QActionGroup, QKeySequence
from PySide6.QtWidgets import QComboBox, QLabel, QMenu, QToolBar

from dialmt_core.translation import AUTO, SYSTEMS

from .appearance import THEMES
from .dialogs.about import AboutDialog
from .dialogs.library import GlossaryDialog, LearnedDialog, MemoryDialog
from .dialogs.review import show_review
from .dialogs.rules import RulesDialog
from .dialogs.selection import SelectionDialog
from .dialogs.sessions import SessionsDialog
from .export import Content
from .sessions import blank_session, sample_session

if TYPE_CHECKING:
    from .main_window import MainWindow


class Menus(QObject):
    def __init__(self, window: "MainWindow") -> None:
        super().__init__(window)
        self._window, self._bench = window, window.bench
        self.tools: dict[str, QAction] = {}  # by the name of their icon
        self.dialect, self.system = QComboBox(), QComboBox()
        bar = window.menuBar()
        self._file_menu(bar.addMenu("&File"))
        self._edit_menu(bar.addMenu("&Edit"))
        self._segment_menu(bar.addMenu("&Segment"))
        self._translation_menu(bar.addMenu("&Translation"))
        self._view_menu(bar.addMenu("&View"))
        self._help_menu(bar.addMenu("&Help"))
        self.toolbar = self._toolbar()
        self._bench.appearance.changed.connect(self._restyle)

    def _add(self, menu: QMenu, text: str, command: Callable[[], object], *keys: str, tool: str = "") -> QAction:
        action = menu.addAction(text)
        action.setShortcuts([QKeySequence(key) for key in keys])
        action.triggered.connect(lambda: command())
        if tool:
            self.tools[tool] = action
            action.setIconText(tool.capitalize())
            action.setToolTip(f"{text.replace('&', '').rstrip('…')} ({keys[0]})")
            action.setIconVisibleInMenu(False)
        return action

    def _file_menu(self, menu: QMenu) -> None:
        window, bench = self._window, self._bench
        self._add(menu, "&New session", lambda: bench.document.open(blank_session()), "Ctrl+N", tool="new")
        self._add(menu, "&Open…", window.files.ask_to_open, "Ctrl+O", tool="open")
        self.recent = menu.addMenu("Open &recent")
        self.recent.aboutToShow.connect(self._list_recent)
        self._add(menu, "&Sessions…", lambda: SessionsDialog(bench, window).open(), "Ctrl+Shift+O", tool="sessions")
        columns = self._add(menu, "Choose another &column…", window.files.ask_for_columns)
        bench.document.opened.connect(lambda: columns.setEnabled(bool((file := bench.document.file) and file.columns)))
        menu.addSeparator()
        self._add(menu, "&Export the English…", window.files.ask_to_export, "Ctrl+E", "Ctrl+S", tool="export")
        self._add(menu, "Export the &MSA…", partial(window.files.ask_to_export, Content.MSA), "Ctrl+Shift+E")
        self._add(menu, "Export a &bilingual table…", partial(window.files.ask_to_export, Content.BILINGUAL), "Ctrl+B")
        menu.addSeparator()
        self._add(menu, "&Quit", window.close, "Ctrl+Q")

    def _list_recent(self) -> None:
        self.recent.clear()
        for number, path in enumerate(self._window.files.recent, 1):
            name = str(path).replace("&", "&&")
            self._add(self.recent, f"&{number % 10}  {name}", partial(self._window.files.open, path))
        if self.recent.isEmpty():
            self.recent.addAction("No files yet").setEnabled(False)

    def _edit_menu(self, menu: QMenu) -> None:
        window, bench = self._window, self._bench
        undo = bench.document.history.createUndoAction(self, "&Undo")
        undo.setShortcuts(QKeySequence.StandardKey.Undo)
        redo = bench.document.history.createRedoAction(self, "&Redo")
        redo.setShortcuts([QKeySequence("Ctrl+Shift+Z"), QKeySequence("Ctrl+Y")])
        menu.addActions([undo, redo])
        menu.addSeparator()
        find = window.find_bar
        self._add(menu, "&Find and replace…", lambda: find.enter(window.commands.selected_text), "Ctrl+F", "Ctrl+H")
        self._add(menu, "Find &next", find.go, "F3")
        self._add(menu, "Find pre&vious", partial(find.go, forward=False), "Shift+F3")
        menu.addSeparator()
        rule = window.commands.ask_for_rule
        self._add(menu, "This &word means…", lambda: rule(window.view.source.selected_words), "Ctrl+R")
        self._add(menu, "&Your rules…", lambda: RulesDialog(bench, window).open(), "Ctrl+Shift+R", tool="rules")
        self._add(menu, "Review &proposals…", lambda: show_review(bench, window), "Ctrl+Shift+P")
        self._add(
            menu, "&Selection settings…", lambda: SelectionDialog(bench, window).open(), "Ctrl+,", tool="selection"
        )

    def _segment_menu(self, menu: QMenu) -> None:
        bench, document, view, commands = self._bench, self._bench.document, self._window.view, self._window.commands
        self._add(menu, "&Confirm and go on", view.post_edit.confirm, "Ctrl+Return", "Ctrl+Enter")
        self._add(menu, "Needs &work", commands.mark_needs_work, "Ctrl+U")
        self._add(menu, "&Next", partial(bench.filter.step, True), "Ctrl+Down")
        self._add(menu, "&Previous", partial(bench.filter.step, False), "Ctrl+Up")
        self._add(menu, "&Filter the list…", view.segments.offer_filters, "Ctrl+L")
        menu.addSeparator()
        self._add(menu, "&Split", commands.split, "Ctrl+Shift+J")
        self._add(menu, "&Merge with the next", commands.merge, "Ctrl+J")
        add = self._add(menu, "&Add at the end", document.add_segment, "Ctrl+T")
        document.opened.connect(lambda: add.setEnabled(not document.file))
        menu.addSeparator()
        use = menu.addMenu("&Use")
        for index in range(9):
            name = f"Candidate {index + 1}" if index < len(SYSTEMS) else f"Memory match {index + 1 - len(SYSTEMS)}"
            self._add(use, name, partial(bench.take_candidate, index), f"Ctrl+{index + 1}")
        self._add(use, "The source", commands.copy_source, "Ctrl+Shift+S")
        self._add(menu, "&Other translations of the word…", view.post_edit.offer_words, "Ctrl+Space", "Alt+Down")
        self._add(menu, "&Revert to the machine's English", document.revert_translation)
        self._add(menu, "Re&lease all forced readings", document.release)

    def _translation_menu(self, menu: QMenu) -> None:
        bench, window = self._bench, self._window
        self._add(menu, "&Pre-translate again", partial(bench.pretranslation.start, again=True), "F5")
        self._add(menu, "&Stop pre-translating", bench.pretranslation.cancel, "Shift+F5")
        self._add(menu, "&Check all", window.view.checks.run, "F7")
        menu.addSeparator()
        self._add(menu, "Searc&h the memory", window.commands.look_up, "Ctrl+K")
        self._add(menu, "&Memory…", lambda: MemoryDialog(bench, window).open(), "Ctrl+Shift+M", tool="memory")
        self._add(menu, "Add a &term…", window.commands.ask_for_term, "Ctrl+G")
        self._add(menu, "&Glossary…", lambda: GlossaryDialog(bench, window).open(), "Ctrl+Shift+G", tool="glossary")
        self._add(
            menu, "What was &learned…", lambda: LearnedDialog(bench, window).open(), "Ctrl+Shift+L", tool="learned"
        )

    def _view_menu(self, menu: QMenu) -> None:
        view, appearance = self._window.view, self._bench.appearance
        go, panes = menu.addMenu("&Go to"), menu.addMenu("&Panes")
        for number, pane in enumerate(view.panes, 1):
            self._add(go, pane.windowTitle(), pane.enter, pane.key or f"Alt+{number}")
            panes.addAction(pane.toggleViewAction())
        self._add(menu, "&Reset the layout", view.reset_layout)
        menu.addSeparator()
        self._add(menu, "L&arger text", partial(appearance.zoom, 1), "Ctrl++", "Ctrl+=")
        self._add(menu, "&Smaller text", partial(appearance.zoom, -1), "Ctrl+-")
        self._add(menu, "&Normal text", partial(appearance.zoom, 0), "Ctrl+0")
        menu.addSeparator()
        group = QActionGroup(self)
        for choice, name in THEMES.items():
            action = self._add(menu, name, partial(appearance.choose, choice))
            action.setCheckable(True)
            action.setChecked(choice == appearance.choice)
            group.addAction(action)

    def _help_menu(self, menu: QMenu) -> None:
        self._add(menu, "Open the &sample", lambda: self._bench.document.open(sample_session()))
        self._add(menu, "&About dialmt", lambda: AboutDialog(self._window).open(), "F1")

    def _toolbar(self) -> QToolBar:
        bench = self._bench
        bar = QToolBar("Toolbar", movable=False, iconSize=QSize(16, 16))
        bar.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        bar.toggleViewAction().setVisible(False)
        bar.addActions([self.tools[name] for name in ("new", "open", "sessions", "export")])
        bar.addSeparator()
        for text, box in (("&Dialect", self.dialect), ("S&ystem", self.system)):
            label = QLabel(text)
            label.setBuddy(box)
            bar.addWidget(label)
            bar.addWidget(box)
        bar.addSeparator()
        bar.addActions([self.tools[name] for name in ("selection", "rules", "glossary", "memory", "learned")])

        self.dialect.addItem("Identify", None)
        for code, name in bench.dialects.items():
            self.dialect.addItem(name, code)
        self.dialect.setToolTip("The dialect of this session, or let dialmt identify it in each segment")
        self.dialect.activated.connect(lambda: bench.document.set_dialect(self.dialect.currentData()))
        bench.document.opened.connect(
            lambda: self.dialect.setCurrentIndex(max(self.dialect.findData(bench.document.session.dialect), 0))
        )
        self.system.addItems([AUTO, *SYSTEMS])
        self.system.setCurrentText(bench.system)
        self.system.setToolTip("The system whose English is chosen")
        self.system.textActivated.connect(bench.set_system)
        return bar

    def _restyle(self) -> None:
        for name, action in self.tools.items():
            action.setIcon(self._bench.appearance.icon(name))
