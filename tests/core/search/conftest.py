import pytest

from scheduling.core.solve import compile_search


@pytest.fixture(autouse=True, scope="session")
def compiled():
    compile_search()
