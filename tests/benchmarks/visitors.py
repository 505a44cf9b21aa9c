"""Ten visitors estimating at once, through nginx with docs/nginx.conf on loopback (Linux).

Run with ``python -m tests.benchmarks.visitors``. It needs nginx, openssl, Chromium and the Gaza
file, and takes several minutes.
"""

import socket
import ssl
import subprocess
import sys
import tempfile
import threading
import time
from base64 import b64encode
from contextlib import contextmanager
from http.client import HTTPSConnection
from pathlib import Path
from urllib.parse import urlsplit

import psutil
from playwright.sync_api import expect

from core import estimate, read_table
from core.mapping import guess_mapping
from core.report import from_json
from pages.widgets.navigation import ROOT
from tests.browser.harness import Visitor, chromium, serve
from tests.shared_data import FOLDER

VISITORS = 10
NAME = "uncounted.example.org"
LOGIN = {"username": "analyst", "password": "only for this benchmark"}
# Streamlit waits 120 s for a lost connection to come back.
LEAVING_SECONDS = 135
PATIENCE_MS = 900_000


@contextmanager
def nginx(folder, upstream):
    """Yield the address of the documented configuration, with only its ports and paths changed."""
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
    site = (ROOT / "docs" / "nginx.conf").read_text().replace("/etc/nginx", str(folder))
    site = site.replace("443", f"127.0.0.1:{port}").replace("http://127.0.0.1:8501", upstream)
    spools = ("client_body", "proxy", "fastcgi", "uwsgi", "scgi")
    paths = "".join(f"{kind}_temp_path {folder}/{kind};" for kind in spools)
    (folder / "nginx.conf").write_text(
        f"daemon off; master_process off; pid {folder}/nginx.pid; events {{}}\n"
        f"http {{ access_log {folder}/access.log; {paths}\n{site} }}"
    )
    certificate = f"req -x509 -newkey rsa:2048 -nodes -subj /CN={NAME} -keyout uncounted.key"
    _openssl(folder, *certificate.split(), "-out", "uncounted.crt")
    hashed = _openssl(folder, "passwd", "-6", LOGIN["password"])
    (folder / "uncounted.passwords").write_text(f"{LOGIN['username']}:{hashed}")
    proxy = subprocess.Popen(["nginx", "-c", folder / "nginx.conf", "-e", folder / "error.log"])
    try:
        while not (folder / "nginx.pid").exists():
            assert proxy.poll() is None, (folder / "error.log").read_text()
            time.sleep(0.1)
        # Without these folders, a request that nginx tried to spool to disk would fail.
        for kind in spools:
            (folder / kind).rmdir()
        yield f"https://{NAME}:{port}"
    finally:
        proxy.terminate()
        proxy.wait()


def _openssl(folder, *words):
    done = subprocess.run(["openssl", *words], cwd=folder, check=True, capture_output=True)
    return done.stdout.decode()


class Memory:
    """The server's resident memory in MB, with the highest seen."""

    def __init__(self):
        children = psutil.Process().children()
        self.server = next(each for each in children if "streamlit" in each.cmdline())
        self.peak = 0
        threading.Thread(target=self._watch, daemon=True).start()

    def now(self):
        processes = (self.server, *self.server.children(recursive=True))
        return round(sum(each.memory_info().rss for each in processes) / 2**20)

    def _watch(self):
        while self.server.is_running():
            self.peak = max(self.peak, self.now())
            time.sleep(0.2)


def files_and_answers(folder):
    """A different part of the Gaza file for each visitor, and what Python makes of it."""
    gaza = read_table(FOLDER / "gaza.xlsx").frame
    for number in range(VISITORS):
        path = folder / f"visitor-{number}.csv"
        gaza.sample(frac=1 - number / 100, random_state=number).to_csv(path, index=False)
        mapping = guess_mapping(read_table(path).frame)
        yield path, estimate(path, **vars(mapping), workers=1)


def check_the_login(address):
    self_signed = ssl._create_unverified_context()
    wrong = b64encode(f"{LOGIN['username']}:wrong".encode()).decode()
    for login in ({}, {"Authorization": f"Basic {wrong}"}):
        for path in ("", "_stcore/stream", "_stcore/upload_file/a/b", "media/a.html"):
            proxy = HTTPSConnection("127.0.0.1", urlsplit(address).port, context=self_signed)
            proxy.request("GET", f"/{path}", headers={"Host": NAME, **login})
            assert proxy.getresponse().status == 401
    print("Without the password, pages, the websocket, uploads and downloads give 401.")


def main():
    command = (sys.executable, "-m", "streamlit", "run", "app.py", "--server.allowedHosts", NAME)
    with (
        tempfile.TemporaryDirectory() as folder,
        serve(command) as upstream,
        nginx(Path(folder), upstream) as address,
        chromium(f"--host-resolver-rules=MAP {NAME} 127.0.0.1, MAP * ~NOTFOUND") as browser,
    ):
        memory = Memory()
        check_the_login(address)
        cases = list(files_and_answers(Path(folder)))
        assert len({result.sentence for _, result in cases}) == VISITORS

        def arrive(path):
            visitor = Visitor(browser, address, ignore_https_errors=True, http_credentials=LOGIN)
            visitor.context.set_default_timeout(PATIENCE_MS)
            return visitor.open().upload(path)

        # The first visit loads the libraries, which stay.
        first = arrive(cases[0][0]).go("share")
        assert first.download("Report (PDF)").startswith(b"%PDF")
        first.click("Forget my data").close()
        print(f"After one visitor has come and gone: {memory.now()} MB", flush=True)

        visitors = [arrive(path) for path, _ in cases]
        started, cpu = time.monotonic(), sum(memory.server.cpu_times()[:2])
        for visitor in visitors:
            visitor.page.get_by_test_id("stSidebarNavLink").filter(has_text="Estimate").click()
        for visitor, (_, result) in zip(visitors, cases, strict=True):
            expect(visitor.main.locator(".st-key-answer")).to_have_text(result.sentence)
        cpu = sum(memory.server.cpu_times()[:2]) - cpu
        print(f"All answered after {time.monotonic() - started:.0f} s ({cpu:.0f} s of server CPU)")
        for visitor, (_, result) in zip(visitors, cases, strict=True):
            saved = from_json(visitor.go("share").download("Saved analysis"))
            assert saved.result.estimates == result.estimates
            assert visitor.hosts == {NAME}
            visitor.go("method")  # Ten previews at once are heavy for the browser.
        print(f"Each got their own answer, to the last digit. Peak: {memory.peak} MB", flush=True)

        for visitor in visitors[::2]:
            visitor.click("Forget my data")
        print(f"After half pressed Forget my data: {memory.now()} MB", flush=True)
        for visitor in visitors:
            visitor.close()
        time.sleep(LEAVING_SECONDS)
        print(f"{LEAVING_SECONDS} s after all closed their browsers: {memory.now()} MB")


if __name__ == "__main__":
    main()
