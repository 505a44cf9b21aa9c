"""No arithmetic on the groups that are shown gives back a small count."""

import numpy as np
from hypothesis import example, given, settings
from hypothesis import strategies as st
from scipy.optimize import linprog

from core.mapping import Covariate, Dataset
from core.report.census import in_groups, take_census
from core.report.suppression import hidden_groups

COUNTS = st.one_of(st.integers(0, 6), st.integers(0, 40))
# A district: its region, and how many of its records are complete and incomplete.
DISTRICTS = st.lists(
    st.tuples(st.integers(0, 3), COUNTS, COUNTS).filter(lambda each: each[1] + each[2]),
    min_size=1,
    max_size=9,
)


def census_of(districts, columns=("district", "region")):
    regions, complete, incomplete = np.array(districts).T
    size = len(districts)
    values = {"district": np.arange(size), "region": regions}
    names = tuple(map(str, range(9)))
    dataset = Dataset(
        ("a", "b"),
        ("a", "b"),
        np.ones((2 * size, 2), bool),
        np.concatenate([complete, incomplete]),
        tuple(Covariate(name, np.tile(values[name], 2) * 1.0, names) for name in columns),
        (Covariate("age", np.repeat([1.0, np.nan], size), names),),
    ).merged()
    return take_census(in_groups(dataset, dataset), columns)


def members(districts, cell):
    column, name = cell
    return np.array(
        [(at if column == "district" else d[0]) == int(name) for at, d in enumerate(districts)]
    )


def can_be_worked_out(districts, cell, shown):
    """Whether the cell is a sum or difference of those shown and the overall total."""
    known = [np.ones(len(districts)), *(members(districts, each) for each in shown)]
    rank = np.linalg.matrix_rank
    return rank(np.array(known)) == rank(np.array([*known, members(districts, cell)]))


@settings(derandomize=True, deadline=None, max_examples=150, database=None)
@given(DISTRICTS, st.integers(1, 6))
@example([(0, 2, 0), (1, 9, 0), (2, 10, 0), (2, 30, 0), (3, 6, 0), (3, 6, 0)], 4)
def test_a_small_count_is_neither_shown_nor_a_difference_of_shown_ones(districts, threshold):
    census = census_of(districts)
    everywhere, in_missing = hidden_groups(census, threshold)
    assert everywhere <= in_missing
    measures = (
        (census.people, everywhere),
        (census.incomplete, in_missing),
        (census.complete, in_missing),
    )
    for counts, hidden in measures:
        shown = set(counts) - hidden
        for cell in (cell for cell, count in counts.items() if 0 < count <= threshold):
            assert cell in hidden
            # A group that holds everyone is the overall total, which is always given.
            assert members(districts, cell).all() or not can_be_worked_out(districts, cell, shown)


@settings(derandomize=True, deadline=None, max_examples=50, database=None)
@given(DISTRICTS, st.integers(1, 6))
@example([(0, 1, 0)] * 5 + [(0, 20, 0), (0, 30, 0)], 4)
def test_a_reader_who_knows_the_groups_cannot_tell_which_hidden_one_is_small(districts, threshold):
    census = census_of(districts, ["district"])
    hidden = sorted(hidden_groups(census, threshold)[0])
    if 0 < len(hidden) < len(districts):
        pool = sum(census.people[cell] for cell in hidden)
        first = np.eye(len(hidden))[0]
        highest = -linprog(-first, A_eq=[np.ones(len(hidden))], b_eq=[pool], bounds=(1, None)).fun
        assert highest > threshold


def test_no_more_is_hidden_than_is_needed():
    sizes = [2, 50, 9, 30]
    census = census_of([(0, size, 0) for size in sizes], ["district"])
    assert hidden_groups(census, 4)[0] == {("district", "0"), ("district", "2")}
    assert hidden_groups(census, 1) == hidden_groups(census, 0) == (set(), set())
    two_small = census_of([(0, size, 0) for size in (4, 3, 50)], ["district"])
    assert hidden_groups(two_small, 4)[0] == {("district", "0"), ("district", "1")}


def test_few_incomplete_records_do_not_hide_a_groups_total():
    census = census_of([(0, 50, 1), (0, 40, 0), (0, 60, 9), (0, 70, 20)], ["district"])
    assert hidden_groups(census, 4) == (set(), {("district", "0"), ("district", "2")})
