import ast
from itertools import pairwise

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from dialmt_core.elissa.character_map import CharacterMap

TEXT = "شو عم تعمل هلق؟ ما بدي روح عالسوق"
PIECES = [
    "شو",
    "ما",
    "بدي",
    "رح",
    "و",
    "الكتاب",
    "بتاعي",
    "راه",
    "فين",
    "ﷺ",
    "؟",
    ".",
    "😀",
    "abc",
    "3",
    "\n",
    "لـ",
    "ً",
]


@settings(max_examples=120)
@given(st.lists(st.tuples(st.sampled_from(PIECES), st.sampled_from([" ", " ", "", "  "])), max_size=9))
def test_the_best_arcs_cover_the_text_and_stand_in_the_msa(engine, pieces):
    text = "".join(piece + gap for piece, gap in pieces)
    result = engine.to_msa(text)
    best = [arc for arc in result.arcs if arc.best]
    assert all(first.to_node == second.from_node for first, second in pairwise(best))
    assert all(result.msa.startswith(arc.msa, arc.msa_start) for arc in best)
    assert all(first.end <= second.start for first, second in pairwise(result.selections))
    assert [result.msa.count(kept) for kept in ("\n", "😀")] == [text.count(kept) for kept in ("\n", "😀")]


def test_forcing_any_arc_puts_it_on_the_path_and_keeps_its_rivals(engine):
    free = engine.to_msa(TEXT)
    others = [arc for arc in free.arcs if not arc.best]
    assert others
    for arc in others:
        forced = engine.to_msa(TEXT, forced=[arc.reading])
        assert [one.reading for one in forced.arcs if one.forced and one.best] == [arc.reading]
        assert {one.reading for one in free.arcs if one.best} <= {one.reading for one in forced.arcs}


def test_the_n_best_are_distinct_and_in_order(engine):
    result = engine.to_msa(TEXT)
    sentences, scores = zip(*result.nbest(8), strict=True)
    assert sentences[0] == result.msa
    assert len(set(sentences)) == 8
    assert list(scores) == sorted(scores, reverse=True)


def test_the_plf_holds_the_best_sentence(engine):
    result = engine.to_msa("ماكتبناش ' \\ حاجة")
    nodes = ast.literal_eval(result.plf())
    reached = {0}
    for word in result.msa.split():
        reached = {at + ahead for at in reached if at < len(nodes) for said, _, ahead in nodes[at] if said == word}
    assert len(nodes) in reached
    assert all(sum(probability for _, probability, _ in node) == pytest.approx(1, abs=1e-4) for node in nodes)


def test_the_map_pairs_source_words_with_their_msa(engine):
    assert ("هلق", "الآن") in [mapping[:2] for mapping in engine.to_msa(TEXT).mappings()]


def test_character_mappings_carry_over_to_new_words(tmp_path):
    pairs = [("تلج", "ثلج"), ("تلاث", "ثلاث"), ("تقيل", "ثقيل"), ("تور", "ثور"), ("تمر", "تمر")]
    (tmp_path / "character-map.tsv").write_text("".join(CharacterMap.learn(pairs).lines()), "utf-8")
    assert [word for word, _ in CharacterMap.load(tmp_path).propose("تعلب", {"ثعلب", "كلب"})] == ["ثعلب"]
