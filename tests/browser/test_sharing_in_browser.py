"""From the Gaza upload to the three exports, and back in another browser."""

import json
import re
from pathlib import Path

import pytest
from playwright.sync_api import expect

from core.language.numbers import rounded
from core.report import from_json
from tests.exports import pdf_pages, sheets_of
from tests.shared_data import shared_file

TITLE = "وفيات غزة <b>2024</b>"


def test_gaza_goes_from_upload_to_exports_that_agree_and_reopens(new_visitor, tmp_path):
    gaza = shared_file("gaza.xlsx")
    analyst = new_visitor().open().upload(gaza).go("estimate")
    sentence = analyst.main.locator(".st-key-answer p").inner_text()
    analyst.go("share")
    # Straight from typing to the button, with no pause for the page to catch up.
    analyst.main.get_by_label("Title").fill(TITLE)
    names = ("Saved analysis", "Report (HTML)", "Workbook", "One-page brief (PDF)")
    files = {name: analyst.download(name) for name in names}
    (page,) = pdf_pages(files["One-page brief (PDF)"])
    assert sentence in page
    preview = analyst.page.frame_locator("iframe")
    expect(preview.locator("h1")).to_have_text(TITLE)
    expect(preview.locator("figure img").first).to_be_visible()

    result = from_json(files["Saved analysis"]).result
    total = result.headline
    assert result.sentence == sentence
    assert json.loads(files["Saved analysis"])["analysis"]["sharing"]["title"] == TITLE
    summary = dict(sheets_of(files["Workbook"])["Summary"])
    assert (summary["Answer"], summary["Recorded"]) == (sentence, 29_271)
    names = ("Estimated total", "Standard error", "Lower limit (95%)", "Upper limit (95%)")
    assert [summary[name] for name in names] == pytest.approx(
        list(vars(total).values())[:4], rel=1e-14
    )

    assert len(files["Report (HTML)"]) < 1_000_000
    (tmp_path / "report.html").write_bytes(files["Report (HTML)"])
    reader = new_visitor()
    reader.context.set_offline(True)
    complaints = []
    reader.page.on("console", lambda message: complaints.append(message.text))
    reader.page.goto((tmp_path / "report.html").as_uri())
    expect(reader.page.locator(".lead")).to_have_text(sentence)
    expect(reader.page.locator("figure img")).to_have_count(reader.page.locator("figure").count())
    by_sex = reader.page.get_by_role("table", name="Groups by gender")
    expect(by_sex.get_by_role("row", name="All groups")).to_contain_text(
        rounded(total.total, total.se)
    )
    with reader.page.expect_download() as started:
        reader.page.get_by_role("link", name="Download this chart").first.click()
    assert Path(started.value.path()).read_bytes().startswith(b"\x89PNG")
    assert not complaints
    assert [url for url in reader.requests if not url.startswith("data:")] == [reader.page.url]
    reader.page.evaluate("document.querySelectorAll('.first-page ~ *').forEach(e => e.remove())")
    assert len(re.findall(rb"/Type /Page\b", reader.page.pdf(format="Letter"))) == 1

    (tmp_path / "analysis.json").write_bytes(files["Saved analysis"])
    colleague = new_visitor().open()
    colleague.main.get_by_role("link", name="Reopen a saved analysis").click()
    colleague.main.get_by_text("Saved analysis (.json)").wait_for()
    colleague.main.locator("input[type=file]").set_input_files(tmp_path / "analysis.json")
    expect(colleague.main.locator(".st-key-answer")).to_have_text(sentence)
    assert colleague.settle().download("Report (HTML)") == files["Report (HTML)"]
    colleague.main.get_by_role("tab", name="Check or repeat").click()
    colleague.main.get_by_role("tabpanel").locator("input[type=file]").set_input_files(gaza)
    expect(colleague.main.get_by_text("its digest matches. The numbers agree.")).to_be_visible()
    assert analyst.hosts == colleague.hosts == {"127.0.0.1"}
