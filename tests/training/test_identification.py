import random

import pytest

from dialmt_core.dialects.identification_model import IDENTIFICATION, IdentificationModel
from dialmt_core.training.corpora import Corpora
from dialmt_core.training.identification import fit_identification
from dialmt_core.training.identification_data import Labelled, training_sentences
from dialmt_core.training.stage import write_arrays

MARKERS = {"egy": "عايز", "lev": "بدي", "msa": "أريد"}


def test_it_learns_the_dialect_and_not_the_topic_of_its_genre(tmp_path):
    chance = random.Random(1)
    # Nearly all that is said of banks is Levantine, and only half of the sentences show their variety.
    rows = [("talk", "قهوة", variety) for variety in MARKERS for _ in range(300)]
    rows += [("banks", "مصرف", variety) for variety in ["lev"] * 270 + ["egy", "msa"] * 15]
    sentences = [
        Labelled(f"{genre}{number % 3}", genre, variety, [topic, chance.choice([MARKERS[variety], "هنا"])], False)
        for number, (genre, topic, variety) in enumerate(rows)
    ]
    model = fit_identification(sentences, [], lambda _word: {"egy": 0.0, "lev": 0.0})
    write_arrays(tmp_path / IDENTIFICATION, model.arrays())
    model = IdentificationModel.load(tmp_path)
    for variety, marker in MARKERS.items():
        scores = model.word_scores(marker, [0, 0])
        assert (model.varieties[scores.argmax()], scores.max() > 2) == (variety, True)
    assert model.word_scores("مصرف", [0, 0]) == pytest.approx(model.word_scores("قهوة", [0, 0]), abs=0.5)


def test_every_kind_of_corpus_gives_sentences(tmp_path):
    files = {
        "train/bank.tsv": "dialect\tsource\tmsa\tenglish\nlev\tبدي مصاري\tأريد مالا\t\nlev\tشكرا\tشكرا\nxyz\tنص\n",
        "text/egy-chat.txt": "عايز فلوس\nonly English\n",
        "gold/tweets.tsv": "dialect\ttext\nglf\tابي فلوس\n",
        "gold/paradigms.tsv": "lemma\tform\nglf\tكتب\n",
    }
    for name, text in files.items():
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).write_text(text, "utf-8")
    found = training_sentences(Corpora(tmp_path, everyday=None), ["egy", "glf", "lev", "msa"])
    assert {(one.variety, one.words[0], one.gathered) for one in found} == {
        ("lev", "بدي", False),
        ("msa", "أريد", False),
        ("msa", "شكرا", False),
        ("egy", "عايز", True),
        ("glf", "ابي", True),
    }
