"""From the file to the number, through the command line."""

import json

import pytest

from core.cli.main import main
from tests.file_forms import as_csv, as_stata, as_workbook, frame_of, people, with_numbers

FLAGS = (
    "--lists hospital,survey --always-observed sex --sometimes-missing age,income "
    "--learner logistic --repeats 1 --folds 2 --json"
)


@pytest.fixture
def estimate_of(tmp_path, capsys):
    def run(content, *flags):
        (tmp_path / "file").write_bytes(content)
        status = main(["estimate", str(tmp_path / "file"), *FLAGS.split(), *flags])
        printed = capsys.readouterr()
        return json.loads(printed.out)["one_step"] if status == 0 else printed.err

    return run


def test_untidy_files_give_the_clean_files_estimate(estimate_of):
    header, *records = rows = people(200, sexes=("أنثى", "ذكر"))
    clean = estimate_of(as_csv(rows))
    assert clean["se"] > 0
    total = ["المجموع", *(sum(row[place] for row in records) for place in (1, 2, 3))]
    names = [f"group/{name} " for name in header]
    untidy = [["الضحايا"], [], names, ["#meta+id"], *records, total, [], ["Source: registers"]]
    for content in (
        as_csv(with_numbers(untidy, ",", "."), "cp1256", delimiter=";", line_end="\r\n"),
        as_csv(with_numbers(untidy, "٫", "٬", "٠١٢٣٤٥٦٧٨٩"), "utf-16", delimiter="\t"),
        as_workbook(untidy, "xls"),
        as_stata(frame_of(rows).astype({"sex": "category"}), version=118),
        frame_of(rows).to_parquet(),
    ):
        assert estimate_of(content) == clean


def test_a_question_names_the_flag_that_settles_it(estimate_of):
    book = as_workbook({"2023": people(150, seed=1), "2024": people(200)})
    assert "--sheet 2024" in estimate_of(book)
    assert estimate_of(book, "--sheet", "2024") == estimate_of(as_csv(people(200)))
