import argparse
import json
from dataclasses import fields

import pytest
from pydantic import TypeAdapter

from core.cli import mapping_options
from core.cli.main import main
from core.mapping import Mapping
from tests.linked_lists import LISTS, as_reports, clean_file, sources_of
from tests.shared_data import shared_file

CLEAN = clean_file()
NAMED = ["--lists", "hospital,survey,media"]


def mapping_from(*flags):
    parser = argparse.ArgumentParser()
    mapping_options.add_arguments(parser)
    return Mapping(**mapping_options.options_from(parser.parse_args(flags)))


def estimate_json(capsys, path, *flags):
    assert main(["estimate", str(path), *flags, "--json"]) == 0
    return json.loads(capsys.readouterr().out)


def test_every_field_has_a_flag_and_survives_saving():
    flags = """--lists a,b --always-observed v --sometimes-missing x,d --bins x=0,1.5
        --categorical v
        --count n --merge m=a+b --list-labels a=A --unit deaths --leave-out b --history h
        --sources s
        --id-column i --combine-reports --on-list 1 --missing-values x=-99,999 --keep-values NA
        --pool-below v=5 --dates d=year --date-order day-first --level-order v=2,1
        --set-aside-blanks v --set-aside-categories v=1 --join-abbreviations v
        --confirm a=nobody_alone"""
    mapping = mapping_from(*flags.split())
    assert all(getattr(mapping, f.name) != getattr(Mapping(), f.name) for f in fields(Mapping))
    assert (mapping.bins, mapping.merge) == ({"x": (0, 1.5)}, {"m": ("a", "b")})
    adapter = TypeAdapter(Mapping)
    assert repr(adapter.validate_json(adapter.dump_json(mapping))) == repr(mapping)


def test_names_in_quotes_may_hold_separators():
    mapping = mapping_from("--lists", '"Health, Gaza", b', "--merge", 'm="a+b"+c')
    assert (mapping.lists, mapping.merge) == (("Health, Gaza", "b"), {"m": ("a+b", "c")})


@pytest.mark.parametrize(
    ("frame", "flags"),
    [
        (CLEAN.assign(ch=CLEAN[LISTS] @ [100, 10, 1]), ["--history", "ch"]),
        (CLEAN.assign(by=sources_of(CLEAN)), ["--sources", "by", *NAMED]),
        (as_reports(CLEAN), ["--sources", "source", "--id-column", "person_id", *NAMED]),
        (2 - CLEAN[LISTS], ["--on-list", "1", *NAMED]),
        (CLEAN[LISTS].value_counts().reset_index(), ["--count", "count", *NAMED]),
    ],
)
def test_every_shape_gives_the_clean_estimate(frame, flags, tmp_path, capsys):
    CLEAN.to_csv(tmp_path / "clean.csv", index=False)
    frame.to_csv(tmp_path / "shape.csv", index=False)
    clean = estimate_json(capsys, tmp_path / "clean.csv", *NAMED)
    shape = estimate_json(capsys, tmp_path / "shape.csv", *flags)
    assert (shape["profiles"], shape["one_step"]) == (clean["profiles"], clean["one_step"])


@pytest.mark.parametrize(
    ("flags", "words"),
    [([], "--on-list"), (["--bins", "age"], "COLUMN=0,15,30"), (["--pool-below", "few"], "few")],
)
def test_a_refusal_names_the_flag(flags, words, tmp_path, capsys):
    (2 - CLEAN[LISTS]).to_csv(tmp_path / "coded.csv", index=False)
    assert main(["estimate", str(tmp_path / "coded.csv"), *NAMED, *flags]) == 2
    assert words in capsys.readouterr().err


def test_gaza_s_word_missing_is_missing_and_the_result_says_so(capsys):
    flags = """--lists list1,list2,list3 --always-observed gender --bins age=0,15,30,45,60
        --sometimes-missing age,month_death,gov --categorical month_death
        --learner logistic --repeats 1"""
    result = estimate_json(capsys, shared_file("gaza.xlsx"), *flags.split())
    (notice,) = [notice for notice in result["notices"] if notice["code"] == "missing_words"]
    assert notice["message"] == "In gov, “missing” counted as a missing value in 1,042 records."
    assert result["complete"] <= result["observed"] - 1042
    # Read as a place, the word brings the total down to about 38,500.
    assert result["one_step"]["total"] > 55_000
