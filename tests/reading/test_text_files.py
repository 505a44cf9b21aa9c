import csv

import pytest

from core.errors import SettingsError
from core.reading import ReadOptions
from tests.file_forms import (
    as_csv,
    as_text,
    assert_reads_as,
    cells_of,
    counts_of,
    people,
    read,
    refusal,
)

SPANISH, FRENCH, ARABIC = ("niña", "varón"), ("décédée", "âgé"), ("أنثى", "ذكر")


@pytest.mark.parametrize(
    ("written", "detected", "words"),
    [
        ("utf-8", "utf-8", ARABIC),
        ("utf-8-sig", "utf-8", SPANISH),
        ("utf-16", "utf-16", ARABIC),
        ("utf-16-le", "utf-16-le", ARABIC),
        ("utf-16-be", "utf-16-be", FRENCH),
        ("utf-32", "utf-32", FRENCH),
        ("cp1252", "cp1252", SPANISH),
        ("cp1252", "cp1252", FRENCH),
        ("cp1252", "cp1252", ("sí", "no")),
        ("cp1252", "cp1252", ("SÍ", "NO")),
        ("cp1252", "cp1252", ("l’hôpital", "0–14")),
        ("cp1256", "cp1256", ARABIC),
        ("cp1256", "cp1256", ("نعم", "لا")),
        ("cp1256", "cp1256", ("ذ", "أ")),
        ("cp1256", "cp1256", ("غير معروف", "décédé")),
    ],
)
def test_encodings(written, detected, words):
    rows = people(sexes=words)
    assert assert_reads_as(as_csv(rows, written), rows).options.encoding == detected


@pytest.mark.parametrize(
    ("encoding", "words"), [("cp1251", ("женщина", "мужчина")), ("mac-roman", ("niña", "bebé"))]
)
def test_another_code_page_is_asked_about_with_a_sample(encoding, words):
    rows = people(sexes=words)
    error = refusal(as_csv(rows, encoding), "ambiguous_encoding")
    right = next(fix for fix in error.fixes if all(word in fix.label for word in words))
    assert_reads_as(as_csv(rows, encoding), rows, **right.changes)


def test_two_encodings_in_one_file_are_refused_with_the_line():
    data = "a,b\nsí,no\nno,sí\n".encode() + "sí,sí\n".encode("cp1252")
    assert "line 4" in refusal(data, "mixed_encodings").cause


def test_a_wrong_encoding_names_the_line():
    assert "Line 3" in refusal(b"a,b\n1,0\ns\xed,1\n", "wrong_encoding", encoding="utf-8").cause


def test_letters_lost_on_saving_block_only_their_column():
    table = read(as_csv(people(sexes=("????", "???"))))
    assert {name: doubt.code for name, doubt in table.doubts.items()} == {"sex": "lost_letters"}


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r", "\r\r\n"])
@pytest.mark.parametrize("delimiter", [",", ";", "\t", "|"])
def test_delimiters_and_line_ends(delimiter, line_end):
    rows = people(sexes=("a, b; c", "d|e"))
    assert_reads_as(as_csv(rows, delimiter=delimiter, line_end=line_end), rows)


@pytest.mark.parametrize("first_line", ["sep=;\r\n", "\ufeffsep=;\n", '"sep=;"\n', "SEP=;;;\n"])
def test_excels_separator_line(first_line):
    assert_reads_as((first_line + as_text(people(), ";")).encode(), people())


def test_quotes_spaces_and_invisible_characters():
    rows = people()
    assert_reads_as(as_csv(rows, quoting=csv.QUOTE_ALL).replace(b",", b", "), rows)
    assert_reads_as(as_text(rows).replace(",", "\xa0,\u200f").encode() + b"\x1a", rows)


def test_decomposed_accents_are_composed():
    assert_reads_as(as_csv(people(sexes=("nin\u0303a", "varo\u0301n"))), people(sexes=SPANISH))


def test_line_breaks_and_quotes_inside_cells():
    rows = people(sexes=("one,\ntwo, three", 'said "no"'))
    assert_reads_as(as_csv(rows), rows)


@pytest.mark.parametrize("closing", [None, 'Omar"', '"Omar"'])
def test_a_stray_quote_never_swallows_rows(closing):
    rows = people()
    rows[5][4], rows[9][4] = '"Abu Ali', closing
    data = as_csv(rows, delimiter="\t", quoting=csv.QUOTE_NONE, quotechar=None)
    assert "Line 6" in refusal(data, "open_quote").cause


def test_an_unquoted_delimiter_is_refused_with_its_row():
    rows = people()
    rows[7][4:5] = ["Ali", "Omar"]
    assert "Row 8" in refusal(as_csv(rows), "ragged_row").cause


