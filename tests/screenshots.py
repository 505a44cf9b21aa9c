"""Retake the pictures in the README and docs: `python -m tests.screenshots`.

They show the synthetic example, so that no real record ends up in one.
"""

from core.examples.files import examples
from pages.widgets.navigation import ROOT
from tests.browser.harness import Visitor, chromium, serve

FOLDER = ROOT / "assets" / "screenshots"


def main():
    FOLDER.mkdir(exist_ok=True)
    with serve() as address, chromium() as browser:
        visitor = Visitor(browser, address).open()
        visitor.screenshot(FOLDER / "start.png", whole_page=False)
        visitor.click(examples()[0].title)
        for name in ("columns", "missing_data", "estimate", "share"):
            visitor.go(name).screenshot(FOLDER / f"{name}.png", whole_page=False)


if __name__ == "__main__":
    main()
