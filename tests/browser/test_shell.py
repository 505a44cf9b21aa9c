"""What holds on every page, seen in a real browser."""

import io

import pandas as pd
from playwright.sync_api import expect

from core.examples.files import examples
from tests.browser.harness import PHONE, Visitor, serve

MARKUP = "*a* <b>[b](c)</b> www.d.org :smile: $e$ f->g"


def test_a_deep_link_on_a_cold_server_opens_inside_the_dashboard(browser):
    with serve() as address:
        visitor = Visitor(browser, address).open("missing_data")
        expect(visitor.page).to_have_title("Missing data · Uncounted")
        assert visitor.page.url == f"{address}/missing_data"
        assert "First choose a file" in visitor.text
        assert "Page not found" not in visitor.page.inner_text("body")
        visitor.main.get_by_role("link", name="Go to Start").click()
        expect(visitor.page).to_have_title("Start · Uncounted")
        visitor.go("method").unfold("The formulas")
        assert visitor.hosts == {"127.0.0.1"}
        visitor.close()


def test_names_stay_text_and_charts_download(visitor, tmp_path):
    frame = examples()[0].frame.rename(columns={"obituaries": MARKUP, "age": "العمر"})
    frame.to_csv(tmp_path / "names.csv", index=False)
    visitor.upload(tmp_path / "names.csv").go("missing_data")
    expect(visitor.main.locator(".js-plotly-plot").first).to_contain_text(MARKUP[:14])
    assert f"“{MARKUP} only”" in visitor.text
    assert not visitor.main.locator("b, a[href*='d.org'], a[href='c'], .katex").count()
    assert visitor.download("Download this chart as PNG").startswith(b"\x89PNG")
    assert visitor.download("Download this chart as SVG").startswith(b"<svg")
    table = pd.read_csv(io.BytesIO(visitor.download("Download as CSV")))
    assert table["Recorded"].sum() == len(frame)


def test_on_a_phone_the_menu_gives_way_to_the_page(new_visitor):
    visitor = new_visitor(viewport=PHONE).open().go("method")
    expect(visitor.page.get_by_test_id("stSidebar")).to_have_attribute("data-collapsed", "true")
