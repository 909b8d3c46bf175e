import random

from dialmt_core.segment.methods import load_segmenter
from dialmt_core.training.corpora import Corpora
from dialmt_core.training.segmenters import DESEG, LEARNED
from dialmt_core.training.stage import Job


def test_a_small_corpus_trains_deseg_and_skips_learned(tmp_path):
    chance, news = random.Random(1), []
    nouns = ["وزغط", *("".join(chance.sample("جحخدذرزشصضطظغق", 4)) for _ in range(1300))]
    (tmp_path / "text").mkdir()
    (tmp_path / "text" / "lev.txt").write_text("".join(f"{n} ال{n} و{n} {n}ها\n" for n in nouns), "utf-8")
    job = Job(Corpora(tmp_path), tmp_path, news.append)
    DESEG.run(job)
    LEARNED.run(job)
    assert load_segmenter("deseg", tmp_path).split(["ووزغطها"]) == [("و+", "وزغط", "+ها")]
    assert news[-1].startswith("skipped: the training text is too small")
    assert not (tmp_path / LEARNED.outputs[0]).exists()
