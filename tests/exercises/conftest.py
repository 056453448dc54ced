import pytest

from pivotlab.exercises import model
from tests.exercises.claims import holds
from tests.support import checking_facts


@pytest.fixture
def reached(monkeypatch):
    return checking_facts(monkeypatch, model, holds)
