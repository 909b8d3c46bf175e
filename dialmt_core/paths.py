"""Where the shipped data and the user's data live."""

import os
from pathlib import Path

import platformdirs

_PACKAGE = Path(__file__).resolve().parent
# A wheel holds the data inside the package; a checkout holds it beside the package.
_ROOT = _PACKAGE if (_PACKAGE / "lexicons").is_dir() else _PACKAGE.parent

LEXICONS = _ROOT / "lexicons"
RESOURCES = _ROOT / "resources"
MODELS = RESOURCES / "models"


def data_folder() -> Path:
    """The user's store, lexicons and models. The folder may not exist yet."""
    home = os.environ.get("DIALMT_HOME")
    return Path(home) if home else platformdirs.user_data_path("dialmt", appauthor=False)


def cache_folder() -> Path:
    """Indexes and unpacked models, all of which can be rebuilt. The folder may not exist yet."""
    if cache := os.environ.get("DIALMT_CACHE"):
        return Path(cache)
    if home := os.environ.get("DIALMT_HOME"):
        return Path(home) / "cache"
    return platformdirs.user_cache_path("dialmt", appauthor=False)


def lexicon_folders() -> list[Path]:
    """The shipped lexicons, then the user's own, which are laid out the same way."""
    return [folder for folder in (LEXICONS, data_folder() / "lexicons") if folder.is_dir()]
