"""Values as people type them give the dataset of the clean file, or a question."""

import math
from dataclasses import replace

import numpy as np
import pandas as pd
import pytest

from core.errors import MappingError
from core.mapping import Mapping, guess_mapping, prepare
from core.mapping.parsing.span_text import read_span
from core.mapping.parsing.spellings import find_abbreviations
from tests.linked_lists import (
    LISTS,
    codes,
    contents,
    first_fixes,
    open_codes,
    people_by_level,
    recorded_file,
    step,
)

CLEAN = recorded_file(900)
SOME = CLEAN.index % 7 == 0
BANDED = Mapping(LISTS, ["age"], bins={"age": [0, 15, 30, 45, 60]})
DAYS = pd.Series(pd.Timestamp("2021-01-02") + pd.to_timedelta(CLEAN.index % 89, "D"))


@pytest.mark.parametrize(
    ("low", "high", "texts"),
    [
        (60, math.inf, "60+|60 +|60+ years|≥60|>59|60 and over|60 años y más|60 ans et plus"),
        (60, math.inf, "over 59|más de 59|plus de 59 ans|60 سنة فأكثر|60 plus|60 yrs+"),
        (0, 1, "<1|< 1 yr|under 1|menor de un año|moins d’un an|أقل من سنة|0-11 months"),
        (0, 15, "<15|≤14|0-14|0–14 years|de 0 a 14 años|0 à 14 ans|14 and under|من 0 إلى 14"),
        (0.25, 0.25, "3 months|3 mo.|3m|3 meses|3 mois|٣ أشهر|3 months old"),
        (1.5, 1.5, "18 months|1 year 6 months|1 año y 6 meses|1,5 ans|1y6m"),
        (30, 30, "30 yrs|30y|30 a|~30|approx. 30|30?|30 سنة|aged 30"),
        (30, 40, "30s|30-39|30 to 39"),
        (34, 36, "34/35|34 or 35"),
        (2, 2, "سنتان"),
        (0, 0, "newborn|Recién nacida|nouveau-né"),
    ],
)
def test_ages_in_four_languages(low, high, texts):
    assert {text: read_span(text) for text in texts.split("|")} == dict.fromkeys(
        texts.split("|"), (low, high)
    )


@pytest.mark.parametrize("text", ["adult", "3/12", "29-25", "12,5", "5 kg", "1a2", "2 mo 3 yrs"])
def test_what_is_unclear_is_no_age(text):
    assert read_span(text) is None


def typed(age):
    if age in (0, 1):
        return ("<1", "18 months")[age]
    return "60+" if age >= 60 else "25-29" if 25 <= age < 30 else age


def test_typed_ages_give_the_clean_bands():
    frame = CLEAN.assign(age=CLEAN.age.map(typed))
    dataset = prepare(frame, BANDED)
    assert contents(dataset) == contents(prepare(CLEAN, BANDED))
    assert step(dataset, "typed_numbers").count == frame.age.map(type).eq(str).sum()
    assert guess_mapping(frame) == guess_mapping(CLEAN)
    assert first_fixes(frame, replace(BANDED, bins={}))[1] == BANDED


def test_ages_with_a_unit_stay_numbers_in_the_unit_of_their_column():
    years = CLEAN.assign(age=CLEAN.age.astype(str) + " años")
    numbers = replace(BANDED, bins={})
    assert contents(prepare(years, numbers)) == contents(prepare(CLEAN, numbers))
    months = CLEAN.assign(age_months=CLEAN.age.replace({24: "2 years"}))
    assert contents(prepare(months, Mapping(LISTS, ["age_months"]))) == contents(
        prepare(CLEAN, numbers)
    )


