import multiprocessing
import subprocess
import sys
import threading
from functools import partial
from itertools import combinations

from PySide6.QtGui import QGuiApplication

from dialmt_app.window.spans import Span
from dialmt_app.window.widgets.marked_text import Mark
from dialmt_core.segment import methods

SENTENCE = "بدي روح عالسوق هلق"


def test_the_first_start_shows_a_translated_sample_in_every_pane(user, engine):
    view, expected = user.view, engine.translate(user.segments[0].source)
    assert expected.msa != expected.source == view.source.editor.text
    assert view.msa.editor.text == expected.msa
    assert view.candidates.rows[0].editor.text == view.post_edit.editor.text == expected.english != ""
    assert view.selections.list.count() == len(view.source.editor.marks[Mark.SELECTED]) == len(expected.selections)
    assert expected.selections[0].reason in view.selections.list.item(0).text()
    assert {each.arc for each in view.lattice.view.drawing.arcs} == set(expected.arcs)
    assert list(view.scores.chart.bars.opts["x1"]) == [each.score for each in expected.candidates]
    user.click(view.scores.by_feature)
    bars, features = view.scores.chart.bars.opts, expected.reasons or expected.candidates[0].features
    assert bars["x0"][0] + bars["x1"][0] == max(features.values(), key=abs)
    assert view.source.note.text().startswith("Egyptian")
    assert all(pane.isVisible() for pane in view.panes)
    assert (user.window.width(), user.window.height()) == (1366, 740)
    assert not user.window.banner.text

    arcs = user.view.lattice.view.drawing.arcs
    path = [each.box.left() for each in arcs if each.arc.best]
    assert len(arcs) > len(path) > 3
    assert path == sorted(path, reverse=True)
    assert not any(one.box.intersects(other.box) for one, other in combinations(arcs, 2))


def test_the_engines_process_is_replaced_if_it_dies_refuses_too_much_text_and_ends_with_the_window(start, engine):
    others = set(multiprocessing.active_children())
    user = start(engine=None)
    assert user.bench.translation == engine.translate(user.segments[0].source)
    (process,) = set(multiprocessing.active_children()) - others
    process.kill()
    process.join()
    user.press("Ctrl+N")
    QGuiApplication.clipboard().setText("word\n" * 20_001)
    user.press("Ctrl+V")
    assert "100,000" in user.view.source.notice.text
    assert len(user.segments[0].source) == 100_005
    user.press("Ctrl+Z")
    assert not user.view.source.notice.isVisible()
    user.quit()
    assert set(multiprocessing.active_children()) <= others


def test_nothing_heavy_is_imported_before_the_window_is_up():
    script = (
        "import sys; from dialmt_app.window.application import *; application = create_application(); "
        "MainWindow().show(); application.processEvents(); print(*sys.modules)"
    )
    modules = set(subprocess.run([sys.executable, "-c", script], capture_output=True, check=True).stdout.split())
    assert b"dialmt_app.window.panes.scores" in modules
    assert not modules & {b"dialmt_core.engine", b"numpy", b"pyqtgraph", b"sqlalchemy"}


def test_typing_goes_on_while_the_engine_is_busy_and_the_last_text_wins(user, engine):
    user.press("Ctrl+N")
    gate = threading.Event()
    user.bench.translator.submit(gate.wait)
    user.type("شو", wait=False)
    user.qtbot.wait(200)
    user.type(" بدك", wait=False)
    assert (user.view.source.editor.text, user.view.msa.editor.text) == ("شو بدك", "")
    assert user.window.status.activity.text() == "Translating…"
    gate.set()
    user.settle()
    assert user.view.msa.editor.text == engine.translate("شو بدك").msa


def test_a_word_picked_in_any_pane_lights_up_in_all(user):
    view, source = user.view, user.view.source.editor
    user.start_with(f"😅😅 {SENTENCE}")
    english = view.candidates.rows[0].editor
    now = next(word for word in english.text.split() if word.lower().startswith("now"))
    row = view.selections.list.item(view.selections.list.count() - 1)
    for pick in (
        lambda: user.click_word(source, "هلق"),
        lambda: user.click_word(view.msa.editor, "الآن"),
        lambda: user.click_word(english, now),
        lambda: user.click_arc(next(each for each in view.lattice.view.drawing.arcs if each.arc.msa == "الآن")),
        lambda: user.press("Alt+8", "End"),
    ):
        user.click_word(source, "بدي")
        assert user.marked(source, Mark.PICKED) == ["بدي"]
        pick()
        assert "هلق" in user.marked(source, Mark.PICKED)[0]
        assert "الآن" in user.marked(view.msa.editor, Mark.PICKED)
        assert "now" in " ".join(user.marked(english, Mark.PICKED)).lower()
        assert "now" in view.analyses.page.toPlainText()
        assert view.selections.list.currentItem() is row


