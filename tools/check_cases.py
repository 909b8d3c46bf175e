"""Counts the rows of a table of cases whose MSA comes out right, and prints those that do not.

python tools/check_cases.py ../shared/cases/msa.tsv tools/constructions.tsv
"""

import re
import sys
from pathlib import Path

from dialmt_core.engine import Engine
from dialmt_core.text.normalize import fold


def main() -> None:
    engine = Engine()
    for name in sys.argv[1:]:
        lines = [line for line in Path(name).read_text("utf-8").splitlines() if not line.startswith("#")]
        rows, passed = [line.split("\t") for line in lines[1:]], 0
        for dialect, source, pattern, *_ in rows:
            result = engine.to_msa(source)
            if re.fullmatch(fold(pattern), fold(result.msa)):
                passed += 1
            else:
                print(dialect, result.dialect, source, result.msa, sep="\t")
        print(f"{name}: {passed} of {len(rows)}")


if __name__ == "__main__":
    main()
