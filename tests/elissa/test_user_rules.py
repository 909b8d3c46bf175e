import pytest

from dialmt_core.elissa.settings import UserRule


@pytest.fixture
def msa(engine):
    def translate(text, *rules):
        engine.set_user_rules(UserRule(*rule) for rule in rules)
        return engine.to_msa(text).msa

    yield translate
    engine.set_user_rules(())


@pytest.mark.parametrize(
    ("rule", "text", "expected"),
    [
        (("هلق", "حاليا"), "هلق", "حاليا"),
        (("هلّق", "حاليا"), "وهلق", "وحاليا"),
        (("شو في ما في", "ما الجديد"), "شو في ما في؟", "ما الجديد؟"),
        (("ماكتبناش", "ما كتبنا"), "ماكتبناش", "ما كتبنا"),
        (("شاف", "أبصر"), "ما شفناها", "لم نبصرها"),
        (("زنقوفة", "مظلة"), "وزنقوفتي", "ومظلتي"),
        (("الحاسوب", "الكمبيوتر"), "هذا هو الحاسوب الجديد", "هذا هو الكمبيوتر الجديد"),
        (("يعني", ""), "هلق يعني وصلنا", "الآن وصلنا"),
    ],
)
def test_a_rule_outranks_the_shipped_ones(msa, rule, text, expected):
    assert msa(text, rule) == expected


def test_a_rule_takes_effect_at_once_and_ends_at_once(msa):
    assert [msa("هلق"), msa("هلق", ("هلق", "حاليا")), msa("هلق")] == ["الآن", "حاليا", "الآن"]


def test_the_longer_of_two_rules_wins(msa):
    assert msa("هلق وصلنا", ("هلق", "حاليا"), ("وصلنا", "بلغنا"), ("هلق وصلنا", "وصلنا للتو")) == "وصلنا للتو"
