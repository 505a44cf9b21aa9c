"""Two visitors on one server: nothing passes between them, to another host, to disk or to logs."""

import os
import subprocess
import sys
import time
from importlib import import_module

import matplotlib

from core.examples.files import examples
from tests.browser.harness import TIMEOUT_SECONDS, Visitor, serve
from tests.browser.watched_server import GONE, WATCHED
from tests.exports import report_text

MARKS = ("Zanzibar", "Quixote")


def marked_file(folder, mark, rows):
    """A file of over a megabyte, with ``mark`` in its name, a list's name and many cells."""
    frame = examples()[0].frame[["hospital", "survey", "obituaries", "sex"]][:rows]
    frame = frame.rename(columns={"survey": mark}).assign(sex=frame["sex"] + mark, story=mark * 60)
    frame.to_csv(folder / f"{mark}.csv", index=False)
    assert (folder / f"{mark}.csv").stat().st_size > 2**20
    return folder / f"{mark}.csv"


def test_visitors_are_kept_apart_and_forgotten_and_leave_no_trace(browser, tmp_path):
    home, log = tmp_path / "home", tmp_path / "server.log"
    home.mkdir()
    settings = {"HOME": str(home), "TMPDIR": str(home), "PYTHONDONTWRITEBYTECODE": "1"}
    # matplotlib lists the machine's fonts in a file when first used, which importing it here does.
    import_module("matplotlib.font_manager")
    settings["MPLCONFIGDIR"] = matplotlib.get_cachedir()
    command = (
        sys.executable,
        "-m",
        "tests.browser.watched_server",
        "--server.disconnectedSessionTTL=1",
    )
    with (
        log.open("w") as stream,
        serve(
            command, env=os.environ | settings, stdout=stream, stderr=subprocess.STDOUT
        ) as address,
    ):
        visitors = {mark: Visitor(browser, address) for mark in MARKS}
        received = {mark: [] for mark in MARKS}
        for mark, visitor in visitors.items():
            visitor.page.on(
                "websocket", lambda s, m=mark: s.on("framereceived", received[m].append)
            )
            visitor.open()
        sizes = dict(zip(MARKS, (3000, 3500), strict=True))
        for mark, visitor in visitors.items():
            visitor.upload(marked_file(tmp_path, mark, sizes[mark]))
        for visitor in visitors.values():
            visitor.go("share", wait_for_jobs=False)
        for mark, visitor in visitors.items():
            report = report_text(visitor.settle().download("Report (HTML)"))
            assert f"The lists record {sizes[mark]:,}" in report
            assert [each for each in MARKS if each in report] == [mark]

        leaving, staying = visitors.values()
        with leaving.page.expect_download() as started:
            leaving.page.get_by_role("button", name="Workbook").click()
        started.value.path()
        leaving.click("Forget my data")
        assert leaving.context.request.get(started.value.url).status == 404
        assert MARKS[0] not in leaving.page.content()
        assert "First choose a file" in leaving.go("share").text
        assert MARKS[1].encode() in staying.download("Saved analysis")

        # A file that is refused is quoted to its owner, and to nobody else.
        (tmp_path / "bad.csv").write_text(f"a,b,n\n1,0,5\n0,1,{MARKS[1]}\n1,1,2,9,9\n")
        staying.go("start").upload(tmp_path / "bad.csv")
        assert staying.main.get_by_test_id("stAlert").count()
        for mark, visitor in visitors.items():
            everything = b"".join(received[mark])
            assert [each for each in MARKS if each.encode() in everything] == [mark]
            assert visitor.hosts == {"127.0.0.1"}
            visitor.close()
        deadline = time.monotonic() + TIMEOUT_SECONDS
        while log.read_text().count(GONE) < 3:
            assert time.monotonic() < deadline, "a visitor who left is still in memory"
            time.sleep(0.2)

    lines = log.read_text().splitlines()
    assert {line for line in lines if line.startswith(WATCHED)} == {
        f"{WATCHED} socket.bind 127.0.0.1"
    }
    assert not [line for line in lines if any(mark in line for mark in MARKS)]
    assert not [path for path in home.rglob("*") if path.is_file()]
