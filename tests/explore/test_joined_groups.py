"""Periods in calendar order, and the joining of thin groups."""

import json

import numpy as np
import pandas as pd
import pytest

from core import fit
from core.charts.groups import group_totals_chart, is_over_time
from core.explore import group_table
from core.groups.joining import FEWEST_EXPECTED, join_thin
from core.groups.levels import levels_of
from core.groups.names import group_name
from core.mapping.dataset import Covariate
from core.report import open_analysis, to_html

YEARS = {1990: 2, 1991: 30, 1992: 400, 1993: 500, 1994: 20, 1995: 25, 1996: 600, 1999: 450}


def by_year():
    """Two lists that share a tenth of the recorded, in every year and for both sexes."""
    rng = np.random.default_rng(0)
    year = np.repeat(list(YEARS), list(YEARS.values()))
    profile = rng.choice([1, 2, 3], len(year), p=[0.45, 0.45, 0.1])
    sex = rng.choice(["female", "male"], len(year))
    return pd.DataFrame({"a": profile & 1, "b": profile >> 1, "sex": sex, "year": year})


def fit_years(**options):
    quick = {"always_observed": ["sex", "year"], "learner": "logistic", "repeats": 1}
    return fit(by_year(), ["a", "b"], **quick, **options)


@pytest.mark.parametrize(
    ("column", "given", "period", "shown"),
    [
        ("died", "2023-11 2023-12 2024-02", "month", None),
        ("died", "2023-Q4 2024-Q1", "quarter", None),
        ("died", "2024-02-28 2024-03-01", "day", None),
        ("año", "1999 2000", "year", None),
        ("mes", "1 2 11 12", "month_of_year", "11 12 1 2"),
        ("mes", "1 3 11 12", "month_of_year", None),
        ("x", "janvier novembre décembre", "month_of_year", "novembre décembre janvier"),
        ("district", "1 2 11 12", None, None),
        ("age_month", "1 2 11 12", None, None),
        ("season", "2020-21 2021-22", None, None),
    ],
)
def test_periods_are_recognised_and_put_in_calendar_order(column, given, period, shown):
    names = tuple(given.split())
    levels = levels_of(Covariate(column, np.arange(len(names)) * 1.0, names), np.ones(len(names)))
    assert (levels.period, " ".join(levels.names)) == (period, shown or given)
    assert tuple(levels.names[at] for at in levels.of_row) == names


@pytest.mark.parametrize("seed", range(20))
def test_joined_groups_are_large_enough_and_do_not_follow_the_overlap(seed):
    rng = np.random.default_rng(seed)
    sizes = 20 + rng.lognormal(5, 1.5, (rng.integers(1, 4), rng.integers(1, 15))).round()
    in_order, partitions = rng.random(2) < 0.5, []
    for overlap in (rng.uniform(0.06, 0.2, sizes.shape), rng.uniform(0.06, 0.2, sizes.shape)):
        table = sizes[:, :, None] * np.stack([overlap, 1 - overlap], axis=2)
        partitions.append(join_thin(table, in_order, 0.05 * sizes.sum()))
    assert partitions[0] == partitions[1]
    outer, inner = partitions[0]
    assert sorted(level for block in inner for level in block) == list(range(sizes.shape[1]))
    if in_order[1]:
        assert [level for block in inner for level in block] == list(range(sizes.shape[1]))
    smallest = min(sizes[np.ix_(one, other)].sum() for one in outer for other in inner)
    assert len(outer) * len(inner) == 1 or 0.05 * smallest >= FEWEST_EXPECTED


def test_years_read_as_numbers_are_drawn_one_by_one_at_their_average():
    table = group_table(fit_years(), "year")
    assert list(map(group_name, table.joined)) == ["1990 to 1992", "1993", "1994 to 1996", "1999"]
    assert "under" in next(iter(table.groups)), "the released groups stay bands"
    assert is_over_time(table)
    chart = group_totals_chart(table, "deaths")
    estimated, after_the_gap, recorded, _ = chart.series
    assert (estimated.marks[0].place, estimated.marks[2].place) == (-0.5, 2.5)
    assert recorded.marks[0].value == pytest.approx(432 / 3)
    assert after_the_gap.marks[1].place == 9
    assert chart.places.title == "year, with joined periods at their average"
    assert chart.values.title == "Number of deaths a year"


def test_an_export_gives_no_hidden_group_back_through_a_joined_one(tmp_path):
    found = fit_years(by="year:sex", save=tmp_path / "a.json")
    assert len(found.result.joined_groups["year:sex"]) > 4
    saved = json.loads((tmp_path / "a.json").read_text())["analysis"]
    assert "1990" not in json.dumps(list(saved["exploration"]["groups"]["year"]["groups"]))
    assert not saved["result"]["joined_groups"]
    analysis = open_analysis(tmp_path / "a.json")
    years, crossed = (analysis.exploration.groups[by] for by in ("year", "year:sex"))
    assert list(map(group_name, years.joined))[:-1] == ["1993", "1999"]
    assert sum(group.known for group in years.joined) == sum(YEARS.values())
    assert not crossed.groups
    assert all(group.known % 10 == 0 for group in crossed.joined)
    levels = {level for g in crossed.joined for block in g.blocks for level in block.levels}
    assert levels == {"female", "male", "1993", "1999"}
    assert "By sex and year" in to_html(analysis).decode()
