"""The trained selectors, and their file."""

import json
from collections.abc import Callable
from dataclasses import asdict, dataclass
from pathlib import Path

from ..errors import DialmtError
from ..translation import DIRECT, PIVOT, SYSTEMS
from .ballot import Ballot, Verdict
from .by_source import Binary, NaiveBayes
from .confidence import Confidence
from .consensus import Consensus

SELECTOR_FILE = "selector.json"
CONSENSUS = "consensus"
SELECTORS = (CONSENSUS, "binary", "naive-bayes")


@dataclass(frozen=True, slots=True)
class SelectorModel:
    consensus: Consensus
    binary: Binary
    naive_bayes: NaiveBayes
    confidence: Confidence

    def selector(self, name: str) -> Callable[[Ballot], Verdict]:
        selectors: list[Callable[[Ballot], Verdict]] = [self.consensus, self.binary, self.naive_bayes]
        return selectors[SELECTORS.index(name)]

    def dump(self) -> str:
        return json.dumps(asdict(self), indent=1) + "\n"

    @classmethod
    def load(cls, models: Path) -> "SelectorModel":
        path = models / SELECTOR_FILE
        if not path.is_file():
            return UNTRAINED
        try:
            parts = json.loads(path.read_bytes())
            return cls(
                Consensus(**parts["consensus"]),
                Binary(**parts["binary"]),
                NaiveBayes(**parts["naive_bayes"]),
                Confidence(**parts["confidence"]),
            )
        except (OSError, ValueError, KeyError, TypeError) as error:
            raise DialmtError(f"the model {path} is damaged; reinstall dialmt or run `dialmt train`") from error


# For corpora with too few held-out sentences to train on: plain minimum risk, and the decoder's own confidence.
UNTRAINED = SelectorModel(
    Consensus({f"agrees with {system}": 1.0 if system == "da-only" else 3.0 for system in SYSTEMS}),
    Binary(DIRECT, PIVOT),
    NaiveBayes({PIVOT: 1.0}, {PIVOT: {}}),
    Confidence({"fluency and faithfulness": 1.0}, {"fluency and faithfulness": 1.0}),
)
