"""Which of a bilingual file's languages is the source and which the target."""

import re
from collections.abc import Iterable

from ..errors import DialmtError

_ARABIC = frozenset({"ar", "ara", "arb", "arz", "apc", "ajp", "afb", "acm", "ary", "aeb", "arq", "ayl", "ars", "apd"})


def primary(code: str) -> str:
    """Of "AR-eg", "ar". Every variety of Arabic is "ar"."""
    language = re.split("[-_]", code.strip().lower())[0]
    return "ar" if language in _ARABIC else "en" if language == "eng" else language


def choose_pair(codes: Iterable[str], name: str, wanted: tuple[str, str] | None) -> tuple[str, str]:
    """The primary codes of `wanted`, or of Arabic and English; or else the file's first two languages."""
    found = list(dict.fromkeys(map(primary, codes)))
    source, target = map(primary, wanted or ("ar", "en"))
    if not found or (source in found and target in found):
        return source, target
    if wanted or len(found) < 2:
        raise DialmtError(f"{name} holds {', '.join(found)}, not {source} with {target}; choose a file that has both")
    source = source if source in found else next(code for code in found if code != target)
    return source, target if target in found else next(code for code in found if code != source)
