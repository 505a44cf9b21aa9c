"""A mapping is judged by who is on which list and by how rows repeat, whatever the names."""

import json
import pickle
from dataclasses import replace

import numpy as np
import pandas as pd
import pytest

from core import estimate
from core.cli.main import main
from core.errors import MappingError, SettingsError
from core.estimation import fit_dataset
from core.examples.files import examples
from core.mapping import Mapping, guess_mapping, prepare
from core.reading import ReadOptions, read_table
from core.settings import Settings
from tests.linked_lists import (
    LISTS,
    as_reports,
    contents,
    first_fixes,
    open_codes,
    people_by_level,
    recorded_file,
    sources_of,
)
from tests.shared_data import shared_file

CLEAN = recorded_file()
BARE = CLEAN[LISTS]
EXPECTED = contents(prepare(BARE, Mapping(LISTS)))
HOSPITAL, SURVEY, MEDIA = (CLEAN[name] == 1 for name in LISTS)


def coin(share, seed=0):
    return np.random.default_rng([seed, 99]).random(len(CLEAN)) < share


def slipped(column):
    return column ^ np.isin(CLEAN.index, [3, 700])


FALSE_LISTS = [
    ({"oficial": HOSPITAL | SURVEY}, "list_is_union"),
    ({"oficial": slipped(HOSPITAL | SURVEY)}, "list_is_union"),
    ({"autopsie": SURVEY & coin(0.4)}, "list_within_list"),
    ({"autopsie": slipped(SURVEY & coin(0.4))}, "list_within_list"),
    ({"both": HOSPITAL & SURVEY}, "list_within_list"),
    ({"again": HOSPITAL}, "list_within_list"),
    ({"a": SURVEY & coin(0.5), "b": SURVEY & ~coin(0.5)}, "list_within_list"),
    ({"elsewhere": ~HOSPITAL}, "list_is_category"),
    ({"north": coin(0.4), "south": ~coin(0.4)}, "list_is_category"),
    ({"ليلا": coin(0.3)}, "nobody_alone"),
    ({"rare": coin(0.005)}, "nobody_alone"),
    ({"buried": SURVEY | coin(0.5)}, "nobody_alone"),
    ({"several": BARE.sum(axis=1) > 1}, "nobody_alone"),
    ({f"q{n}x": coin(0.5, n) for n in range(12)}, "nobody_alone"),
]


@pytest.mark.parametrize(("extra", "code"), FALSE_LISTS)
def test_a_false_list_is_asked_about_and_the_first_answer_leaves_it_out(extra, code):
    frame = BARE.assign(**extra)
    for mapping in (Mapping(list(frame)), guess_mapping(frame)):
        assert open_codes(prepare(frame, mapping)) == {code}
        assert contents(first_fixes(frame, mapping)[0]) == EXPECTED


def test_the_question_names_the_lists_and_a_merge_does_not_hide_it():
    frame = BARE.assign(autopsy=SURVEY & coin(0.4))
    wrong = Mapping(list(frame), merge={"m": ["autopsy", "media"]})
    (question,) = prepare(frame, wrong).questions
    assert "autopsy lies within survey" in question.message
    assert not prepare(frame, replace(wrong, merge={"m": ["autopsy", "survey"]})).questions


def test_a_false_list_is_found_in_reports_and_beside_people_on_no_list():
    reports = as_reports(CLEAN)
    again = reports[reports.source == "survey"][::2].assign(source="autopsy")
    mapping = Mapping(sources="source", id_column="person_id")
    assert open_codes(prepare(pd.concat([reports, again]), mapping)) == {"list_within_list"}
    frame = BARE.assign(firearm=coin(0.5))
    frame.loc[len(frame)] = [0, 0, 0, True]
    assert open_codes(prepare(frame, Mapping(list(frame)))) == {"nobody_alone"}


