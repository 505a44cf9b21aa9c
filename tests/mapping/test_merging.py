from dataclasses import replace
from itertools import product

import numpy as np
import pandas as pd
import pytest

from core.mapping import Mapping, prepare, suggest_merges


def sparse_lists(lists, seed, size=1500):
    random = np.random.default_rng(seed)
    on = random.random((size, lists)) < random.uniform(0.02, 1.8, lists) ** 2 / lists
    on[:lists] |= np.eye(lists, dtype=bool)
    frame = pd.DataFrame(on, columns=[f"L{number}" for number in range(lists)])
    mapping = Mapping(lists=frame.columns, sometimes_missing="x")
    return frame.assign(x=random.choice(["a", "b", None], size)), mapping


def thinnest(dataset):
    rows = dataset.membership[dataset.complete] @ 2 ** np.arange(len(dataset.lists))
    return np.bincount(rows, dataset.counts[dataset.complete], 2 ** len(dataset.lists))[1:].min()


@pytest.mark.parametrize(("lists", "seed"), [(4, 0), (6, 1), (9, 2), (12, 3), (30, 4), (64, 5)])
def test_every_suggestion_works_and_the_first_is_comfortable(lists, seed):
    frame, mapping = sparse_lists(lists, seed)
    dataset = prepare(frame, mapping)
    fixes = suggest_merges(dataset)
    merged = [prepare(frame, replace(mapping, **fix.changes)) for fix in fixes]
    assert thinnest(merged[0]) >= 5
    for fix, result in zip(fixes, merged, strict=True):
        assert thinnest(result) >= 2
        assert f": {thinnest(result):,.0f} complete" in fix.label
        assert result.observed == dataset.observed


@pytest.mark.parametrize("seed", range(6))
def test_three_lists_are_suggested_whenever_some_merge_allows_them(seed):
    frame, mapping = sparse_lists(5, seed, size=250)
    dataset = prepare(frame, mapping)

    def grouped(groups):
        columns = [
            dataset.membership[:, np.array(groups) == group].any(axis=1) for group in range(3)
        ]
        return replace(dataset, lists=("a", "b", "c"), membership=np.column_stack(columns))

    possible = any(thinnest(grouped(groups)) >= 2 for groups in product(range(3), repeat=5))
    assert any("into 3 lists" in fix.label for fix in suggest_merges(dataset)) == possible


def test_suggestions_build_on_merges_in_force():
    frame, mapping = sparse_lists(9, 7)
    mapping = replace(
        mapping,
        lists=["A", "L2", "L3", "L4", "B", "L7", "L8"],
        merge={"A": ["L0", "L1"], "B": ["L5", "L6"]},
        leave_out=["L8"],
        list_labels={"A": "Church"},
    )
    dataset = prepare(frame, mapping)
    fixes = suggest_merges(dataset)
    assert fixes
    for fix in fixes:
        merged = prepare(frame, replace(mapping, **fix.changes))
        assert thinnest(merged) >= 2
        assert merged.observed == dataset.observed


def test_lists_that_never_overlap_get_no_suggestion():
    frame = pd.DataFrame(np.eye(5, dtype=int).repeat(20, axis=0))
    assert suggest_merges(prepare(frame, Mapping(lists=frame.columns))) == []
