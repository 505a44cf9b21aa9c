import pandas as pd
import pytest

from core.mapping.parsing.date_text import read_date
from tests.linked_lists import (
    after,
    clean_file,
    codes,
    contents,
    people_by_level,
    prepared,
    refusal,
    step,
)

CLEAN = clean_file()
DAYS = pd.Series(pd.date_range("2023-10-07", periods=200).repeat(3))
SERIALS = (DAYS - pd.Timestamp("1899-12-30")).dt.days
ROLES = {"sometimes_missing": ["date"], "bins": {}}


def months(column, **changes):
    return people_by_level(prepared(CLEAN.assign(date=column), **ROLES | changes), "date")


def by_pandas(days, period="M"):
    counts = days.dt.to_period(period).value_counts().sort_index()
    return [(str(label).replace("Q", "-Q"), count) for label, count in counts.items()]


@pytest.mark.parametrize(
    "dates",
    [
        DAYS,
        DAYS.dt.date,
        DAYS.dt.tz_localize("UTC") + pd.Timedelta(hours=23),
        DAYS.dt.to_period("M"),
        DAYS.astype("date32[pyarrow]"),
        DAYS.astype("category"),
        SERIALS,
        SERIALS + 0.75,
        SERIALS.astype(object).where(DAYS.index % 2 == 0, DAYS.dt.strftime("%d/%m/%Y")),
        *map(
            DAYS.dt.strftime,
            [
                "%Y-%m-%d",
                "%Y/%m/%d",
                "%d/%m/%Y",
                "%m/%d/%Y",
                "%d.%m.%y",
                "%m/%d/%y",
                "%d %B %Y",
                "%b %d, %Y",
                "%d-%b-%y",
                "%d%b%Y",
                "%A, %B %d, %Y",
                "%b-%Y",
                "%b-%y",
                "%Y-%m",
                "%m/%Y",
                "%Ym%m",
                "%Y%m%d",
                "%Y-%m-%dT23:10:00+03:00",
                "%m/%d/%Y 1:05 PM",
            ],
        ),
    ],
)
def test_every_spelling_gives_the_same_months_in_order(dates):
    assert list(months(dates).items()) == by_pandas(DAYS)


@pytest.mark.parametrize(
    "text",
    [
        "1 de agosto de 2023",
        "1er août 2023",
        "١ أغسطس ٢٠٢٣",
        "1 آب 2023",
        "August 1st, 2023",
        "01-ago.-23",
    ],
)
def test_month_names_in_four_languages(text):
    assert read_date(text)["month-first"].label("day") == "2023-08-01"


@pytest.mark.parametrize(
    "text", ["5-14", "10-14", "1.North", "May", "Oct 23", "Mayor 2020", "31/02/2023", "2019-2020"]
)
def test_bands_and_words_are_not_dates(text):
    assert not read_date(text)


@pytest.mark.parametrize(("period", "pandas_period"), [("quarter", "Q"), ("year", "Y")])
def test_longer_periods(period, pandas_period):
    assert list(months(DAYS, dates={"date": period}).items()) == by_pandas(DAYS, pandas_period)


def test_day_and_month_that_cannot_be_told_apart_are_asked_about():
    days = DAYS.map(lambda day: day.replace(day=day.day % 12 + 1))
    frame = CLEAN.assign(date=days.dt.strftime("%m/%d/%Y"))
    day_first, month_first = refusal(frame, "ambiguous_dates", **ROLES).fixes
    assert list(people_by_level(after(month_first, frame, **ROLES), "date").items()) == by_pandas(
        days
    )
    assert contents(after(day_first, frame, **ROLES)) != contents(
        after(month_first, frame, **ROLES)
    )
    assert list(months(frame.date, dates={"date": "year"})) == ["2023", "2024"]


def test_a_short_year_that_may_come_first_is_asked_about():
    dates = DAYS.dt.strftime("%y-%m-%d")
    refusal(CLEAN.assign(date=dates), "ambiguous_dates", **ROLES)
    assert list(months(dates, date_order="year-first").items()) == by_pandas(DAYS)


def test_two_orders_in_one_column_are_refused():
    dates = DAYS.dt.strftime("%d/%m/%Y").where(DAYS.index < 300, DAYS.dt.strftime("%m/%d/%Y"))
    refusal(CLEAN.assign(date=dates), "mixed_date_orders", **ROLES)


def test_dates_half_converted_by_a_spreadsheet_are_a_caution():
    swapped = [
        day.replace(day=day.month, month=day.day) if day.day <= 12 else f"{day:%d/%m/%Y}"
        for day in DAYS
    ]
    assert (
        step(prepared(CLEAN.assign(date=swapped), **ROLES), "dates_maybe_swapped").severity
        == "caution"
    )
    assert "dates_maybe_swapped" not in codes(prepared(CLEAN.assign(date=DAYS), **ROLES))


def test_strays_are_asked_about_and_vague_dates_are_counted():
    frame = CLEAN.assign(date=["last spring", "2023", *DAYS[2:]])
    (fix,) = refusal(frame, "not_a_date", **ROLES).fixes
    dataset = after(fix, frame, **ROLES)
    assert list(people_by_level(dataset, "date").items()) == by_pandas(DAYS[2:])
    assert step(dataset, "dates_too_vague").count == 1


def test_a_number_is_only_a_date_by_its_name_or_on_request():
    frame, roles = CLEAN.assign(income=SERIALS), {"sometimes_missing": "income", "bins": {}}
    assert prepared(frame, **roles).sometimes_missing[0].levels is None
    assert prepared(frame, dates="income", **roles).sometimes_missing[0].levels[0] == "2023-10"
