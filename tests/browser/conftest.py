"""One server and one browser for the whole test session."""

from contextlib import ExitStack

import pytest

from tests.browser.harness import NoBrowserError, Visitor, chromium, serve
from tests.shared_data import skip_or_fail


@pytest.fixture(scope="session")
def browser():
    with ExitStack() as stack:
        try:
            yield stack.enter_context(chromium())
        except NoBrowserError as reason:
            skip_or_fail(str(reason))


@pytest.fixture(scope="session")
def address():
    with serve() as served:
        yield served


@pytest.fixture
def new_visitor(browser, address):
    """A function that opens another browser, taking `Visitor`'s ``viewport`` and ``theme``."""
    visitors = []

    def arrive(**options):
        visitors.append(Visitor(browser, address, **options))
        return visitors[-1]

    yield arrive
    for each in visitors:
        each.close()
    # Whatever a test did, on whichever page.
    assert all(each.hosts <= {"127.0.0.1"} for each in visitors)


@pytest.fixture
def visitor(new_visitor):
    """A visitor on the Start page."""
    return new_visitor().open()
