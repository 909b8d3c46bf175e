"""The three segmenters by name."""

from collections.abc import Mapping
from functools import lru_cache
from pathlib import Path
from typing import Any

from ..errors import DialmtError
from ..paths import MODELS
from .adam import AdamSegmenter
from .deseg.segmenter import DesegSegmenter
from .learned.segmenter import LearnedSegmenter
from .marking import split_text
from .model_file import damaged, read_model
from .pieces import METHODS, Pieces, Segmenter


def model_name(method: str) -> str:
    return f"segment-{method}.json.gz"


@lru_cache(maxsize=8)
def load_segmenter(method: str, models: Path = MODELS, dialect: str | None = None) -> Segmenter:
    """From a folder of models. Only deseg has a grammar for each dialect."""
    if method not in METHODS:
        raise DialmtError(f"there is no segmenter {method!r}; choose {', '.join(METHODS)}")
    if method == "adam":
        return AdamSegmenter.load(models)
    if not (path := models / model_name(method)).exists():
        raise DialmtError(f"{models} has no {method} segmenter; run `dialmt train` on more text, or use another method")
    return open_model(path, dialect)[1]


def open_model(path: Path, dialect: str | None = None) -> tuple[str, Segmenter]:
    """The method of a model file, and its segmenter."""
    model: Mapping[str, Any] = read_model(path)
    try:
        if model["method"] == "deseg":
            return "deseg", DesegSegmenter(model, dialect)
        if model["method"] == "learned":
            return "learned", LearnedSegmenter(model)
    except (LookupError, TypeError, ValueError, AttributeError, ArithmeticError, RecursionError) as error:
        raise damaged(path) from error
    raise damaged(path)


def segmentations(text: str, start: int = 0, models: Path = MODELS, adam: Segmenter | None = None) -> dict[str, Pieces]:
    """By each method, the pieces of the word of `text` that holds the offset `start`; none if no word does.

    The first call loads the models, so a window makes it in the background. Give `adam` if one is loaded already.
    """
    found = {}
    for method in METHODS:
        if method == "adam" or (models / model_name(method)).exists():
            segmenter = adam if adam and method == "adam" else load_segmenter(method, models)
            for first, end, pieces in split_text(text, segmenter):
                if first <= start < end:
                    found[method] = pieces
    return found
