import pytest

from core import estimate
from core.examples.files import examples, template_csv
from core.mapping import guess_mapping, prepare
from core.reading import read_table


@pytest.mark.parametrize("example", examples(), ids=lambda example: example.file_name)
def test_an_example_survives_being_a_file(example):
    direct = prepare(example.frame, example.mapping)
    read = prepare(read_table(example.to_csv(), example.file_name), example.mapping)
    assert (read.counts == direct.counts).all()
    assert (read.complete == direct.complete).all()


def test_kosovo_gives_the_published_closed_form():
    kosovo = examples()[2]
    result = estimate(kosovo.frame, kosovo.mapping.lists, count="count")
    assert result.observed == 4400
    assert result.one_step.total == pytest.approx(16941.88, abs=0.01)


def test_the_templates_lists_are_guessed():
    frame = read_table(template_csv(), "template.csv").frame
    assert guess_mapping(frame).lists == ("hospital", "survey", "obituaries")
