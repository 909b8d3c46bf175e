import itertools
import random

import numpy as np
from hypothesis import given, settings
from hypothesis import strategies as st

from dialmt_core.lm.arrays import save_arrays
from dialmt_core.mt import search
from dialmt_core.mt.align import align
from dialmt_core.mt.bitext import Side
from dialmt_core.mt.build import TableSettings, build_table
from dialmt_core.mt.extract import LEFT, MONOTONE, RIGHT, SWAP, Linked, extract, orientations
from dialmt_core.mt.joint import JointModel
from dialmt_core.mt.joint_training import train_joint
from dialmt_core.mt.lattice import Lattice
from dialmt_core.mt.table import Blend, PhraseTable


def linked(size, links):
    side, links = Side.encode([["w"] * size]), np.array(sorted(links))
    return Linked(side, links[:, 0], links[:, 1]), Linked(side, links[:, 1], links[:, 0])


def as_tuples(spans):
    return list(zip(spans.source_start, spans.source_end, spans.target_start, spans.target_end, strict=True))


@settings(max_examples=60)
@given(st.sets(st.tuples(st.integers(0, 4), st.integers(0, 4)), min_size=1, max_size=6))
def test_extraction_finds_exactly_the_consistent_pairs(links):
    expected = set()
    for (a, b), (c, d) in itertools.product(itertools.combinations(range(6), 2), repeat=2):
        inside = [target for source, target in links if a <= source < b]
        if (
            inside
            and all((a <= source < b) == (c <= target < d) for source, target in links)
            and d - c - (max(inside) + 1 - min(inside)) <= 2
        ):
            expected.add((a, b, c, d))
    assert sorted(as_tuples(extract(*linked(5, links)))) == sorted(expected)


def test_a_swapped_pair_is_a_block_in_order_with_what_follows():
    sides = linked(3, [(1, 0), (0, 1), (2, 2)])
    spans = extract(*sides)
    found = dict(zip(as_tuples(spans), zip(*orientations(spans, *sides), strict=True), strict=True))
    assert found[1, 2, 0, 1] == (RIGHT, SWAP)
    assert found[0, 1, 1, 2] == (SWAP, RIGHT)
    assert found[2, 3, 2, 3] == found[0, 2, 0, 2] == (MONOTONE, MONOTONE)
    assert LEFT not in found[0, 3, 0, 3]


def test_alignment_finds_the_words_and_repeats_itself():
    chance = random.Random(1)
    sources = [[f"s{word}" for word in chance.sample(range(12), 3)] for _ in range(200)]
    targets = [[word.replace("s", "t") for word in (first, last, middle)] for first, middle, last in sources]
    links = align(sources, targets, seed=1)
    flat = [list(itertools.chain(*side)) for side in (sources, targets)]
    assert sum(flat[0][source][1:] == flat[1][target][1:] for source, target in links) > 0.95 * max(len(links), 600)
    assert np.array_equal(links, align(sources, targets, seed=1))


def test_pruning_keeps_common_words_and_counts_by_origin(tmp_path, align_by_hand):
    rows = [("a", "x", [0], 0)] * 8 + [("a", "y", [0], 1)] * 4 + [("b c", "z w", [0, 1], 0)]
    save_arrays(tmp_path / "table.npz", build_table(*align_by_hand(rows), TableSettings(("one", "two"), 4)))
    table = PhraseTable.load(tmp_path / "table.npz")
    assert [round(table.count("a", Blend({origin: 1}))) for origin in ("one", "two")] == [8, 4]
    assert table.commonest("a")[0] == "x"
    assert table.step(table.step(0, table.source_ids["b"]), table.source_ids["c"]) == 0


def test_the_joint_model_reads_the_words_around(tmp_path, align_by_hand):
    rows = [("rio y banco", "shore", [2], 0), ("oro y banco", "bank", [2], 0)] * 8000
    save_arrays(tmp_path / "joint.npz", train_joint(*align_by_hand(rows), 1, lambda _: None))
    model = JointModel.load(tmp_path / "joint.npz")
    symbols = np.array([model.target_ids["shore"], model.target_ids["bank"]])
    for text, likelier in (("rio y banco", 0), ("oro y banco", 1)):
        contexts, scores = model.contexts(Lattice.of(text.split()).edges), np.zeros(2)
        joint = search.Joint(model.history, model.outputs, contexts, symbols, np.array([2, 2]), 1.0)
        search.score_blind(joint, np.array([0, 1]), np.array([1, 2]), scores)
        assert scores[likelier] > scores[1 - likelier] + 1