def test_three_segmentations_load_only_when_opened_and_then_follow_the_picked_word(user, monkeypatch):
    loaded, load = set(), methods.load_segmenter
    monkeypatch.setattr(methods, "load_segmenter", lambda method, models: loaded.add(method) or load(method, models))
    source, page = user.view.source.editor, user.view.analyses.page
    user.start_with("<b>😅 وَكِتَابَهَا بالبيت")
    user.click_word(source, "وَكِتَابَهَا")
    assert not loaded and "deseg" not in page.toPlainText()
    user.push("Segmentations")
    assert loaded == {"deseg", "learned"}  # adam is the engine's
    assert page.toPlainText().count("وَ+ كِتَابَ +هَا") == 3
    adam, deseg, learned = (page.cursorRect(page.document().find(name)) for name in ("adam", "deseg", "learned"))
    assert adam.y() == deseg.y() == learned.y() and adam.x() > deseg.x() > learned.x()
    user.click_word(source, "بالبيت")
    assert "ب+ ال+ بيت" in page.toPlainText() and "+هَا" not in page.toPlainText()
    user.push("Segmentations")
    assert "deseg" not in page.toPlainText()


def test_highlights_sit_on_their_words_after_emoji_and_arabic_runs_from_the_right(user):
    editor = user.view.source.editor
    user.start_with("OK 😅😅😅 هلق")
    word, latin = next(editor.boxes(Span(7, 10))), next(editor.boxes(Span(0, 2)))
    assert user.marked(editor, Mark.SELECTED) == ["هلق"]
    assert abs(editor.cursorRect().left() - word.left()) < 4
    user.press("Backspace", "Backspace", "Backspace")
    assert abs(editor.cursorRect().left() - word.right()) < 4
    assert word.right() < latin.left() and latin.right() > editor.viewport().width() - 10


def test_clicking_an_arc_forces_it_the_english_follows_and_undo_frees_it(user, engine):
    user.start_with("العربية بتاعتي عطلانة")
    before = user.bench.translation
    rival = next(each for each in user.view.lattice.view.drawing.arcs if each.arc.msa == "العربية")
    user.click_arc(rival)
    expected = engine.translate(before.source, forced=[rival.arc.reading], system="msa-pivot")
    assert user.view.msa.editor.text == expected.msa != before.msa
    assert user.view.post_edit.editor.text == expected.english != before.english
    user.press("Ctrl+Z")
    assert user.view.post_edit.editor.text == before.english
    user.press("Ctrl+Shift+Z")
    user.click_arc(next(each for each in user.view.lattice.view.drawing.arcs if each.arc.forced))
    assert user.view.msa.editor.text == before.msa


def test_the_keyboard_forces_a_reading_which_survives_typing_before_it(user):
    user.start_with(SENTENCE)
    lattice = user.view.lattice
    user.press("Alt+4", "Home", "End", "Down")
    arc = lattice.view.current.arc
    assert not arc.best and arc.end == len(SENTENCE)
    user.press("Return", "Alt+2", "Ctrl+Home")
    user.type("😅 ")
    assert [(each.msa, each.start) for each in user.bench.translation.arcs if each.forced] == [(arc.msa, arc.start + 2)]
    user.click(lattice.release)
    assert not any(each.forced for each in user.bench.translation.arcs)


def test_the_panes_follow_the_picked_word_through_a_long_text(user):
    user.press("Ctrl+N")
    QGuiApplication.clipboard().setText("hello " * 250 + "هلق")
    user.press("Ctrl+V", "Alt+4", "Home")
    lattice = user.view.lattice.view
    assert lattice.current.arc.start == 0 and len(lattice.drawing.arcs) < 150
    user.press("End")
    assert lattice.current.arc.msa == "الآن"
    for editor in (user.view.source.editor, user.view.msa.editor, user.view.candidates.rows[0].editor):
        user.until(partial(shows_picked, editor))


def shows_picked(editor):
    box = next(editor.boxes(editor.marks[Mark.PICKED][0]))
    return editor.viewport().visibleRegion().contains(box.center().toPoint())


def test_guesses_are_marked_markup_stays_text_and_notices_show(user):
    user.start_with("شفت الزغنبوطيش")
    assert user.marked(user.view.source.editor, Mark.GUESSED) == ["الزغنبوطيش"]
    assert "Guess" in user.view.analyses.page.toPlainText()
    assert user.marked(user.view.candidates.rows[0].editor, Mark.GUESSED)
    user.start_with("<b>shu 3am ta3mel</b> &amp;")
    assert "<b>" in user.view.msa.editor.toPlainText()
    user.start_with("shu 3am ta3mel")
    assert user.view.source.notice.isVisible() and "Latin" in user.view.source.notice.text


def test_a_fault_in_the_engine_gets_one_message_and_a_log(user, engine, monkeypatch, dialmt_home):
    monkeypatch.setattr(type(engine), "translate", lambda *_, **__: {}["missing"])
    user.start_with("هلق")
    assert "KeyError" in user.view.source.notice.text and "\n" not in user.view.source.notice.text
    assert "Traceback" in (dialmt_home / "faults.log").read_text(encoding="utf-8")
