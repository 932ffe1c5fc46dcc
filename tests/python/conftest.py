from pathlib import Path

import pytest
import sfumato


@pytest.fixture
def root():
    return Path(__file__).parents[2]


@pytest.fixture
def hotels(root):
    return sfumato.Reasoner(root / "examples/hotels.fdl")
