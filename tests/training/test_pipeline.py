import gzip

import pytest

from dialmt_core.english.systems import EnglishSystems
from dialmt_core.errors import DialmtError
from dialmt_core.text.sentences import split_sentences
from dialmt_core.text.tokens import tokenize
from dialmt_core.training.corpora import Corpora, Pair, read_everyday, read_pairs
from dialmt_core.training.english_language import ENGLISH_LANGUAGE
from dialmt_core.training.english_letters import ENGLISH_LETTERS
from dialmt_core.training.english_systems import train_with_segmenter
from dialmt_core.training.pipeline import train
from dialmt_core.training.stage import Stage, write_lines
from dialmt_core.training.weights import CorpusWeights

HEADER = "dialect\tsource\tmsa\tenglish\n"
PEOPLE = {"الولد": "The boy", "الرجل": "The man", "الطبيب": "The doctor"}
DEEDS = {"نام": "slept", "ضحك": "laughed", "وصل": "arrived", "سافر": "travelled"}


@pytest.fixture
def corpora(tmp_path):
    rows = [f"msa\t{who} {did}.\t\t{PEOPLE[who]} {DEEDS[did]}.\n" for who in PEOPLE for did in DEEDS]
    for folder, lines in (("train", rows[1:]), ("dev", rows[1:4])):
        (tmp_path / "corpora" / folder).mkdir(parents=True)
        (tmp_path / "corpora" / folder / "toy.tsv").write_text(HEADER + "".join(lines), encoding="utf-8")
    return Corpora(tmp_path / "corpora", everyday=None)


def copying(name, source):
    return Stage(
        name,
        lambda job: [source(job)],
        (name,),
        lambda job: write_lines(job.models / name, [source(job).read_text("utf-8")]),
    )


STAGES = (
    copying("first", lambda job: job.corpora.tables("train")[0]),
    copying("second", lambda job: job.models / "first"),
)


def test_only_stages_that_are_out_of_date_run(corpora, tmp_path):
    def ran(**options):
        return [name for name, stale in train(corpora, tmp_path / "models", stages=STAGES, **options) if stale]

    assert ran() == ["first", "second"]
    assert ran() == []
    (tmp_path / "models" / "second").write_text("damaged")
    assert ran() == ["second"]
    corpora.tables("train")[0].write_text(HEADER)
    assert ran(only=["first"]) == ["first"]
    assert ran() == ["second"]
    assert ran(force=True) == ["first", "second"]


def test_mistakes_are_found_before_any_stage_runs(corpora, tmp_path):
    with pytest.raises(DialmtError, match="first, second"):
        next(train(corpora, tmp_path / "models", stages=STAGES, only=["third"]))
    with pytest.raises(DialmtError, match="has no train"):
        next(train(Corpora(tmp_path), tmp_path / "models", stages=STAGES))
    with pytest.raises(DialmtError, match="--models"):
        next(train(corpora, corpora.tables("train")[0], stages=STAGES))
    corpora.tables("dev")[0].write_text(HEADER + "one cell\n")
    with pytest.raises(DialmtError, match=r"toy\.tsv:2"):
        next(train(corpora, tmp_path / "models", stages=STAGES))


class Article:
    def tokens(self, word):
        return ("ال+", word[2:]) if word.startswith("ال") else (word,)


def test_a_tiny_corpus_and_any_segmenter_give_a_system_that_generalises(corpora, tmp_path):
    list(train(corpora, tmp_path / "models", stages=(ENGLISH_LANGUAGE, ENGLISH_LETTERS)))
    for name in ("one", "two"):
        train_with_segmenter(corpora, Article(), tmp_path / name, models=tmp_path / "models")
    assert all(
        file.read_bytes() == (tmp_path / "two" / file.name).read_bytes() for file in (tmp_path / "one").iterdir()
    )
    systems, text = EnglishSystems.load(tmp_path / "one", Article()), "الولد نام. بدر"
    assert systems.translate(text, split_sentences(text, tokenize(text)), "da+msa").english == "The boy slept. Bdr"


@pytest.mark.parametrize(
    ("name", "pack"),
    [
        ("a.tsv", lambda text: text.replace("\n", "\r\n").encode("utf-8-sig")),
        ("a.tsv", lambda text: text.replace("\n", "\r").encode()),
        ("a.tsv", lambda text: text.replace('"what"', '"""what"""').encode("utf-16")),
        ("a.tsv.gz", lambda text: gzip.compress(text.encode())),
    ],
)
def test_a_table_reads_the_same_however_it_was_saved(tmp_path, name, pack):
    (tmp_path / name).write_bytes(pack(HEADER + 'lev\tشو\t\t"what"\n\nlev\tهيك\tهكذا\n'))
    assert list(read_pairs(tmp_path / name)) == [Pair("lev", "شو", "", '"what"'), Pair("lev", "هيك", "هكذا", "")]


def test_no_variety_of_a_tuning_sentence_is_trained_on(tmp_path):
    files = Corpora(tmp_path).everyday_tables()
    held, trained = (
        {pair.english for file in files for pair in read_everyday(file, held_out=out)} for out in (True, False)
    )
    assert held.isdisjoint(trained)
    assert 0.02 < len(held) / len(trained) < 0.07


def test_a_users_weights_extend_the_shipped_ones(corpora):
    header = "corpus\ttranslation\tlanguage model\tregister\n"
    (corpora.root / "weights.tsv").write_text(header + "train/toy\t3\t\tformal\n")
    weights, toy = CorpusWeights(corpora), corpora.tables("train")[0]
    assert (weights.translation(toy), weights.is_formal(toy)) == (3, True)
    assert weights.translation(corpora.root / "dev" / "ufal_levantine.tsv") == 0
    (corpora.root / "weights.tsv").write_text(header + "train/toy\tmuch\n")
    with pytest.raises(DialmtError, match=r"weights\.tsv:2"):
        CorpusWeights(corpora)