@pytest.mark.parametrize(("rows", "first"), [(3, "missing_values"), (100, "bins")])
def test_a_range_across_an_edge_is_asked_about(rows, first):
    frame = CLEAN.assign(age=CLEAN.age.astype(object).mask(CLEAN.index < rows, "40-49"))
    with pytest.raises(MappingError, match=r"“40-49”.*\(45\)") as raised:
        prepare(frame, BANDED)
    assert list(raised.value.fixes[0].changes) == [first]
    if first == "bins":
        assert guess_mapping(frame).bins == first_fixes(frame, BANDED)[1].bins
        assert guess_mapping(frame).bins == {"age": (0, 15, 30, 60)}


def with_values(*values, name="kind"):
    return CLEAN[LISTS].assign(**{name: np.resize(np.array(values, dtype=object), len(CLEAN))})


def read(*values, name="kind", **options):
    return prepare(with_values(*values, name=name), Mapping(LISTS, (), [name], **options))


@pytest.mark.parametrize(
    ("usual", "variants"),
    [
        (["male", "female"], ["M", "F"]),
        (["Hombre", "Mujer"], ["H", "M"]),
        (["Masculino", "Femenino"], ["Varón", "Mujer"]),
        (["homme", "femme"], ["Masculin", "F"]),
        (["ذكر", "أنثى"], ["male", "انثي"]),
        (["Bogotá", "Nariño"], ["BOGOTA", "Narino"]),
        (["Deir al-Balah", "غزة"], ["Deir al Balah", "غزه"]),
        (["Łódź", "Côte d’Ivoire"], ["Lodz", "Cote dIvoire"]),
        (["yes", "no"], ["Y", "FALSE"]),
    ],
)
def test_spellings_of_one_answer_are_joined_with_a_notice(usual, variants):
    dataset = read(*usual, *usual, *variants)
    assert contents(dataset) == contents(read(*usual))
    assert step(dataset, "variants_joined").severity == "note" and not dataset.questions
    apart = read(*usual, *usual, *variants, **dataset.offers[0][1].changes)
    assert len(people_by_level(apart, "kind")) == 3


@pytest.mark.parametrize(
    "labels",
    [
        ["Niger", "Nigeria", "Gaza", "Gaza City"],
        ["PS 1", "PS 10", "1-4", "14"],
        ["Region I", "Region II", "Region VIII", "Region V"],
        ["A+", "A-", "<5", ">5"],
        ["No", "North", "N", "Nile"],
        ["か", "が", "мой", "мои"],
        ["S", "M", "L"],
    ],
)
def test_different_answers_stay_apart_unasked(labels):
    dataset = read(*labels)
    assert len(people_by_level(dataset, "kind")) == len(labels) and not dataset.questions


def test_short_forms_are_asked_about():
    short = {"N. Darfur": "North Darfur", "QC": "Quezon City", "St. Louis": "Saint Louis"}
    short |= {"Bog": "Bogotá", "Antioq.": "Antioquia", "RDC": "République démocratique du Congo"}
    assert find_abbreviations([*short, *short.values(), "S. Darfur"]) == short
    frame, mapping = with_values(*short, *short.values()), Mapping(LISTS, (), ["kind"])
    assert open_codes(prepare(frame, mapping)) == {"abbreviations"}
    assert contents(first_fixes(frame, mapping)[0]) == contents(read(*short.values()))


@pytest.mark.parametrize(
    "word",
    [
        "DK",
        "Sin identificar",
        "prefer_not_to_answer",
        "Non déclaré",
        "لم يحدد",
        "No sabe/No recuerda",
    ],
)
def test_further_words_for_unknown(word):
    dataset = read("Cauca", "Huila", word)
    assert contents(dataset) == contents(read("Cauca", "Huila", None))
    assert "missing_words" in codes(dataset) and not dataset.questions


@pytest.mark.parametrize(
    "values",
    [
        ("DK", "SE", "FR"),
        ("NA", "ZA", "BW"),
        ("ND", "Cauca", "Huila"),
        ("None", "primary", "secondary"),
        ("missing", "killed", "detained"),
        ("unidentified", "identified", "pending"),
    ],
)
def test_a_word_that_could_be_real_is_asked_about(values):
    assert open_codes(read(*values)) == {"maybe_unknown"}
    kept, _ = first_fixes(with_values(*values), Mapping(LISTS, (), ["kind"]))
    assert values[0] in people_by_level(kept, "kind")
    assert not read(*values, confirm="maybe_unknown").questions


