from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from dialmt_core.errors import DialmtError
from dialmt_core.lexicon.proposals import Decision, Proposal, Relation, proposal_lines, read_proposals
from dialmt_core.lexicon.rewrite import Rewriter

FULL = Proposal(Relation.SPELLING, "اللى", "اللي", 0.95, 1200, 3400, (("edits", "ى, ي"),), ("هو اللى", "اللى جه"))


def pair(word, proposal, score=0.9, decision=Decision.OPEN):
    return Proposal(Relation.SPELLING, word, proposal, score, decision=decision)


def saved(tmp_path, proposals, change=str, encoding="utf-8"):
    (file := tmp_path / "pairs.tsv").write_bytes(change("\n".join(proposal_lines(proposals))).encode(encoding))
    return file


def test_a_file_reads_back_also_as_a_spreadsheet_saves_it(tmp_path):
    proposals = [FULL, replace(pair("ازاي", "كيف"), kind=Relation.TRANSLATION, decision=Decision.ACCEPTED)]
    assert read_proposals(saved(tmp_path, proposals)) == proposals
    excel = saved(tmp_path, proposals, lambda text: text.replace("0.950", "0,95").replace("\n", "\r\n"), "utf-16")
    assert read_proposals(excel) == proposals


@pytest.mark.parametrize(
    ("old", "new", "remedy"),
    [("0.950", "95", "from 0 to 1"), ("\t\t0", "\tyes\t0", "accept or reject"), ("اللي", "=A1", "Arabic words")],
)
def test_a_bad_cell_is_named(tmp_path, old, new, remedy):
    with pytest.raises(DialmtError, match=f"pairs.tsv:2:.*{remedy}"):
        read_proposals(saved(tmp_path, [FULL], lambda text: text.replace(old, new)))


def test_only_the_word_changes():
    rewriter = Rewriter([FULL, pair("صلى", "صلي")])
    assert rewriter.rewrite("😀 اللى،  #اللى الـلى/DIA واللى ﷺ") == "😀 اللي،  #اللى اللي/DIA واللى ﷺ"


def test_decisions_outrank_scores():
    proposals = [pair("دى", "دي", 0.99, Decision.REJECTED), pair("دا", "ده", 0.1, Decision.ACCEPTED), pair("زى", "زي")]
    assert Rewriter(proposals).spellings == {"دا": "ده", "زى": "زي"}
    assert Rewriter(proposals, 1).spellings == {"دا": "ده"}


def test_a_chain_is_followed_but_not_to_a_rejected_spelling():
    chain = [pair("جوى", "جوي"), pair("جوي", "قوي")]
    assert Rewriter(chain).rewrite("جوى") == "قوي"
    assert Rewriter([*chain, pair("جوى", "قوي", decision=Decision.REJECTED)]).rewrite("جوى") == "جوي"


WORDS = st.sampled_from(["باب", "بيت", "نور", "دار"])


@settings(max_examples=50)
@given(st.lists(st.tuples(WORDS, WORDS)), st.lists(WORDS | st.sampled_from([" ", "،", "a", "😀"])))
def test_rewriting_twice_changes_nothing_more(pairs, pieces):
    rewriter = Rewriter([pair(*one) for one in pairs])
    once = rewriter.rewrite("".join(pieces))
    assert rewriter.rewrite(once) == once
    assert len(once) == len("".join(pieces))
