"""A table for each list gives what the linked table gives."""

import json
import shlex

import numpy as np
import pandas as pd
import pytest

from core import UncountedError, estimate, load, open_analysis, reapply
from core.cli.main import main
from core.keywords.flags import as_flags
from core.report import words
from tests.exports import every_export
from tests.file_forms import as_workbook
from tests.list_tables import NAMES, a_table_a_list, as_sheets, linked, write_tables

ROLES = {"always_observed": ["sex"], "sometimes_missing": ["age"], "bins": {"age": [0, 40]}}
EVERYONE = len(linked())


def steps_of(source, **options):
    return {step.code: step for step in load(source, **options)[0].steps}


def assert_as_linked(source, **options):
    joined, whole = load(source, **ROLES | options)[0], load(linked(), NAMES, **ROLES)[0]
    assert joined.lists == whole.lists
    np.testing.assert_array_equal(joined.membership, whole.membership)
    np.testing.assert_array_equal(joined.counts, whole.counts)
    return {step.code: step for step in joined.steps}


def refusal(source, code, **options):
    with pytest.raises(UncountedError) as raised:
        load(source, **options)
    assert raised.value.code == code
    return raised.value


def on_two(tables):
    """The rows of the morgue's table for those whom the police have too."""
    return tables["morgue"].index[tables["morgue"]["id"].isin(tables["police"]["id"])]


def test_frames_files_and_sheets_are_joined_alike(tmp_path):
    tables, book = a_table_a_list(), tmp_path / "lists.xlsx"
    paths = write_tables(tmp_path)
    book.write_bytes(as_workbook(as_sheets(tables)))
    assert assert_as_linked(tables, id_column="id")["tables_joined"].count == EVERYONE
    assert_as_linked(paths)
    assert_as_linked(tables | {"press": paths[2]}, id_column="ID")
    assert_as_linked(book, **refusal(book, "ambiguous_sheet").fixes[0].changes)


def test_sheets_that_each_hold_several_lists_are_not_offered_as_a_join(tmp_path):
    sheets = as_sheets({"2023": linked()[:200], "2024": linked()[150:]})
    (tmp_path / "years.xlsx").write_bytes(as_workbook(sheets))
    fixes = refusal(tmp_path / "years.xlsx", "ambiguous_sheet").fixes
    assert [fix.changes for fix in fixes] == [{"sheet": "2023"}, {"sheet": "2024"}]


def test_ids_match_across_padding_and_types():
    tables = a_table_a_list()
    tables["morgue"]["id"] = tables["morgue"]["id"].astype(float)
    tables["press"]["id"] = tables["press"]["id"].map("{}.0".format)
    assert "ids_respelt" not in assert_as_linked(tables)
    tables["police"]["id"] = tables["police"]["id"].map(" {:03}".format)
    assert assert_as_linked(tables)["ids_respelt"].severity == "note"
    assert load(tables, match_ids="exact")[0].observed > EVERYONE