def test_codes_of_places_are_no_words_for_unknown():
    assert len(people_by_level(read("ND", "SD", "NC", "TX", "CA"), "kind")) == 5


def dated(dates):
    return prepare(CLEAN.assign(when=dates), Mapping(LISTS, (), ["when"]))


@pytest.mark.parametrize(
    ("form", "placeholder"),
    [
        ("%Y-%m-%d", "1900-01-01"),
        ("%Y-%m-%d", "1970-01-01 00:00:00"),
        ("%Y-%m-%d", "9999-12-31"),
        ("%Y-%m-%d", "0000-00-00"),
        ("%d/%m/%Y", "99/99/9999"),
        ("%d/%m/%Y", "30/12/1899"),
        ("%d/%m/%Y", "00/01/1900"),
        ("%m/%d/%Y", "12/31/9999"),
        ("%d%b%Y", "01jan1960"),
        ("%b-%Y", "Jan-1900"),
        ("%Y-%m-%d", "0"),
    ],
)
def test_placeholder_dates_are_missing(form, placeholder):
    texts = DAYS.dt.strftime(form)
    dataset = dated(texts.mask(SOME, placeholder))
    assert contents(dataset) == contents(dated(texts.mask(SOME)))
    assert step(dataset, "placeholder_dates").count == SOME.sum() and not dataset.questions


@pytest.mark.parametrize("date", ["2021-01-01", "2000-06-15"])
def test_a_heap_on_a_date_that_could_be_real_is_asked_about(date):
    frame = CLEAN.assign(when=DAYS.mask(SOME, pd.Timestamp(date)))
    mapping = Mapping(LISTS, (), ["when"])
    assert open_codes(prepare(frame, mapping)) == {"heaped_dates"}
    assert contents(first_fixes(frame, mapping)[0]) == contents(dated(DAYS.mask(SOME)))


def test_a_deadly_day_and_a_real_1970_are_dates():
    assert not dated(DAYS.mask(SOME, pd.Timestamp("2021-02-11"))).questions
    assert dated(DAYS - pd.DateOffset(years=51, days=9)).complete.all()


def test_one_date_makes_no_placeholders_of_zeros_and_ones():
    with pytest.raises(MappingError, match="is read as numbers"):
        read(0, 1, 0, 1, "2020-03-01")


def test_a_date_without_its_day_keeps_its_month():
    assert contents(dated(DAYS.dt.strftime("%Y-%m-99"))) == contents(dated(DAYS))


NAMES = ["police report", "city morgue", "Missing Persons Desk"]
NAMED = CLEAN.rename(columns=dict(zip(LISTS, NAMES, strict=True)))


def pasted(frame, separator, padding=None):
    rows = [
        [name if on else padding for name, on in zip(NAMES, row, strict=True)]
        for row in frame[NAMES].to_numpy()
    ]
    return pd.DataFrame({"by": [separator.join(filter(None, row)) for row in rows]})


@pytest.mark.parametrize("separator", ["; ", ", ", " ", "/", "+", " and "])
@pytest.mark.parametrize("padding", [None, "NA", "nan", "-"])
@pytest.mark.parametrize("lists", [(), NAMES])
def test_sources_with_padding_and_spaces_in_their_names(separator, padding, lists):
    dataset = prepare(pasted(NAMED, separator, padding), Mapping(lists, sources="by"))
    assert dict(zip(dataset.lists, dataset.list_sizes, strict=True)) == dict(NAMED[NAMES].sum())


def test_a_source_that_never_stands_alone_is_found():
    frame = NAMED[NAMED[NAMES[:2]].any(axis=1)]
    assert set(prepare(pasted(frame, " "), Mapping(sources="by")).lists) == set(NAMES)
