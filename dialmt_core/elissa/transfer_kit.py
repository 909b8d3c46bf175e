"""Everything that transfer draws on."""

from collections.abc import Iterable

from ..dialects.groups import group_names
from ..lm.interpolation import InterpolatedModel
from ..morphology.adam import Adam
from ..morphology.sources import Sources
from ..text.tables import LexiconError, read_source
from .actions import Actions
from .character_map import CharacterMap
from .lemma_transfer import LemmaTransfer
from .options import Scorer
from .phrase_rules import PhraseRules
from .rule_parser import parse_rules
from .rules import Rule
from .user_rules import UserRules
from .weights import Weights
from .word_rules import WordRules


class Kit:
    def __init__(
        self, adam: Adam, model: InterpolatedModel, weights: Weights, characters: CharacterMap, rules: Iterable[Rule]
    ) -> None:
        self.adam, self.model, self.characters = adam, model, characters
        self.rules, actions = list(rules), Actions()
        self.phrase_rules = PhraseRules([rule for rule in self.rules if rule.is_phrase_rule], actions)
        self.word_rules = WordRules([rule for rule in self.rules if not rule.is_phrase_rule], adam.generator, actions)
        self.lemmas = LemmaTransfer(adam.generator, group_names(adam.sources.folders))
        self.scorer = Scorer(weights, model, adam.generator)
        self.user_rules = UserRules(())
        prefixes = (prefix for alike in adam.database.prefixes.values() for prefix in alike)
        self.conjunctions = sorted({prefix.form for prefix in prefixes if prefix.features.keys() == {"conj"}})


def read_rules(sources: Sources) -> list[Rule]:
    """In the order of their files' names. A later folder's rule replaces an earlier one of the same name."""
    rules: dict[str, Rule] = {}
    files = sources.files("*.rules")
    order: dict[str, str] = {}
    for file in files:
        parsed = parse_rules(text := read_source(file), file, sources.groups, sources.folder_groups(file))
        names = [rule.name for rule in parsed]
        if repeated := next((name for name in names if names.count(name) > 1), None):
            line = text[: text.rfind(f"rule {repeated}")].count("\n") + 1
            raise LexiconError(file, line, 1, f"two rules are called {repeated}; rename one")
        for rule in parsed:
            rules[rule.name] = rule
            order.setdefault(rule.name, file.name)
    return sorted(rules.values(), key=lambda rule: order[rule.name])
