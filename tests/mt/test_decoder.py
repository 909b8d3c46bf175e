from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from dialmt_core.mt.decoder import JOINT_MODEL, LANGUAGE_MODEL, ORIENTATIONS, SOURCE_CONTEXT, Beam, Model
from dialmt_core.mt.lattice import Edge, Lattice, Option
from dialmt_core.mt.table import Blend
from dialmt_core.mt.tuning import Example, tune

WEIGHTS = {LANGUAGE_MODEL: 1, "direct": 1, "inverse": 0.5, "words": 1, "jumps": -0.1, "path": 1, SOURCE_CONTEXT: 0.1}
WEIGHTS |= dict.fromkeys(ORIENTATIONS, 0.3)
MODEL = Model(Blend({"news": 1, "talk": 1}), {name: (weight, weight) for name, weight in WEIGHTS.items()})
WORDS = st.sampled_from(["veo", "el", "gato", "coche", "rojo", "viejo", "banco", "|||", ""])


def best(decoder, lattice, model=MODEL):
    return " ".join(decoder.decode(lattice, model).words()[0])


def sentence(text, *options):
    return Lattice.of(text.split(), options)


def test_an_unseen_pair_of_words_is_reordered(decoder):
    assert best(decoder, sentence("veo el coche viejo")) == "i see the old car"


def test_nothing_is_moved_across_a_wall(decoder):
    assert best(decoder, replace(sentence("veo el coche viejo"), walls=frozenset({3}))) == "i see the car old"


def test_an_unknown_word_is_copied(decoder):
    assert best(decoder, sentence("veo el |||")) == "i see the |||"


@pytest.mark.parametrize(
    ("blend", "english"),
    [
        (Blend({"news": 1, "talk": 1}), "bank"),
        (Blend({"talk": 1}), "bench"),
        (Blend({"news": 0.001, "talk": 50}), "bench"),
        (Blend({"news": 1, "talk": 1}, preferred="talk"), "bench"),
    ],
)
def test_the_blend_decides_between_origins(decoder, blend, english):
    assert best(decoder, sentence("banco"), replace(MODEL, blend=blend)) == english


@pytest.mark.parametrize(("weight", "english"), [(20, "i see the red dog"), (-20, "i see the cat")])
def test_the_lattice_weights_choose_between_paths_of_different_lengths(decoder, weight, english):
    edges = [Edge(0, 1, "veo"), Edge(1, 2, "el"), Edge(2, 4, "gato"), Edge(2, 3, "perro", {"path": weight})]
    assert best(decoder, Lattice(4, [*edges, Edge(3, 4, "rojo")])) == english


def test_a_forced_option_beats_the_table_and_a_poor_one_does_not(decoder):
    option = Option(2, 3, ("kitten",), {"path": -50})
    assert "kitten" not in best(decoder, sentence("veo el gato rojo", option))
    forced = best(decoder, sentence("veo el gato rojo", replace(option, forced=True))).split()
    assert sorted(forced) == ["i", "kitten", "red", "see", "the"]


def test_phrases_link_their_words_to_the_source(decoder):
    linked = {
        (word, edge.word)
        for phrase in decoder.decode(sentence("veo el gato rojo"), MODEL).phrases()
        for word, bits in zip(phrase.words, phrase.links, strict=True)
        for index, edge in enumerate(phrase.edges)
        if bits >> index & 1
    }
    assert linked == {("i", "veo"), ("see", "veo"), ("the", "el"), ("cat", "gato"), ("red", "rojo")}


def test_the_nbest_list_is_distinct_and_its_features_give_the_order_of_the_search(decoder):
    found = decoder.decode(sentence("veo el coche viejo banco"), MODEL, 25, Beam(margin=50))
    assert len({tuple(words) for words in found.words()}) == len(found) == 25
    assert (np.diff(found.scores) < 1e-6).all()


@settings(max_examples=80)
@given(
    words=st.lists(WORDS, min_size=1, max_size=80),
    detours=st.lists(st.tuples(st.integers(0, 80), st.integers(1, 70), WORDS), max_size=8),
)
def test_every_translation_covers_one_whole_path(decoder, words, detours):
    plain = Lattice.of(words)
    extra = [Edge(start, start + size, word) for start, size, word in detours if start + size <= plain.end]
    model = replace(MODEL, weights={**MODEL.weights, "jumps": (0.5, 0.5), JOINT_MODEL: (0.2, 0.2)})
    found = decoder.decode(replace(plain, edges=[*plain.edges, *extra]), model, 3, Beam(pops=8, width=3))
    for rank in range(len(found)):
        starts, ends = zip(*sorted((phrase.start, phrase.end) for phrase in found.phrases(rank)), strict=True)
        assert (*starts, plain.end) == (0, *ends)


def test_tuning_learns_which_path_the_references_take(decoder):
    edges = [
        Edge(0, 1, "veo"),
        Edge(1, 2, "el"),
        Edge(2, 3, "gato"),
        Edge(2, 3, "perro", {"path": 1}),
        Edge(3, 4, "rojo"),
    ]
    example = Example(Lattice(4, edges), ["i", "see", "the", "red", "dog"], 0)
    wrong = replace(MODEL, weights={**MODEL.weights, "path": (-1, -1)})
    assert best(decoder, example.lattice, wrong) == "i see the red cat"
    tuned = tune(decoder, wrong, [example], 2, lambda _: None)
    assert best(decoder, example.lattice, tuned) == "i see the red dog"
    assert tuned.weights[LANGUAGE_MODEL] == (1, 1)
