"""What rules, terms and phrases have in common."""

from collections.abc import Iterable, Iterator
from itertools import islice
from typing import TypeVar

from ..errors import DialmtError
from ..text.tokens import Kind, tokenize

T = TypeVar("T")

ENTRY_LIMIT = 200  # characters on either side
_BATCH = 900  # older SQLite takes at most 999 values in a statement


def checked_entry(kind: str, source: str, target: str) -> tuple[str, str]:
    """Both sides with single spaces. Refuses an entry that could never apply."""
    source, target = " ".join(source.split()), " ".join(target.split())
    if max(len(source), len(target)) > ENTRY_LIMIT:
        raise DialmtError(f"a {kind} holds at most {ENTRY_LIMIT} characters on each side; shorten it")
    if not any(token.kind is Kind.WORD for token in tokenize(source)):
        raise DialmtError(f"a {kind} needs a dialect word; type one in Arabic letters")
    return source, target


def batches(items: Iterable[T]) -> Iterator[list[T]]:
    stream = iter(items)
    while batch := list(islice(stream, _BATCH)):
        yield batch
