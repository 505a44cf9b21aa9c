"""Messages keep their values, and are worded when they are shown."""

import json
import pickle
from concurrent.futures import ThreadPoolExecutor
from datetime import date
from threading import Barrier

import pytest

from core.language import (
    day,
    figure,
    joined,
    listed,
    msg,
    plural,
    speaking,
    table_of,
    worded,
    worded_table,
)
from core.language.catalogue import OTHER_FOLDER, catalogue
from core.language.notices import Notice
from core.report.saved_wording import sources_in, with_messages

ARABIC = r"""
msgid ""
msgstr "Content-Type: text/plain; charset=utf-8\n"

msgid "{count} row"
msgid_plural "{count} rows"
""" + "".join(f'msgstr[{form}] "form {form}"\n' for form in range(6))
FRENCH = 'msgid "{name} has {total}."\nmsgstr "{total} pour {name}."\n'
SENTENCE = msg("{name} has {total}.", name="{total}", total=figure(12345.678, ",.1f"))


@pytest.fixture(autouse=True)
def made_up_catalogues(tmp_path, monkeypatch):
    (tmp_path / "ar.po").write_text(ARABIC, "utf-8")
    (tmp_path / "fr.po").write_text(FRENCH, "utf-8")
    monkeypatch.setenv(OTHER_FOLDER, str(tmp_path))
    catalogue.cache_clear()
    yield
    catalogue.cache_clear()


def test_a_message_is_its_english_and_users_braces_stay_text():
    assert SENTENCE == "{total} has 12,345.7."
    assert json.dumps(SENTENCE) == '"{total} has 12,345.7."'
    assert worded(SENTENCE, "fr") == "12\u202f345,7 pour {total}."
    assert worded("{name} has {total}.", "fr") == "{name} has {total}."


def test_arabic_has_six_plural_forms():
    forms = [worded(plural("{count} row", "{count} rows", n), "ar") for n in (0, 1, 2, 5, 11, 100)]
    assert forms == [f"form {form}" for form in range(6)]
    assert [plural("{count} row", "{count} rows", n) for n in (1, 1000)] == ["1 row", "1,000 rows"]


def test_names_and_numbers_are_isolated_from_right_to_left():
    assert worded(joined(["list 1", 5], ", "), "ar") == "\u2068list 1\u2069، \u20665\u2069"


def test_lists_dates_and_shares_follow_the_language():
    parts = [listed("abc"), day(date(2024, 6, 30)), figure(0.125, ".1%")]
    assert parts == ["a, b and c", "30 June 2024", "12.5%"]
    assert [worded(part, "es") for part in parts] == [
        "a, b y c",
        "30 de junio de 2024",
        "12,5\xa0%",
    ]


def test_a_message_survives_a_worker_a_table_and_a_saved_file():
    french = worded(SENTENCE, "fr")
    assert worded(pickle.loads(pickle.dumps(SENTENCE)), "fr") == french
    table = worded_table(table_of([(SENTENCE, 1)], [SENTENCE, "n"], [SENTENCE]), "fr")
    assert table.to_dict() == {french: {french: french}, "n": {french: 1}}
    sources = json.loads(json.dumps(sources_in(Notice("code", SENTENCE))))
    assert "678" not in str(sources)
    assert worded(with_messages(Notice("code", f"{SENTENCE}"), sources).message, "fr") == french


def test_two_threads_each_keep_their_language():
    together = Barrier(2)

    def read(language):
        with speaking(language):
            together.wait()
            return worded(figure(0.5))

    with ThreadPoolExecutor(2) as pool:
        assert list(pool.map(read, ["en", "fr"])) == ["0.5", "0,5"]