def test_a_shifted_row_that_ends_in_a_blank_is_refused():
    data = b"name,a,b,age\nAna,1,0,\nBo,0,1,30\nLi, Wu,1,1,\nCy,1,1,8\nDi,0,1,9\n"
    assert "Row 4" in refusal(data, "ragged_row").cause


def test_rows_that_end_early_are_counted():
    table = read(b"a,b,age\n1,0,30\n0,1\n1,1,8\n1,0\n")
    assert cells_of(table)[2] == [0, 1, None]
    assert counts_of(table) == {"short_rows": 2}


def test_r_row_names_do_not_shift_the_columns():
    data = b'"a" "b" "sex"\n"1" 1 0 "m"\n"2" 0 1 "f"\n"3" 1 1 "f"\n"4" 1 0 "m"\n'
    assert read(data).frame[["a", "b"]].to_numpy().tolist() == [[1, 0], [0, 1], [1, 1], [1, 0]]


def test_one_column_of_sources_is_not_split():
    cells = ["hospital; survey", "survey", "hospital; survey; media", "hospital", "media; morgue"]
    rows = [["sources"], *([cell] for cell in cells)]
    assert assert_reads_as(as_csv(rows), rows).options.delimiter == "none"


def test_sources_beside_an_id_do_not_decide_the_delimiter():
    rows = [["id", "sources"], [1, "a; b"], [2, "a; c"], [3, "b; c"], [4, "a; b"]]
    assert_reads_as(as_csv(rows), rows)


def test_two_equally_good_delimiters_are_asked_about():
    data = b"a;b,c\n1;0,1\n0;1,1\n"
    error = refusal(data, "ambiguous_delimiter")
    assert [list(read(data, **fix.changes).frame) for fix in error.fixes] == [
        ["a;b", "c"],
        ["a", "b,c"],
    ]


def test_options_take_a_mark_or_its_name():
    assert ReadOptions(delimiter="\\t", decimal=",") == ReadOptions(
        delimiter="tab", decimal="comma"
    )


@pytest.mark.parametrize(
    "option",
    [
        {"encoding": "klingon"},
        {"encoding": "hex"},
        {"delimiter": "::"},
        {"decimal": ";"},
        {"header_row": -1},
        {"last_row": 2.5},
        {"totals": "yes"},
    ],
)
def test_unknown_options_are_refused(option):
    with pytest.raises(SettingsError):
        ReadOptions(**option)


@pytest.mark.parametrize(
    ("encoding", "words"),
    [
        ("cp1250", ("Foča", "Brčko")),
        ("cp1250", ("Bihać", "Tuzla")),
        ("cp1250", ("Łódź", "Kraków")),
        ("cp1250", ("Győr", "Pécs")),
        ("cp1250", ("Timişoara", "Bacău")),
        ("cp1254", ("Muş", "Diyarbakır")),
        ("cp1253", ("άνδρας", "γυναίκα")),
        ("cp1257", ("Rīga", "Liepāja")),
        ("koi8-r", ("Киев", "Львов")),
        ("cp850", ("niña", "varón")),
    ],
)
def test_a_few_words_in_another_code_page_are_never_misread_in_silence(encoding, words):
    data = as_csv(people(sexes=words), encoding)
    right = next(f for f in refusal(data, "ambiguous_encoding").fixes if words[0] in f.label)
    assert_reads_as(data, people(sexes=words), **right.changes)


@pytest.mark.parametrize(
    ("encoding", "words"),
    [
        ("cp1250", "Foča Goražde Višegrad"),
        ("cp1252", "père Liège Sèvres très"),
        ("cp1252", "São João Conceição Nariño Müller 1º"),
        ("cp1251", "Москва Грозный Аргун Шали Гудермес неизвестно женщина мужчина ребенок район"),
    ],
)
def test_enough_words_settle_the_code_page(encoding, words):
    rows = people(sexes=words.split())
    assert assert_reads_as(as_csv(rows, encoding), rows).options.encoding == encoding


def test_a_chosen_code_page_that_garbles_utf8_is_pointed_out():
    steps = read(as_csv(people(sexes=SPANISH)), encoding="cp1250").steps
    assert [step.code for step in steps if step.severity == "caution"] == ["encoding_overridden"]


@pytest.mark.parametrize(("delimiter", "inner"), [(",", "; "), ("\t", ", "), (";", "|")])
@pytest.mark.parametrize("title", [[], [["Deaths"]]])
def test_sources_padded_to_one_length_do_not_decide_the_delimiter(delimiter, inner, title):
    cells = [inner.join(each.split()) for each in ("a b NA", "a NA NA", "b c NA", "a b c")] * 5
    rows = [["sex", "sources"], *(["fm"[n % 3 > 0], cell] for n, cell in enumerate(cells))]
    assert_reads_as(as_csv(title + rows, delimiter=delimiter), rows)
    alone = [row[1:] for row in rows]
    assert_reads_as(as_csv(alone, delimiter=delimiter), alone)
