import os
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

os.environ["QT_QPA_PLATFORM"] = "offscreen"

settings.register_profile(
    "dialmt", derandomize=True, deadline=None, database=None, suppress_health_check=[HealthCheck.too_slow]
)
settings.load_profile("dialmt")


@pytest.fixture(scope="session", autouse=True)
def run_folders(tmp_path_factory):
    """One cache for the whole run, and a data folder for the fixtures that outlive a test."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("DIALMT_CACHE", str(tmp_path_factory.mktemp("cache")))
        patch.setenv("DIALMT_HOME", str(tmp_path_factory.mktemp("home")))
        yield


@pytest.fixture(autouse=True)
def dialmt_home(tmp_path_factory, monkeypatch):
    home = tmp_path_factory.mktemp("home")
    monkeypatch.setenv("DIALMT_HOME", str(home))
    return home


@pytest.fixture(scope="session")
def engine(run_folders):
    """Shared by all tests: one that sets user rules must clear them."""
    from dialmt_core.engine import Engine

    return Engine()


@pytest.fixture(scope="session")
def shared():
    """The corpora and cases that are kept beside the checkout."""
    folder = Path(__file__).resolve().parents[2] / "shared"
    if not (folder / "corpora").is_dir():
        pytest.skip("needs ../shared")
    return folder
