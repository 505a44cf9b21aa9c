"""A real server and a real Chromium, driven as a visitor would."""

import os
import shutil
import socket
import subprocess
import sys
import time
from contextlib import contextmanager
from pathlib import Path
from urllib.parse import urlsplit

from playwright.sync_api import expect, sync_playwright

from pages.visitor.jobs import UNEXPECTED
from pages.widgets.navigation import PAGES, ROOT

LAPTOP = {"width": 1280, "height": 720}
PHONE = {"width": 390, "height": 800}
TIMEOUT_SECONDS = 90
BROWSER_NAMES = ("chromium", "chromium-browser", "google-chrome", "chrome", "msedge")
BROWSER_FLAGS = (
    "--disable-gpu",
    "--disable-quic",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    # A request to another host is recorded, for the tests to find, but goes nowhere.
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost",
)
NO_BROWSER = (
    "No Chromium was found. Install it with your package manager or with "
    "`python -m playwright install chromium`, or set CHROMIUM to its path."
)
# Streamlit's page shows no sign of work between its request to the server and the first reply.
NOTE_UNANSWERED_REQUESTS = """
const send = WebSocket.prototype.send;
WebSocket.prototype.send = function (message) {
    window.askedAt = performance.now();
    this.addEventListener("message", () => (window.askedAt = NaN), { once: true });
    return send.call(this, message);
};
"""


class NoBrowserError(Exception):
    pass


@contextmanager
def chromium(*flags):
    with sync_playwright() as playwright:
        places = (os.environ.get("CHROMIUM"), *BROWSER_NAMES, playwright.chromium.executable_path)
        path = next(filter(None, (shutil.which(place) for place in places if place)), None)
        if path is None:
            raise NoBrowserError(NO_BROWSER)
        browser = playwright.chromium.launch(executable_path=path, args=[*BROWSER_FLAGS, *flags])
        expect.set_options(timeout=TIMEOUT_SECONDS * 1000)
        try:
            yield browser
        finally:
            browser.close()


@contextmanager
def serve(command=(sys.executable, "-m", "launcher"), cwd=ROOT, **popen):
    """Start the dashboard on a free port of loopback, and yield its address."""
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
    flags = ["--server.port", str(port), "--server.headless", "true"]
    server = subprocess.Popen([*command, *flags], cwd=cwd, **popen)
    try:
        deadline = time.monotonic() + TIMEOUT_SECONDS
        while not _is_listening(port):
            assert server.poll() is None, "the dashboard did not start"
            assert time.monotonic() < deadline, "the dashboard did not answer"
            time.sleep(0.1)
        yield f"http://127.0.0.1:{port}"
    finally:
        server.terminate()
        try:
            server.wait(10)
        except subprocess.TimeoutExpired:
            server.kill()


def _is_listening(port):
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0


class Visitor:
    """One person's browser. ``page`` is Playwright's, and ``requests`` every address it asked."""

    def __init__(self, browser, address, viewport=LAPTOP, theme="light", **context):
        self.address = address
        self.context = browser.new_context(viewport=viewport, color_scheme=theme, **context)
        self.context.set_default_timeout(TIMEOUT_SECONDS * 1000)
        self.context.add_init_script(NOTE_UNANSWERED_REQUESTS)
        self.requests = []
        self.context.on("request", lambda request: self.requests.append(request.url))
        self.page = self.context.new_page()
        self.page.on("websocket", lambda connection: self.requests.append(connection.url))
        self.main = self.page.get_by_test_id("stMain")

    def open(self, name=""):
        """Load an address afresh, which begins a new visit."""
        self.page.goto(f"{self.address}/{name}")
        self.main.locator("h1").wait_for()
        return self.settle()

    def go(self, name, wait_for_jobs=True):
        """Follow the menu to a page, keeping the visit."""
        title = PAGES[name].title
        if self.page.get_by_test_id("stSidebar").get_attribute("data-collapsed") == "true":
            self.page.get_by_test_id("stExpandSidebarButton").click()
        self.page.get_by_test_id("stSidebarNavLink").filter(has_text=title).click()
        expect(self.page).to_have_title(f"{title} · Uncounted")
        return self.settle(wait_for_jobs)

    def upload(self, path):
        self.main.locator("input[type=file]").first.set_input_files(path)
        self.page.get_by_text(Path(path).stem).first.wait_for(state="attached")
        self.page.get_by_role("button", name="Forget my data").wait_for(state="attached")
        return self.settle()

    def click(self, label, wait_for_jobs=True):
        self.page.get_by_role("button", name=label).first.click()
        return self.settle(wait_for_jobs)

    def unfold(self, label):
        self.main.locator("summary").filter(has_text=label).first.click()
        return self.settle()

    def choose(self, label, *options):
        """Pick options in the select box or multiselect with this label."""
        for option in options:
            box = self.main.get_by_role("combobox", name=label).first
            box.click()
            box.fill(option)
            self.page.get_by_role("option", name=option).first.click()
            self.page.keyboard.press("Escape")
            self.settle()
        return self

    def fill(self, label, value):
        box = self.main.get_by_label(label).and_(self.page.locator("input, textarea")).first
        box.fill(str(value))
        box.press("Tab")
        return self.settle()

    def download(self, label):
        """Press a download button and return the file's bytes."""
        with self.page.expect_download() as started:
            self.page.get_by_role("button", name=label).first.click()
        return Path(started.value.path()).read_bytes()

    def settle(self, wait_for_jobs=True):
        """Wait until the page has been at rest for a moment, and check that it met no fault."""
        busy = '[data-test-script-state="running"], [data-test-script-state="rerunRequested"]'
        busy += ', [data-stale="true"], [data-testid="stSkeleton"]'
        if wait_for_jobs:
            busy += ', [data-testid="stProgress"]'
        self.page.evaluate("window.quietLooks = 0")
        self.page.wait_for_function(
            """busy => {
                const unanswered = performance.now() - window.askedAt < 5000;
                const quiet = !unanswered && !document.querySelector(busy);
                window.quietLooks = quiet ? window.quietLooks + 1 : 0;
                return window.quietLooks >= 8;
            }""",
            arg=busy,
            polling=40,
        )
        assert not self.page.get_by_test_id("stException").count()
        assert UNEXPECTED.cause not in self.text
        return self

    @property
    def text(self):
        return self.main.inner_text().replace("\u2060", "")

    @property
    def hosts(self):
        """Every host that this browser has asked for anything."""
        return {urlsplit(url).hostname for url in self.requests} - {None}

    def screenshot(self, path, whole_page=True):
        """Streamlit scrolls inside the window, so the window grows to show the whole page."""
        size = self.page.viewport_size
        if whole_page:
            height = self.main.evaluate("main => main.scrollHeight")
            self.page.set_viewport_size({**size, "height": max(height, size["height"])})
        self.page.mouse.move(0, 0)
        self.settle(wait_for_jobs=False)
        self.page.screenshot(path=path)
        self.page.set_viewport_size(size)

    def close(self):
        self.context.close()
