"""What must not get out is in no export, in no form."""

import json
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from core import estimate, load, reapply
from core.explore import Exploration, tilt_curve
from core.explore.runs import Plan
from core.report.hidden_groups import POOL
from tests.exports import RARE, ROLES, SECRET, every_export, saved_analysis, sensitive_file
from tests.linked_lists import LISTS, clean_file


def test_no_export_names_a_person_or_a_rare_village(analysis):
    for text in every_export(analysis).values():
        assert "North" in text
        assert "hidden groups" in text
        assert RARE not in text
        assert SECRET not in text
        assert "East" not in text, "its count would give the rare one's back"
    assert analysis.result.diagnostics.influential == ()


def test_the_pool_keeps_the_sums_right_and_the_others_as_they_were(analysis, data_file):
    result = estimate(data_file, **ROLES, by="village")
    groups = analysis.exploration.groups["village"].groups
    assert list(groups) == ["North", "South", POOL]
    assert groups["North"] == result.groups["village"]["North"]
    assert sum(each.total for each in groups.values()) == pytest.approx(result.one_step.total)
    assert result.groups["village"][RARE].known == 2, "the analyst's own result hides nothing"


def test_a_threshold_of_zero_hides_nothing_and_says_so(data_file, tmp_path):
    for text in every_export(saved_analysis(data_file, tmp_path, threshold=0)).values():
        assert RARE in text
        assert "Small counts were not hidden" in text
        assert SECRET not in text


def test_settings_notices_curves_and_failures_give_nothing_away(tmp_path):
    frame = sensitive_file()
    frame.loc[[7, 8, 9], "village"] = "Lostwick"
    frame.loc[[11, 12], "village"] = "N/A"
    frame.loc[frame["age"].notna().idxmax(), "age"] = 999
    frame["camp"] = np.random.default_rng(1).choice(["Inner", "Outer", None], len(frame))
    frame.loc[20, "camp"] = "Loneby"
    options = ROLES | {
        "sometimes_missing": ["age", "camp"],
        "bins": {"age": [0, 15, 45, 200]},
        "level_order": {"village": [RARE, "South", "North"]},
        "missing_values": {"village": ["Lostwick"], "name": [f"{SECRET} 1"]},
        "keep_values": {"village": ["N/A"]},
    }
    tried = Plan(*load(frame, **options)).pending()

    def explore(fit):
        failed = replace(tried, key="other", failure=f"{RARE} is on no list")
        curves = (tilt_curve(fit, "camp", "Loneby"), tilt_curve(fit, "age", "15–44"))
        return Exploration(runs=(failed,), tilts=curves)

    analysis = saved_analysis(frame, tmp_path, **options, explore=explore)
    exports = every_export(analysis)
    for name, text in exports.items():
        for secret in (RARE, SECRET, "Loneby", "200+", "holds 999", tried.data, tried.key):
            assert secret not in text, (name, secret)
        assert ("Lostwick" in text) == ("N/A" in text) == (name == "saved")
    assert "keeps rare values" in json.loads(exports["saved"])["about"]
    assert "HIDDEN stands for" in exports["report"]
    assert [curve.level for curve in analysis.exploration.tilts] == ["15–44"]
    assert analysis.hidden.curves == 1
    assert analysis.mapping.level_order == {"village": ("South", "North")}
    assert reapply(analysis, frame).numbers_agree


def test_a_number_is_banded_alike_in_every_table(tmp_path):
    frame = sensitive_file()
    frame["height"] = np.random.default_rng(0).integers(150, 170, len(frame))
    analysis = saved_analysis(frame, tmp_path, always_observed=["sex", "height"])
    tallies = {each.label: each.people for each in analysis.description.by_group["height"]}
    groups = analysis.exploration.groups["height"].groups
    assert tallies == {name: group.known for name, group in groups.items()}


def test_only_the_covariates_asked_for_get_tables(data_file, tmp_path):
    for text in every_export(saved_analysis(data_file, tmp_path, breakdown=["sex"])).values():
        assert "female" in text
        assert "North" not in text


@settings(derandomize=True, deadline=None, max_examples=8, database=None)
@given(st.lists(st.integers(1, 12), min_size=1, max_size=5), st.integers(1, 8), st.booleans())
def test_every_count_by_a_covariate_in_the_saved_file_is_safe(
    tmp_path_factory, sizes, threshold, is_always_known
):
    places = [f"Place{n}x" for n, size in enumerate(sizes) for _ in range(size)]
    frame = clean_file(900)
    frame["place"] = (places + ["Town", "City", "Port"] * 300)[:900]
    roles = {"always_observed": ["place"]}
    if not is_always_known:
        roles = {"always_observed": [], "sometimes_missing": ["age", "place"]}
    folder = tmp_path_factory.mktemp("case")
    saved_analysis(frame, folder, lists=LISTS, **roles, repeats=1, threshold=threshold)
    text = (folder / "analysis.json").read_text(encoding="utf-8")
    saved = json.loads(text)["analysis"]

    for number, size in enumerate(sizes):
        assert size > threshold or f"Place{number}x" not in text
    tallies = saved["description"]["by_group"].get("place", [])
    groups = saved["exploration"]["groups"]["place"]["groups"]
    everyone = saved["description"]["everyone"]
    named = [each for each in tallies if each["label"] != POOL]
    people, incomplete = (everyone[n] - sum(t[n] for t in named) for n in ("people", "incomplete"))
    counts = [people, incomplete, people - incomplete]
    counts += [n for t in tallies for n in (t["incomplete"], t["people"] - t["incomplete"])]
    counts += [group["known"] for group in groups.values()]
    counts += [900 - sum(group["known"] for name, group in groups.items() if name != POOL)]
    assert not [count for count in counts if 0 < count <= threshold]


def test_a_rare_kept_word_is_hidden_beside_a_common_one(tmp_path):
    frame = sensitive_file().replace({"village": {RARE: "Refused", "East": "NA"}})
    kept = {"village": ["Refused", "NA"]}
    exports = every_export(saved_analysis(frame, tmp_path, keep_values=kept, breakdown="sex"))
    assert "Refused" not in exports["report"] + exports["workbook"]


def test_the_row_of_records_without_a_value_is_hidden_when_it_is_small(tmp_path):
    frame = sensitive_file().drop(columns="name")
    frame.loc[[10, 11], "sex"] = None
    tallies = saved_analysis(frame, tmp_path).description.by_group.get("sex", ())
    assert "(blank)" not in [tally.label for tally in tallies]
    assert sum(tally.people for tally in tallies) in (0, len(frame))