def test_a_result_is_not_stable_until_the_question_is_answered(tmp_path, capsys):
    frame = BARE.assign(firearm=coin(0.1))
    options = {"lists": list(frame), "merge": {"m": ["media", "firearm"]}}
    assert estimate(frame, **options).verdict == "caution"
    answered = estimate(frame, **options, confirm={"firearm": "nobody_alone"})
    assert answered.verdict == "stable"
    assert any("You confirmed" in notice.message for notice in answered.notices)
    assert estimate(frame, **options, confirm={"firearm": "row_numbers"}).verdict == "caution"
    with pytest.raises(SettingsError):
        estimate(frame, **options, confirm="firearm")

    frame.to_csv(path := tmp_path / "a.csv", index=False)
    command = ["estimate", str(path), "--lists", "*", "--merge", "m=media+firearm"]
    assert main(command) == 0
    assert "--confirm firearm=nobody_alone" in capsys.readouterr().out
    assert main([*command, "--confirm", "nobody_alone", "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["verdict"] == "stable"


def test_lists_named_alike_are_guessed_only_if_they_hold_everyone():
    frame = BARE.add_prefix("en_").assign(arma=coin(0.5), de_noche=coin(0.3, 1))
    assert guess_mapping(frame).lists == tuple(f"en_{name}" for name in LISTS)
    frame = BARE.assign(in_custody=coin(0.5), in_uniform=coin(0.3, 1))
    assert contents(first_fixes(frame, guess_mapping(frame))[0]) == EXPECTED


def test_a_list_named_like_a_trait_is_guessed():
    frame = BARE.rename(columns={"media": "child_protection"}).assign(child=coin(0.3))
    assert guess_mapping(frame).lists == ("hospital", "survey", "child_protection")


def counted_by(*details, name="Anzahl"):
    return CLEAN.groupby([*LISTS, *details]).size().reset_index(name=name)


@pytest.mark.parametrize(
    "table",
    [
        counted_by(),
        counted_by("sex", name="x"),
        counted_by("sex", "age", name="ضحايا"),
        counted_by("sex", "age").rename(columns={"age": "Alter"}),
        counted_by("sex", "district").reset_index(names="id"),
        counted_by("sex").assign(label=lambda t: t.sex.str[0], pct=lambda t: t.Anzahl / 7),
        counted_by("sex").assign(by=sources_of).drop(columns=LISTS),
    ],
)
def test_counts_are_told_by_rows_that_never_repeat(table):
    guess = guess_mapping(table)
    assert open_codes(prepare(table, guess)) == {"counts_unused"}
    assert first_fixes(table, guess)[0].observed == len(CLEAN)


def test_counts_given_as_a_covariate_are_asked_about():
    table = counted_by("sex", "age")
    dataset, mapping = first_fixes(table, Mapping(LISTS, ["sex", "Anzahl"]))
    assert (dataset.observed, mapping.covariates) == (len(CLEAN), ("sex",))


def test_one_of_two_count_columns_leaves_a_question_open():
    table = counted_by("sex").pivot(index=LISTS, columns="sex", values="Anzahl").reset_index()
    table = table.rename(columns={"female": "F", "male": "M"})
    assert open_codes(prepare(table, Mapping(LISTS))) == {"counts_unused"}
    assert open_codes(prepare(table, Mapping(LISTS, count="F"))) == {"several_counts"}


@pytest.mark.parametrize("rows", [40, 200, len(CLEAN)])
def test_people_with_a_whole_number_are_not_taken_for_counts(rows):
    random = np.random.default_rng(rows)
    frame = CLEAN[:rows].assign(
        children=random.poisson(2, rows), who=lambda t: "p" + t.index.astype(str)
    )
    assert not prepare(frame, Mapping(LISTS)).questions


@pytest.mark.parametrize("numbers", [range(1, 15), range(14), [*range(2, 15), 16]])
def test_row_numbers_are_never_guessed_and_are_asked_about_if_given(numbers):
    table = counted_by("sex", name="Freq").assign(X=numbers)
    guess = guess_mapping(table)
    assert (guess.count, guess.covariates) == ("Freq", ("sex",))
    given = replace(guess, always_observed=("sex", "X"), categorical=("X",))
    assert open_codes(prepare(table, given)) == {"row_numbers"}
    assert first_fixes(table, given)[1] == guess
    assert "row_numbers" in open_codes(prepare(table, Mapping(LISTS, count="X")))


def test_a_covariate_made_from_the_lists_is_asked_about():
    frame = BARE.assign(times=BARE.sum(axis=1))
    assert open_codes(prepare(frame, Mapping(LISTS, ["times"]))) == {"follows_from_lists"}


ABSENT = CLEAN.assign(media=CLEAN.media * (CLEAN.district != "Chocó"))


def test_a_list_with_nobody_in_a_category_is_named_with_two_ways_on():
    mapping = Mapping(LISTS, ["district"])
    dataset = prepare(ABSENT, mapping)
    ((question, (leave_out, assume, _)),) = dataset.questions.items()
    assert "nobody in “Chocó” is on media" in question.message
    rest = prepare(ABSENT, replace(mapping, **leave_out.changes))
    assert contents(rest) == contents(prepare(ABSENT[ABSENT.district != "Chocó"], mapping))
    settings = Settings(**assume.changes, repeats=1, learner="logistic")
    assert settings.assume_among == ("hospital", "survey")
    result = fit_dataset(dataset.assuming(settings.assume_among), settings).result
    assert "list_absent" not in {notice.code for notice in result.notices}
    assert dataset.assuming(["hospital", "media"]).questions


def test_pooled_categories_can_be_left_out():
    villages = ABSENT.district.mask(ABSENT.district == "Chocó", "v" + (ABSENT.age % 40).astype(str))
    mapping = Mapping(LISTS, ["district"], pool_below=50)
    dataset, _ = first_fixes(ABSENT.assign(district=villages), mapping)
    assert list(people_by_level(dataset, "district")) == ["Bogotá", "Nariño"]


def test_a_word_that_only_one_list_uses_is_first_offered_as_missing():
    alone = MEDIA & ~HOSPITAL & ~SURVEY & coin(0.3)
    frame = CLEAN.assign(district=CLEAN.district.mask(alone, "unbekannt"))
    dataset, _ = first_fixes(frame, Mapping(LISTS, ["district"]))
    assert dataset.observed == len(CLEAN)
    assert "unbekannt" not in people_by_level(dataset, "district")


def test_exports_do_not_name_a_hidden_category(tmp_path):
    options = {"learner": "logistic", "repeats": 1, "threshold": 1000}
    estimate(ABSENT, LISTS, ["district"], save=tmp_path / "a.json", **options)
    saved = (tmp_path / "a.json").read_text("utf-8")
    assert "list_absent" in saved and "Choc" not in saved


def test_every_problem_is_raised_at_once():
    frame = CLEAN.assign(
        survey=CLEAN.survey + 1,
        media=CLEAN.media.map({1: "seen", 0: "-x"}),
        age=["adult", *CLEAN.age[1:]],
        day="03/04/2020",
    )
    with pytest.raises(MappingError) as raised:
        prepare(frame, Mapping(LISTS, ["age"], ["day"]))
    error = pickle.loads(pickle.dumps(raised.value))
    assert sorted(problem.code for problem in error.problems) == [
        "ambiguous_dates",
        "list_not_yes_no",
        "list_not_yes_no",
        "not_a_number",
    ]
    assert all(name in error.cause for name in ("survey", "media", "age", "day"))
    with pytest.raises(MappingError, match=r"(?s)radio.*height"):
        prepare(CLEAN, Mapping([*LISTS, "radio"], ["height"]))


def test_a_pattern_names_lists_unless_a_column_has_that_name():
    frame = BARE.add_prefix("In_").assign(in_town=CLEAN.sex)
    assert contents(prepare(frame.iloc[:, :3], Mapping("in_*"))) == EXPECTED
    assert prepare(frame, Mapping("in_*", ["in_town"], leave_out="*dia")).lists == (
        "In_hospital",
        "In_survey",
    )
    starred = BARE.set_axis(["a*", "ab", "c"], axis=1)
    assert prepare(starred, Mapping(["a*", "c"])).lists == ("a*", "c")
    with pytest.raises(MappingError, match="No column matches"):
        prepare(frame, Mapping("on_*"))


@pytest.mark.parametrize(
    ("name", "sheet"),
    [
        ("gaza.xlsx", None),
        ("khartoum.csv", None),
        ("kosovo_counts.csv", None),
        ("rome_hiv_counts.csv", None),
        ("uk_modern_slavery_counts.csv", None),
        ("quezon_city.xlsx", "police killings"),
        ("quezon_city.xlsx", "unidentified assailant killings"),
    ],
)
def test_real_files_raise_no_question(name, sheet):
    table = read_table(shared_file(name), options=ReadOptions(sheet=sheet))
    assert not prepare(table, guess_mapping(table)).questions


def test_the_examples_raise_no_question():
    assert not any(prepare(each.frame, each.mapping).questions for each in examples())
