"""`dialmt` with an engine that starts at once and echoes, for tests of pipes, signals and processes."""

import os
import sys
import time
from types import SimpleNamespace

from dialmt_app.cli.main import main


class Engine:
    def __init__(self, **_options):
        pass

    def __getattr__(self, _setter):
        return lambda *_: None

    def to_msa(self, text, *_arguments, **_options):
        if text.startswith("sleep "):
            time.sleep(float(text.split()[1]))
        if text == "die":
            os._exit(9)
        if text == "fail":
            raise KeyError(text)
        return SimpleNamespace(msa=text, notices=())


sys.modules["dialmt_core.engine"] = SimpleNamespace(Engine=Engine)

if __name__ == "__main__":
    sys.exit(main())
