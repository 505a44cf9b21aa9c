import json

import numpy as np
import pytest

from core import UncountedError, estimate, load, open_analysis, read_table, reapply
from core.cli.main import main
from tests.exports import every_export
from tests.list_tables import NAMES, a_table_a_list, linked


def steps_of(frame, where, **options):
    return {step.code: step for step in load(frame, where=where, **options)[0].steps}


def test_a_filter_gives_the_estimate_of_its_rows_and_counts_them(tmp_path, capsys):
    frame, path = linked(), tmp_path / "all.csv"
    frame.to_csv(path, index=False)
    part = frame[(frame["district"] != "Meta") & (frame["sex"] == "male")]
    expected, where = estimate(part, NAMES), {"District": ["bogota", "Chocó"], "sex": "male"}
    for source in (frame, path, read_table(path), a_table_a_list()):
        assert estimate(source, NAMES, where=where).one_step == expected.one_step
    flags = ["--where", "district=Bogotá,Chocó", "--where", "sex=male", "--json"]
    assert main(["estimate", str(path), "--lists", ",".join(NAMES), *flags]) == 0
    steps = json.loads(capsys.readouterr().out)["steps"]
    assert [step["count"] for step in steps if step["code"] == "rows_kept"][-1] == len(part)
    left_out = sum(step["count"] for step in steps if step["code"] == "rows_filtered")
    assert left_out == len(frame) - len(part)


@pytest.mark.parametrize(
    ("cells", "value"),
    [
        ([2023.0, 2024.0], 2023),
        ([True, False], True),
        (["25/10/2023", "03/11/2023"], "2023-10"),
        (np.array(["2023-10-07", "2024-01-02"], "datetime64[s]"), 2023),
    ],
)
def test_numbers_truth_values_and_periods_match(cells, value):
    frame = linked()[:400].assign(when=np.resize(cells, 400))
    assert load(frame, NAMES, where={"when": value})[0].observed == 200


def test_a_value_that_is_not_there_is_a_slip_and_not_an_empty_part():
    with pytest.raises(UncountedError, match="No row has “Choko”") as raised:
        load(linked(), NAMES, where={"district": ["Meta", "Choko"]})
    assert raised.value.fixes[0].changes == {"where": {"district": ("Meta", "Chocó")}}
    for where in ({"place": "Meta"}, {"district": []}, "district=Meta"):
        with pytest.raises(UncountedError):
            load(linked(), NAMES, where=where)


def test_rows_that_may_belong_to_the_part_are_never_dropped_as_stable():
    frame = linked()
    frame.loc[:29, "district"], frame.loc[:9, "sex"] = ["unknown", None] * 15, "M"
    step = steps_of(frame, {"district": "Meta"}, lists=NAMES)["filter_unknown"]
    assert (step.count, step.severity) == (30, "caution")
    assert steps_of(frame, {"sex": "male"}, lists=NAMES)["filter_spelling"].count == 10
    reports = linked().melt(["id"], NAMES, "source").query("value == 1").drop(columns="value")
    reports["year"] = np.resize([2023, 2023, 2024], len(reports))
    steps = steps_of(reports, {"year": 2023}, sources="source", id_column="id")
    assert steps["filter_splits_people"].severity == "caution"


def test_a_rare_value_of_the_filter_is_only_in_the_saved_analysis(tmp_path):
    frame = linked()
    frame.loc[[3, 4], "district"] = "Rareholm"
    estimate(frame, NAMES, where={"district": ["Meta", "Rareholm"]}, save=tmp_path / "a.json")
    saved = open_analysis(tmp_path / "a.json")
    for name, text in every_export(saved).items():
        assert "Meta" in text
        assert ("Rareholm" in text) == (name == "saved")
    found = reapply(saved, frame)
    assert found.same_file
    assert found.numbers_agree


def test_a_chosen_encoding_and_filter_are_applied_again_to_a_newer_file(tmp_path):
    frame = linked().replace({"Bogotá": "Foča", "Chocó": "Tuzla"})
    for name, rows in (("old.csv", frame[:400]), ("new.csv", frame)):
        rows.to_csv(tmp_path / name, index=False, encoding="cp1250")
    options = {"encoding": "cp1250", "where": {"district": "Foča"}, "save": tmp_path / "a.json"}
    estimate(tmp_path / "old.csv", NAMES, **options)
    newer = reapply(tmp_path / "a.json", tmp_path / "new.csv").result
    assert newer.observed == (frame["district"] == "Foča").sum()
