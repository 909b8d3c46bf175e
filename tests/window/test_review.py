import threading

import pytest

from dialmt_app.window.dialogs.review import ReviewDialog
from dialmt_core.formats.plain import write_text
from dialmt_core.lexicon.proposals import Proposal, Relation, proposal_lines, read_proposals

PROPOSALS = [
    Proposal(Relation.TRANSLATION, "زلمبة", "سيارة", 0.8, 20, 90, (("contexts", "<b>0.4"),), ("ركبت زلمبة",)),
    Proposal(Relation.TRANSLATION, "زلمبة", "حافلة", 0.1),
    Proposal(Relation.SPELLING, "دلوجطي", "دلوقتي", 0.6),
]


class Reviewer:
    def __init__(self, user):
        self.user = user
        user.choose("Review proposals…")
        self.dialog = user.window.findChild(ReviewDialog)

    def settle(self):
        bench = self.user.bench
        self.user.until(
            lambda: not (self.dialog.worker or bench.pending or bench.translator.busy or bench.storage.busy)
        )
        self.dialog.activateWindow()
        self.user.until(self.dialog.isActiveWindow)

    def press(self, *keys):
        for key in keys:
            self.user.press(key, wait=False)
            self.settle()

    @property
    def rules(self):
        return [(rule.source, rule.msa) for rule in self.user.bench.storage.rules]


@pytest.fixture
def file(tmp_path):
    write_text(tmp_path / "pairs.tsv", proposal_lines(PROPOSALS))
    return tmp_path / "pairs.tsv"


@pytest.fixture
def reviewer(user, file):
    user.start_with("زلمبة")
    reviewer = Reviewer(user)
    reviewer.dialog.load(file)
    reviewer.settle()
    return reviewer


def test_keys_decide_and_an_accepted_pair_is_a_rule_at_once(reviewer, file):
    assert "<b>0.4" in (shown := reviewer.dialog.evidence.toPlainText()) and "ركبت" in shown
    reviewer.press("Return", "Return", "Up", "Delete")
    assert reviewer.rules == [("زلمبة", "سيارة"), ("دلوجطي", "الآن")]
    assert reviewer.user.bench.translation.msa == "سيارة"
    assert [one.decision for one in read_proposals(file)] == ["accept", "reject", "accept"]

    reviewer.dialog.load(file)
    reviewer.settle()
    reviewer.press("Down", "Return", "Space")
    assert reviewer.rules == [("زلمبة", "حافلة")]
    assert [one.decision for one in read_proposals(file)] == ["", "accept", ""]


def test_the_msa_can_be_corrected_in_a_filtered_table(reviewer):
    reviewer.dialog.filter.setText("حافله")
    reviewer.dialog.msa.setFocus()
    reviewer.user.type(" صغيرة", wait=False)
    reviewer.press("Return")
    assert reviewer.rules == [("زلمبة", "حافلة صغيرة")]


def test_a_search_runs_in_the_background_and_is_kept(user, tmp_path, monkeypatch):
    reviewer, threads = Reviewer(user), []

    def find_variants(text, report):
        threads.append(threading.current_thread())
        return PROPOSALS

    def search(text):
        (tmp_path / "chat.txt").write_text(text, "utf-8")
        reviewer.settle()
        reviewer.dialog.starters[0].click()
        user.dialog().text.setText(str(tmp_path / "chat.txt"))
        user.dialog().accept()
        reviewer.settle()

    monkeypatch.setattr("dialmt_core.lexicon.homogenize.find_variants", find_variants)
    search("شو بدك")
    assert "chat.txt is too small" in reviewer.dialog.notice.text
    letters = "بتثجحخدذر"
    search(" ".join(f"م{a}{b}ا{c}" for a in letters for b in letters for c in letters * 7))
    assert threads and threading.main_thread() not in threads
    assert read_proposals(reviewer.dialog.review.file) == reviewer.dialog.review.model.proposals == PROPOSALS
