import pytest


@pytest.fixture(scope="session")
def compiled():
    """These tests say which part a new Numba broke, so they must run when the search does not compile."""
