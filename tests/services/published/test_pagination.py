import pytest

from scheduling.core.grid import Grid
from scheduling.core.load import Element, Group, Teacher
from scheduling.core.problem import Problem
from scheduling.services.published.extracts import extract_of
from tests.support.terms import draft_of, term_with


@pytest.mark.parametrize(
    ("streams", "pages"),
    [
        ([3, 3, 4, 4], [6, 4, 4]),
        ([2, 2, 2, 2], [4, 4]),
        ([8, 2], [4, 6]),
        ([1] * 13, [4, 4, 5]),
    ],
)
def test_wall_sheets_keep_streams_whole_and_are_of_like_width(db, streams, pages):
    names = [tuple(f"G{stream:02}-{n}" for n in range(size)) for stream, size in enumerate(streams)]
    problem = Problem(
        Grid.of(1, 5, 4),
        elements=tuple(Element(str(n), ("Adler",), groups, "Law") for n, groups in enumerate(names, 1)),
        teachers=(Teacher("Adler"),),
        groups=tuple(Group(name) for groups in names for name in groups),
    )
    extract = extract_of(draft_of(term_with(problem), ()), {})
    assert [len(page) for page in extract.batches(6)] == pages
