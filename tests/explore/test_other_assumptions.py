from itertools import product

import numpy as np
import pandas as pd
import pytest

from core import estimate, fit
from core.examples.files import KOSOVO_COUNTS, KOSOVO_LISTS
from core.explore import classical_estimates, compare_assumptions, own_lists
from core.explore.loglinear import best_models
from core.explore.other_assumptions_words import other_label, others_sentence
from core.mapping import Dataset
from tests.count_tables import GAZA_COUNTS, counts_frame
from tests.explore.expected_counts import fitted, people, recorded

KOSOVO = pd.DataFrame(list(product([0, 1], repeat=4))[1:], columns=KOSOVO_LISTS).assign(
    n=KOSOVO_COUNTS
)


def totals(frame, lists, kind, **options):
    own = own_lists(frame, lists, count="n", **options)
    found = compare_assumptions(fit(frame, lists, count="n", **options), own)
    return {other_label(one): one.estimate.total for one in found.totals if one.kind == kind}


def total_of(frame, lists, **options):
    return pytest.approx(estimate(frame, lists, count="n", **options).headline.total)


def test_every_subset_of_four_lists_has_its_closed_form():
    found = totals(KOSOVO, KOSOVO_LISTS, "fewer_lists")
    assert len(found) == 10
    assert found["Among ABA and HRW"] == pytest.approx(12_740.97, abs=0.01)


def test_an_assumption_among_some_lists_is_set_beside_that_among_all():
    found = totals(KOSOVO, KOSOVO_LISTS, "fewer_lists", assume_among=["HRW", "ABA"])
    assert found["All 4 lists"] == pytest.approx(16_941.88, abs=0.01)
    assert "Among ABA and HRW" not in found


def test_rescoring_under_several_patterns_equals_a_refit_among_those_lists():
    dataset = recorded(people())
    found = [one for one in compare_assumptions(fitted(dataset)).totals if one.with_covariates]
    assert len(found) == 3
    for one in found:
        refit = fitted(dataset, assume_among=[name for (name,) in one.lists]).result.headline
        assert one.estimate.total == pytest.approx(refit.total, rel=2e-4)
        assert one.estimate.se == pytest.approx(refit.se, rel=0.03)


def test_other_merges_give_what_choosing_them_would():
    frame, lists = counts_frame(GAZA_COUNTS), list("abc")
    assert totals(frame, lists, "other_lists", merge={"ab": ["a", "b"]}) == {
        "All 3 lists": total_of(frame, lists),
        "Merging b+c": total_of(frame, lists, merge={"m": ["b", "c"]}),
        "Merging a+c": total_of(frame, lists, merge={"m": ["a", "c"]}),
    }


def test_a_list_that_was_left_out_is_brought_back_in_any_shape_of_file():
    frame = counts_frame(GAZA_COUNTS)
    shapes = [
        (frame, list("abc"), {}),
        (frame.assign(h=list(GAZA_COUNTS))[["h", "n"]], list("abc"), {"history": "h"}),
        (
            frame.assign(s=frame[list("abc")].dot(pd.Index(["a;", "b;", "c;"])))[["s", "n"]],
            [],
            {"sources": "s"},
        ),
    ]
    for table, lists, roles in shapes:
        found = totals(table, lists, "other_lists", leave_out=["c"], **roles)
        assert found["All 3 lists"] == total_of(frame, list("abc"))
        assert found["Without a"] == total_of(frame, list("abc"), leave_out=["a"])


@pytest.mark.parametrize("column", [1, 0, "text"])
def test_a_left_out_column_that_is_no_list_is_not_brought_back(column):
    frame = counts_frame(GAZA_COUNTS).assign(d=column)
    assert own_lists(frame, list("abcd"), count="n", leave_out=["d"]) is None
    merged = own_lists(frame, list("abcd"), count="n", leave_out=["d"], merge={"ab": ["a", "b"]})
    assert merged.table.lists == tuple("abc")


def test_two_lists_without_covariates_have_no_other_assumption():
    found = fit(counts_frame({"10": 100, "01": 200, "11": 50}), ["a", "b"], count="n")
    assert "Two lists allow no other" in others_sentence(compare_assumptions(found), found.result)


def test_the_quick_search_finds_the_full_searchs_best_model():
    rng, names = np.random.default_rng(0), tuple("abcdef")
    on = rng.random((6000, 6)) < 0.15
    on[:, 1] |= on[:, 0] & (rng.random(6000) < 0.2)
    on[:, 4] &= ~on[:, 2]
    dataset = Dataset(names, names, on, np.ones(6000, np.int64)).take(on.any(axis=1)).merged()
    terms, best = next(best_models(dataset, 0.95))
    assert terms == (("a", "b"), ("c", "e"))
    assert best == classical_estimates(dataset).models[0].estimate
