"""The report as PDF, Word and HTML, in either direction of writing."""

import io
import re
from dataclasses import replace

import docx
import openpyxl
import pytest
from babel.messages import Catalog
from babel.messages.pofile import write_po
from pypdf import PdfReader

from core import SettingsError, estimate, open_analysis
from core.cli.main import main
from core.explore import Exploration
from core.explore.other_assumptions import OtherAssumption, OtherAssumptions
from core.inference import Estimate
from core.language.catalogue import OTHER_FOLDER, catalogue
from core.report import Sharing, from_json, methods, to_html, to_json, to_pdf, to_word, to_workbook
from core.report.document import TRANSLATED
from core.report.list_names import unnamed_lists, with_list_names
from tests.exports import (
    RARE,
    ROLES,
    SECRET,
    every_export,
    pdf_pages,
    report_text,
    saved_analysis,
    sensitive_file,
    workbook_source,
)

AWKWARD = '#read("x") $a_b$ *b* {c} </w:t> <b>& \\'
ARABIC = {
    "Table {number}. {caption}": "جدول {number}. {caption}",
    "Verdict: stable.": "الحكم: مستقر.",
    "Summary": "ملخص",
    "Groups by {column}": "حسب {column}",
    "How many {unit} did no list record?": "كم عدد {unit} غير المسجلة؟",
    TRANSLATED.source["text"]: "ترجمة آلية لم يراجعها أحد.",
}


@pytest.fixture
def made_up_arabic(tmp_path, monkeypatch):
    entries = Catalog("ar")
    for english, arabic in ARABIC.items():
        entries.add(english, arabic)
    with (tmp_path / "ar.po").open("wb") as stream:
        write_po(stream, entries)
    monkeypatch.setenv(OTHER_FOLDER, str(tmp_path))
    catalogue.cache_clear()
    yield
    catalogue.cache_clear()


@pytest.fixture(scope="module")
def short(analysis):
    """With few charts, since each takes a while to draw."""
    groups = {"village": analysis.exploration.groups["village"]}
    return replace(analysis, exploration=Exploration(analysis.exploration.runs[:1], groups=groups))


def word_file(content):
    return docx.Document(io.BytesIO(content))


def test_the_pdf_has_numbered_pages_of_which_the_first_is_the_brief(analysis):
    content = to_pdf(analysis)
    pages = pdf_pages(content)
    assert len(content) < 1_000_000
    assert all(page.endswith(f"{n} / {len(pages)}") for n, page in enumerate(pages, 1))
    (brief,) = pdf_pages(to_pdf(analysis, brief=True))
    assert brief.removesuffix("1 / 1") == pages[0].removesuffix(f"1 / {len(pages)}")
    for words in (analysis.result.sentence, "Verdict", "What this rests on", "does not mean"):
        assert words in brief
    assert pages[1].startswith("How to quote this")
    assert "(hidden groups," in " ".join(pages)
    assert not [word for word in (RARE, SECRET) if word in " ".join(pages)]
    tags = PdfReader(io.BytesIO(content)).trailer["/Root"]["/StructTreeRoot"]
    assert tags["/K"]


def test_the_briefs_one_chart_shows_how_far_the_number_moves(short):
    other = OtherAssumption("log_linear", (), Estimate(31_000, 1_000, 29_000, 33_000))
    found = replace(short.exploration, other_assumptions=OtherAssumptions((other,), 0))
    page = to_html(replace(short, exploration=found), brief=True)
    assert "How far the number moves" in report_text(page) and "31,000" in report_text(page)
    assert page.count(b"<img ") == 1 and b"under other assumptions" in page


def test_the_longest_title_and_author_leave_the_brief_one_page(analysis):
    sharing = Sharing("Deaths in the districts " * 8, "A long name " * 16)
    (page,) = pdf_pages(to_pdf(replace(analysis, sharing=sharing), brief=True))
    assert "causes or responsibility" in page


@pytest.mark.drawn
def test_word_has_the_headings_tables_and_charts_of_the_web_page(short):
    content, page = to_word(short), to_html(short).decode()
    file = word_file(content)

    def styled(name):
        return [each for each in file.paragraphs if each.style.name.startswith(name)]

    headings = [report_text(each.encode()) for each in re.findall("<h[23]>(.*?)</h", page)]
    assert [each.text for each in styled("Heading")] == headings
    cells = [cell.text for table in file.tables for row in table.rows for cell in row.cells]
    assert cells == [report_text(c.encode()) for c in re.findall("<t[hd](?: .*?)?>(.*?)</t", page)]
    pictures = [shape._inline.docPr.get("descr") for shape in file.inline_shapes]
    assert all(pictures) and len(pictures) == page.count("<img ") == page.count("<a download")
    source = workbook_source(content, "word/document.xml")
    assert source.count("SEQ Table") == source.count("<w:tblHeader") == len(file.tables)
    assert len(styled("Caption")) == len(file.tables) + len(pictures) - 1
    assert RARE not in source and "<script" not in page