def test_007_and_7_stay_apart_where_no_table_has_lost_its_zeros():
    tables = a_table_a_list()
    for frame in tables.values():
        frame["id"] = [f"00{n // 2}" if n % 2 else str(n // 2) for n in frame["id"]]
    assert "ids_kept_apart" in assert_as_linked(tables)
    tables["press"]["id"] = tables["press"]["id"].astype(int)
    apart, together = refusal(tables, "ambiguous_ids").fixes
    assert load(tables, **apart.changes)[0].observed > load(tables, **together.changes)[0].observed


def test_repeated_blank_and_placeholder_ids_are_counted():
    tables = a_table_a_list()
    tables["police"] = pd.concat([tables["police"], tables["police"][:7]])
    assert assert_as_linked(tables)["table_repeats_ids"].count == 7
    nameless = tables["press"][:35].assign(id=[None, "", "N/A", "N/A", "?"] + [0] * 30)
    tables["press"] = pd.concat([tables["press"], nameless])
    steps = steps_of(tables)
    assert (steps["table_lacks_ids"].count, steps["table_lacks_ids"].severity) == (35, "caution")
    assert steps["tables_joined"].count == EVERYONE + 35


def test_a_disagreement_is_missing_unless_the_sources_are_in_order():
    tables = a_table_a_list()
    rows = on_two(tables)[:9]
    tables["morgue"].loc[rows, "age"] = (tables["morgue"].loc[rows, "age"] + 40) % 80
    dataset, _ = load(tables, **ROLES)
    assert dataset.counts[~dataset.complete].sum() == 9
    assert steps_of(tables, **ROLES)["sources_disagree"].count == 9
    assert assert_as_linked(tables, source_order=["police"])["sources_ordered"].count == 9
    with pytest.raises(AssertionError):
        assert_as_linked(tables, source_order=["morgue", "police"])
    refusal(tables, "unknown_table", source_order=["army"])


def test_silence_spelling_and_ages_in_one_band_are_no_disagreement():
    tables = a_table_a_list()
    morgue, rows = tables["morgue"], on_two(tables)
    morgue["sex"], morgue["age"] = morgue["sex"].str.upper(), morgue["age"] ^ 1
    morgue.loc[rows[:5], "sex"], morgue.loc[rows[5:9], "sex"] = "unknown", None
    morgue.loc[rows[9:12], "age"] = 999
    options = {"missing_values": {"age": [999]}, "source_order": "morgue"}
    assert not {"sources_disagree", "sources_ordered"} & set(assert_as_linked(tables, **options))


def test_columns_are_matched_by_name_or_as_told():
    tables = a_table_a_list()
    tables["morgue"].columns = ["Case", "SEX", " Age ", "police"]
    tables["press"] = tables["press"].rename(columns={"sex": "gender"})
    told = refusal(tables, "id_column_absent", id_column="id").fixes[0].changes
    assert told == {"match_columns": {"id": ("Case",)}}
    assert "column_not_in_table" in steps_of(tables, sometimes_missing=["sex"], **told)
    assert_as_linked(tables, match_columns={"id": "Case", "sex": "gender"})


def test_what_is_no_shared_id_is_refused_or_never_stable():
    tables = a_table_a_list()
    own = {n: t.assign(id=[f"{n}{row}" for row in t.index]) for n, t in tables.items()}
    refusal(own, "no_shared_ids")
    refusal({n: t.assign(id=t["id"] + 1e16) for n, t in tables.items()}, "rounded_ids")
    unnamed = {name: table.rename(columns={"id": "ref"}) for name, table in tables.items()}
    assert_as_linked(unnamed, **refusal(unnamed, "no_id_column").fixes[0].changes)
    steps = steps_of({name: table.assign(id=table.index + 1) for name, table in tables.items()})
    assert steps["ids_are_row_numbers"].severity == steps["ids_may_differ"].severity == "caution"
    refusal({"a": tables["press"], "b": tables["press"]}, "same_table_twice")
    refusal({"a": tables["press"]}, "too_few_tables")


def test_a_question_about_one_table_is_answered_for_it_alone(tmp_path, capsys):
    paths = write_tables(tmp_path)
    a_table_a_list()["press"].to_csv(paths[2], index=False, encoding="mac-roman")
    error = refusal(paths, "ambiguous_encoding")
    assert error.cause.startswith("press")
    fix = next(fix for fix in error.fixes if "Bogotá" in fix.label)
    assert "sources_disagree" not in steps_of(paths, always_observed="district", **fix.changes)
    assert main(["estimate", *paths, *shlex.split(as_flags(fix.changes)), "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["observed"] == EVERYONE


def test_a_join_is_saved_checked_and_reapplied(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    tables = a_table_a_list()
    tables["morgue"].loc[on_two(tables)[:9], "district"] = "Elsewhere"
    paths = write_tables(tmp_path, tables)
    named = [f"army={paths[0]}", *paths[1:]]
    assert main(["estimate", *named, "--source-order=press,army", "--save=a.json"]) == 0
    saved = open_analysis("a.json")
    assert saved.result.lists == ("army", "morgue", "press")
    assert not any("district" in text for text in every_export(saved).values())
    assert main(["check", "a.json", *reversed(paths)]) == 0
    capsys.readouterr()
    assert main([*shlex.split(words.command(saved))[1:], "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["one_step"]["total"] == saved.result.one_step.total

    newer = write_tables(tmp_path, {name: t[:-9] for name, t in tables.items()}, "_2025")
    found = reapply(saved, {"army": newer[0], "morgue_2025": newer[1], "press_2025": newer[2]})
    assert (found.same_file, found.result.lists) == (False, saved.result.lists)
    assert main(["check", "a.json", *paths[:2]]) == 2
    assert main(["estimate", *paths, "--report", paths[1]]) == 2
    assert "input file" in capsys.readouterr().err


def test_frames_are_known_again_by_their_digest(tmp_path):
    estimate(a_table_a_list(), save=tmp_path / "a.json")
    found = reapply(tmp_path / "a.json", dict(reversed(a_table_a_list().items())))
    assert found.same_file
    assert found.numbers_agree


@pytest.mark.parametrize("written", ["P{:04}".format, int])
def test_tables_may_hold_nothing_but_ids(tmp_path, written):
    tables = {name: t[["id"]].map(written) for name, t in a_table_a_list().items()}
    (book := tmp_path / "lists.xlsx").write_bytes(as_workbook(as_sheets(tables)))
    assert load(write_tables(tmp_path, tables))[0].observed == EVERYONE
    assert load(book, **refusal(book, "ambiguous_sheet").fixes[0].changes)[0].observed == EVERYONE
