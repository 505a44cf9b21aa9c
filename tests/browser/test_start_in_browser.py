from core.examples.files import template_csv
from tests.file_forms import as_workbook, count_table, people
from tests.list_tables import linked, write_tables


def test_a_workbook_is_uploaded_and_its_sheet_chosen(visitor, tmp_path):
    assert visitor.download("Download a template") == template_csv()
    path = tmp_path / "lists.xlsx"
    path.write_bytes(as_workbook({"People": people(), "Counts": count_table()}))
    assert "Choose the sheet" in visitor.upload(path).text
    assert "40 rows and 7 columns" in visitor.click("Read “People”").text
    assert "7 rows and 4 columns" in visitor.choose("Sheet", "Counts").text
    visitor.unfold("Change how the file is read").fill("Row of the last record", 5)
    assert "4 rows and 4 columns" in visitor.go("method").go("start").text


def test_a_file_for_each_list_is_joined_also_when_one_comes_later(visitor, tmp_path):
    *first, last = write_tables(tmp_path)
    uploaders = visitor.main.locator("input[type=file]")
    uploaders.first.set_input_files(first)
    visitor.page.get_by_text("2 tables joined on id").wait_for()
    visitor.settle().unfold("Add a file")
    uploaders.last.set_input_files(last)
    visitor.page.get_by_text(f"{len(linked())} people, from 3 tables").wait_for()