def test_users_text_stays_text_in_a_pdf_and_in_word(short):
    sharing = Sharing(f"{AWKWARD}\x00\x0b\u202e", AWKWARD, f"{AWKWARD}\x1b\n\ufffe")
    odd = replace(short, sharing=sharing, result=replace(short.result, unit=AWKWARD))
    odd = replace(odd, origin=replace(odd.origin, name=f"{AWKWARD}\x01"))
    (page,) = pdf_pages(to_pdf(odd, brief=True))
    assert page.count(AWKWARD) == 3
    file = word_file(to_word(odd))
    assert file.paragraphs[0].text.strip() == file.core_properties.author == AWKWARD
    assert AWKWARD in [each.text for each in file.paragraphs if each.style.name == "Quote"]
    named = file.tables[-1].cell(1, 1).paragraphs[0]
    assert (named.text, named.style.name) == (AWKWARD, "Cell")
    assert file.tables[-1].cell(0, 1).paragraphs[0].style.name == "Cell Heading"


def test_letters_that_the_typeface_lacks_are_owned_up_to(short):
    tigrinya = replace(short, result=replace(short.result, unit="ሰባት"))
    (page,) = pdf_pages(to_pdf(tigrinya, brief=True))
    assert "[U+1230 U+1263 U+1275]" in page and "lacks the letters" in page
    text = report_text(to_html(tigrinya, brief=True))
    assert "ሰባት" in text and "lacks the letters" in text
    assert "lacks the letters" not in report_text(to_html(short))


@pytest.mark.usefixtures("made_up_arabic")
def test_arabic_runs_from_right_to_left_in_every_format(short):
    untitled, note = replace(short, sharing=Sharing()), ARABIC[TRANSLATED.source["text"]]
    untitled = replace(untitled, result=replace(short.result, unit="war deaths"))
    page = to_html(untitled, "ar").decode()
    assert '<html lang="ar" dir="rtl">' in page and note in page
    assert "كم عدد <bdi>war deaths</bdi> غير" in page
    assert f'<bdi dir="ltr">{short.result.observed:,}</bdi>' in page

    source = workbook_source(to_word(untitled, "ar"), "word/document.xml")
    assert source.count("<w:bidiVisual") == source.count("<w:tbl>") > 0
    assert note in source and not re.search("[\u2066-\u2069]", source)

    root = PdfReader(io.BytesIO(to_pdf(untitled, "ar", brief=True))).trailer["/Root"]
    assert (root["/Lang"], root["/ViewerPreferences"]["/Direction"]) == ("ar", "/R2L")

    book = openpyxl.load_workbook(io.BytesIO(to_workbook(untitled, "ar")))
    assert {"ملخص", "حسب village"} <= set(book.sheetnames)
    assert all(sheet.sheet_view.rightToLeft for sheet in book)
    assert note in [row[1] for row in book["ملخص"].values]


def test_a_long_latin_word_stays_whole_in_an_arabic_pdf(short):
    (page,) = pdf_pages(to_pdf(short, "ar", brief=True))
    assert "core/language/catalogues" in page


def test_only_a_translation_says_that_it_is_one_and_has_its_own_numbers(short):
    assert TRANSLATED not in report_text(to_html(short))
    page = to_html(short, "es").decode()
    assert f'<td class="n">{short.description.by_list[0].people:,}<'.replace(",", ".") in page
    assert '<html lang="es" dir="ltr">' in page


def test_the_files_ending_chooses_the_format(short, tmp_path):
    (saved := tmp_path / "a.json").write_bytes(to_json(short))
    report, brief = tmp_path / "report.txt", tmp_path / "brief.PDF"
    flags = ["--report", str(report), "--brief", str(brief), "--language", "fr"]
    assert main(["show", str(saved), *flags]) == 0
    assert '<html lang="fr"' in report.read_text(encoding="utf-8")
    assert len(pdf_pages(brief.read_bytes())) == 1
    assert main(["show", str(saved), "--brief", str(tmp_path / "brief.docx")]) == 0
    assert word_file((tmp_path / "brief.docx").read_bytes()).paragraphs[0].text == short.title


def test_an_unknown_language_is_refused_before_the_file_is_read():
    with pytest.raises(SettingsError, match="en, es, fr or ar"):
        estimate("absent.csv", ["a", "b"], language="de")


def test_the_methods_name_the_headline_and_what_became_of_blanks(analysis, request):
    assert "adjusted estimate" in methods(analysis)
    assert "no blank was filled in" in methods(analysis)
    old = open_analysis(request.path.parent / "saved" / "v1.json")
    assert "with the doubly robust one-step" in methods(old)
    assert "no blank was filled in" not in methods(old)
    assert old.result.sentence in pdf_pages(to_pdf(old, brief=True))[0]


def test_lists_named_afterwards_read_as_if_named_before_the_fit(tmp_path):
    names = {"list1": "Hospital {x}", "list2": "List 1", "list3": "Obituaries"}
    frame = sensitive_file().rename(columns=dict(zip(ROLES["lists"], names, strict=True)))
    options = {"lists": list(names), "repeats": 1, "folds": 2}
    unnamed = saved_analysis(frame, tmp_path, **options)
    assert unnamed_lists(unnamed) == list(names)
    renamed = from_json(to_json(with_list_names(unnamed, names)))
    named = saved_analysis(frame, tmp_path, **options, list_labels=names)
    assert every_export(renamed)["report"] == every_export(named)["report"]
    assert (renamed.result.lists, renamed.mapping) == (named.result.lists, named.mapping)
    assert unnamed_lists(named) == ["List 1"]
