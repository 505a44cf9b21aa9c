"""Running the dashboard's pages without a browser, through Streamlit's AppTest."""

from pathlib import Path

from streamlit.runtime.pages_manager import PagesManager
from streamlit.testing.v1 import AppTest, app_test

from pages.visitor.jobs import UNEXPECTED
from pages.visitor.state import STATE_KEY, State

APP = Path(__file__).resolve().parents[1] / "app.py"
TIMEOUT_SECONDS = 120


class WarmServerPages(PagesManager):
    """AppTest starts every run as a cold server does, whose restart would swallow a click."""

    def __init__(self, *args, **kwargs):
        PagesManager.uses_pages_directory = False
        super().__init__(*args, **kwargs)


app_test.PagesManager = WarmServerPages


def state_with(frame, **options):
    """A visitor who has uploaded ``frame`` and set these keywords of `estimate`."""
    state = State()
    state.load_file("records.csv", frame.to_csv(index=False).encode())
    state.update(**options)
    return state


def open_page(name, state=None):
    """The named page once its jobs have ended. Change ``state`` freely, then `settle` again."""
    app = AppTest.from_file(str(APP), default_timeout=TIMEOUT_SECONDS)
    app.run()
    app.session_state[STATE_KEY] = state or State()
    return settle(app.switch_page(f"pages/{name}.py"))


def state_of(app):
    return app.session_state[STATE_KEY]


def settle(app):
    """Run the page, wait for its jobs, and check that it met no fault."""
    app.run()
    while running := [job for job in state_of(app).jobs.values() if job.running]:
        assert all(job.wait(TIMEOUT_SECONDS) for job in running)
        app.run()
    if app.get("progress"):  # A job ended between the run and the look at it.
        app.run()
    assert not app.exception
    assert UNEXPECTED.cause not in text_of(app)
    return app


def click(app, label):
    """Press the first button whose label contains ``label``."""
    next(button for button in app.button if label in button.label).click()
    return settle(app)


def text_of(app):
    """The page's headings, paragraphs and messages, with Markdown's escapes undone."""
    kinds = ("title", "header", "subheader", "markdown", "caption", "info", "warning", "error")
    text = "\n".join(str(element.value) for kind in kinds for element in getattr(app, kind))
    return text.replace("\\", "").replace("\u2060", "")
