import csv
import io

import pandas as pd
import pytest

from core.report.csv_files import to_csv


def cells(frame, delimiter=","):
    text = to_csv(frame).decode("utf-8-sig")
    return list(csv.reader(io.StringIO(text, newline=""), delimiter=delimiter))


@pytest.mark.parametrize("text", ["=1+1", "+1", "-1+1", "@SUM(A1)", "  =1", "\tx", "＝1"])
@pytest.mark.parametrize("kind", ["str", "object", "category"])
def test_text_that_would_run_is_marked_as_text(text, kind):
    assert cells(pd.DataFrame({text: pd.Series([text], dtype=kind)})) == [[f"'{text}"]] * 2


def test_no_formula_appears_where_excel_splits_at_semicolons():
    assert cells(pd.DataFrame({"a": ["x;=1+1"]}), ";")[1] == ["x", "'=1+1"]


def test_numbers_blanks_and_arabic_are_untouched():
    frame = pd.DataFrame(
        {"n": [-1, 2], "x": [-0.5, None], "mixed": [-3, "غزة"], "t": ["a-b", None]}
    )
    assert cells(frame)[1:] == [["-1", "-0.5", "-3", "a-b"], ["2", "", "غزة", ""]]
    assert to_csv(frame).startswith(b"\xef\xbb\xbf")
