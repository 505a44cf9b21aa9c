from dataclasses import replace

import pytest

from core import fit
from core.charts import exploration as charts
from core.explore import Reference, classical_estimates, dependence_curve, group_table, tilt_curve
from core.explore.runs import Plan
from tests.explore.known_truth import draw, two_list_kinds

MARKUP = "<b>x</b>"


@pytest.fixture(scope="module")
def marked_up():
    """A fit whose lists, covariate and one category are named with markup."""
    _, truth = draw(two_list_kinds(), 0)
    frame = truth.replace({"child": MARKUP}).rename(columns={"age": MARKUP})
    frame.loc[1, MARKUP] = None
    options = {"count": "recorded", "list_labels": {"list1": MARKUP}, "repeats": 1, "folds": 2}
    return fit(frame, ["list1", "list2"], sometimes_missing=[MARKUP], workers=1, **options)


def test_users_names_stay_text_in_every_chart(marked_up):
    result, references = marked_up.result, [Reference(MARKUP, 5000, 4500, 5200)]
    groups = group_table(marked_up, MARKUP)
    run = Plan(marked_up.dataset, result.settings).finished(result)
    for figure in (
        charts.runs_chart([run], MARKUP, references),
        charts.dependence_chart(dependence_curve(result, 2, references), result),
        charts.tilt_chart(tilt_curve(marked_up, MARKUP, MARKUP), result, references),
        charts.group_totals_chart(groups, MARKUP),
        charts.group_shares_chart(groups),
        charts.classical_chart(classical_estimates(marked_up.dataset), MARKUP, result, references),
    ):
        drawn = str(figure.to_dict())
        assert MARKUP not in drawn
        assert "&lt;b&gt;x" in drawn


def test_an_unreliable_run_has_a_row_but_no_mark(marked_up):
    run = Plan(marked_up.dataset, marked_up.result.settings).finished(marked_up.result)
    figure = charts.runs_chart([run, replace(run, verdict="unreliable")], "people")
    assert [len(trace.x) for trace in figure.data if trace.name] == [1, 1]
    assert figure.layout.yaxis2.ticktext[1].startswith("unreliable")
