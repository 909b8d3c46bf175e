import pytest

from dialmt_core.morphology.parts import read_features


@pytest.mark.parametrize(
    ("lemma", "pos", "features", "word"),
    [
        ("قَال", "verb", "aspect:perfect subject:1s", "قلت"),
        ("قَال", "verb", "aspect:imperfect subject:3ms", "يقول"),
        ("قَال", "verb", "aspect:imperfect subject:3ms mood:jussive", "يقل"),
        ("قَال", "verb", "aspect:imperfect subject:3ms voice:passive", "يقال"),
        ("اِسْتَطَاع", "verb", "aspect:imperfect subject:1s mood:jussive", "أستطع"),
        ("كَان", "verb", "aspect:perfect subject:3ms", "كان"),
        ("بَاع", "verb", "aspect:perfect subject:3fs voice:passive", "بيعت"),
        ("رَأَى", "verb", "aspect:imperfect subject:1s mood:jussive pron:3ms", "أره"),
        ("رَمَى", "verb", "aspect:perfect subject:3ms pron:3fs", "رماها"),
        ("أَكَل", "verb", "aspect:imperfect subject:1s tense:future conj:و", "وسآكل"),
        ("كَتَب", "verb", "aspect:imperfect subject:3mp", "يكتبون"),
        ("كَتَب", "verb", "aspect:imperfect subject:3mp mood:subjunctive pron:3ms", "يكتبوه"),
        ("كَتَب", "verb", "aspect:perfect subject:2mp pron:3ms", "كتبتموه"),
        ("كَتَب", "verb", "aspect:command subject:2fs", "اكتبي"),
        ("أَعْطَى", "verb", "aspect:command subject:2ms pron:1s", "أعطني"),
        ("اِسْتَمَرّ", "verb", "aspect:imperfect subject:3fs", "تستمر"),
        ("اِسْتَخْدَم", "masdar", "prep:ل det:yes", "للاستخدام"),
        ("غرفة", "noun", "number:p det:yes prep:ل", "للغرف"),
        ("غرفة", "noun", "pron:1p", "غرفتنا"),
        ("كتاب", "noun", "number:d case:nom pron:3fs", "كتاباها"),
        ("شيء", "noun", "case:acc", "شيئا"),
        ("لغة", "noun", "det:yes prep:ل", "للغة"),
        ("غرفة نوم", "noun", "det:yes", "غرفة النوم"),
        ("هاتف &محمول", "noun", "pron:1s", "هاتفي المحمول"),
        ("جميل", "adj", "gender:f", "جميلة"),
        ("هذا", "dem", "agr:fs", "هذه"),
        ("ليس", "neg", "subject:1p", "لسنا"),
        ("إلى", "prep", "pron:3fs", "إليها"),
    ],
)
def test_a_word_is_generated(adam, lemma, pos, features, word):
    assert adam.generator.generate(lemma, pos, read_features(features))[0] == word


@pytest.mark.parametrize("lemma", ["كَتَب", "قال", "مَشَى", "وَصَل", "أَحَبّ", "اِسْتَطاع", "نَسِي"])
@pytest.mark.parametrize("aspect", ["perfect", "imperfect"])
def test_what_is_generated_is_analysed_back(adam, lemma, aspect):
    for subject in ("1s", "1p", "2fs", "2mp", "3ms", "3fs", "3mp"):
        features = {"aspect": aspect, "subject": subject}
        (word,) = adam.generator.generate(lemma, "verb", features)
        parses = [
            parse for parse in adam.analyzer.parse(word) if parse.stem.lemma == adam.generator.verb_lemma(lemma)[0]
        ]
        assert any(features.items() <= parse.features.items() for parse in parses), word


def test_every_msa_verb_of_the_lexicons_conjugates(adam):
    verbs = {
        msa.split()[0] for entry in adam.lexicon.entries if entry.pos in ("verb", "participle") for msa in entry.msa
    }
    forms = [{"aspect": aspect, "subject": subject} for aspect in ("perfect", "imperfect") for subject in ("1s", "3mp")]
    assert len(verbs) > 500
    assert [verb for verb in verbs if not adam.generator.verb_lemma(verb)] == []
    assert [verb for verb in verbs if not all(adam.generator.generate(verb, "verb", form) for form in forms)] == []
