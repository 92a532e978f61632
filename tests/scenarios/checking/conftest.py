import pytest


@pytest.fixture
def brief(monkeypatch):
    """Spare most of the second look at smaller graphs. `test_the_least_size_is_no_luck` has it."""
    monkeypatch.setattr("scenarios.checking._shrinking._MOST_PER_GRAPH", 4)
