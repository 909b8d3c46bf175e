import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from dialmt_core.dialects.identification_model import IDENTIFICATION, UNTRAINED, IdentificationModel
from dialmt_core.dialects.identifier import Identifier
from dialmt_core.errors import DialmtError
from dialmt_core.paths import MODELS
from dialmt_core.text.tokens import tokenize


@pytest.mark.parametrize(
    ("text", "dialect"),
    [
        ("انا مش عايز اروح الشغل النهارده", "egy"),
        ("شو بدك تعمل هلق؟", "lev"),
        ("وش تبغى تسوي الحين؟", "glf"),
        ("شكو ماكو، اكو هواية ناس هسه", "irq"),
        ("بغيت نمشي للدار دابا", "mgr"),
        ("لم يذهب الطالب إلى المدرسة لأنه كان مريضا.", "msa"),
        ("الأکل طیب کتیر هون", "lev"),
        ("من امروز به مدرسه رفتم", "other"),
        ("زبان فارسی یکی از زبان\u200cهای کهن است", "other"),
        ("میں کل بازار گیا تھا", "other"),
        ("زه کور ته ځم", "other"),
        ("good morning 😀", "other"),
        ("", "other"),
    ],
)
def test_the_variety_is_named(engine, text, dialect):
    found = engine.identify(text)
    assert (found.dialect, next(iter(found.probabilities))) == (dialect, dialect)


@pytest.mark.parametrize(
    "text",
    [
        "لماذا تم رفض بطاقتي عند سحب النقود من الصراف الآلي؟",
        "ولد هذا اللاعب سنة 1990 في القاهرة، وهو لاعب كرة قدم مصري.",
        "يقع المغرب في شمال أفريقيا، وعاصمته الرباط.",
    ],
)
def test_msa_on_the_topics_of_the_dialect_corpora_is_msa(engine, text):
    assert engine.identify(text).dialect == "msa"


def test_each_sentence_has_its_own_dialect(engine):
    text = "أعلنت الوزارة أن الامتحانات لن تؤجل إلى الشهر المقبل. شو بدنا نعمل هلق؟ 😀"
    assert engine.identify(text).sentence_dialects[:2] == ("msa", "lev")


def test_a_sentence_that_could_be_any_dialect_follows_its_text(engine):
    for opening, dialect in (("شو بدك تعمل هلق؟", "lev"), ("انت عايز تعمل ايه دلوقتي؟", "egy")):
        assert engine.identify(f"{opening} مش مهم.").sentence_dialects == (dialect, dialect)


def test_another_language_is_left_alone_with_a_notice_unless_a_dialect_is_given(engine):
    result = engine.to_msa(text := "من امروز به مدرسه رفتم")
    assert (result.msa, result.selections) == (text, ())
    assert "Persian" in result.notices[0]
    told = engine.to_msa(text, dialect="irq")
    assert (told.dialect, told.dialect_probabilities["irq"], told.notices) == ("irq", 1, ())


@settings(max_examples=50)
@given(st.text("ابتشمويکےڤ ؟.\n1a\u064e", max_size=30))
def test_probabilities_are_ranked_and_sum_to_one(engine, text):
    chances = list(engine.identify(text).probabilities.values())
    assert chances == sorted(chances, reverse=True)
    assert (len(chances), math.fsum(chances)) == (7, pytest.approx(1))


class VoteWithSudanese:
    groups = ("egy", "glf", "irq", "lev", "mgr", "sdn")

    def evidence(self, word):
        return {"زول": (3.6,) * 5 + (7.0,), "دلوقتي": (7.0,) + (3.6,) * 5}.get(word, (-0.06,) * 6)


class OnlyArabic:
    def probability(self, _words):
        return 0.0


@pytest.mark.parametrize("trained", [True, False])
def test_a_group_that_the_model_never_saw_is_reached_by_the_vote(trained):
    model = IdentificationModel.load(MODELS) if trained else UNTRAINED
    identifier = Identifier(model, VoteWithSudanese(), OnlyArabic())
    texts = "هذا زول طيب", "تعال دلوقتي", "ذهب الطالب إلى المدرسة"
    assert [identifier.identify([tokenize(text)]).dialect for text in texts] == ["sdn", "egy", "msa"]


def test_a_damaged_model_is_named(tmp_path):
    (tmp_path / IDENTIFICATION).write_text("damaged")
    with pytest.raises(DialmtError, match="is damaged"):
        IdentificationModel.load(tmp_path)
