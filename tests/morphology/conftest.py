import pytest


@pytest.fixture(scope="session")
def adam(engine):
    return engine._adam
