from core.examples import template_csv
from tests.file_forms import as_workbook, count_table, people


def test_a_workbook_is_uploaded_and_its_sheet_chosen(visitor, tmp_path):
    assert visitor.download("Download a template") == template_csv()
    path = tmp_path / "lists.xlsx"
    path.write_bytes(as_workbook({"People": people(), "Counts": count_table()}))
    assert "Choose the sheet" in visitor.upload(path).text
    assert "40 rows and 7 columns" in visitor.click("Read “People”").text
    assert "7 rows and 4 columns" in visitor.choose("Sheet", "Counts").text
    visitor.unfold("Change how the file is read").fill("Row of the last record", 5)
    assert "4 rows and 4 columns" in visitor.go("method").go("start").text
