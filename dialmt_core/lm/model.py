"""An ARPA language model, queried through KenLM. Scores are log10 probabilities."""

import gzip
import lzma
import shutil
import zlib
from collections.abc import Hashable, Iterable
from pathlib import Path
from typing import Any

import kenlm

from ..cache import cached_file, fingerprint
from ..errors import DialmtError

State = Hashable  # all that the model remembers of the words so far; equal states score alike


class LanguageModel:
    def __init__(self, model: Any) -> None:
        self._model = model
        self._begin, self._empty = kenlm.State(), kenlm.State()
        model.BeginSentenceWrite(self._begin)
        model.NullContextWrite(self._empty)

    @classmethod
    def load(cls, path: Path) -> "LanguageModel":
        """Reads a .arpa file, or a .arpa.gz or .arpa.xz file, which is unpacked once into the cache."""
        if not path.is_file():
            raise DialmtError(f"the language model {path} is missing; reinstall dialmt or run `dialmt train`")
        plain = path
        if path.suffix in (".gz", ".xz"):
            plain = cached_file(path.stem, fingerprint([path]), lambda draft: _unpack(path, draft))
        config = kenlm.Config()
        config.show_progress = False
        config.arpa_complain = kenlm.ARPALoadComplain.NONE
        try:
            return cls(kenlm.Model(str(plain), config))
        except (OSError, UnicodeError) as error:
            raise _damaged(path) from error

    def begin(self) -> State:
        """The state at the start of a sentence."""
        return self._begin

    def empty(self) -> State:
        """The state with no context at all."""
        return self._empty

    def step(self, state: State, word: str) -> tuple[float, State]:
        after = kenlm.State()
        return self._model.BaseScore(state, word, after), after

    def steps(self, state: State, words: Iterable[str]) -> tuple[float, State]:
        total, score = 0.0, self._model.BaseScore
        for word in words:
            total += score(state, word, state := kenlm.State())
        return total, state

    def end(self, state: State) -> float:
        return self.step(state, "</s>")[0]

    def unigram(self, word: str) -> float:
        return self.step(self._empty, word)[0]

    def __contains__(self, word: str) -> bool:
        return word in self._model


def _unpack(path: Path, draft: Path) -> None:
    try:
        with gzip.open(path) if path.suffix == ".gz" else lzma.open(path) as packed, draft.open("wb") as plain:
            shutil.copyfileobj(packed, plain)
    except (gzip.BadGzipFile, lzma.LZMAError, zlib.error, EOFError) as error:
        raise _damaged(path) from error


def _damaged(path: Path) -> DialmtError:
    return DialmtError(f"{path} is damaged or not an ARPA language model; reinstall dialmt or run `dialmt train`")
