"""Run Uncounted from a checkout, with nothing installed but Python.

    python run.py                  open the dashboard (Streamlit's flags apply: --server.port 8600)
    python run.py estimate ...     any command of `python -m core`
    python run.py test [...]       run the tests, with any of pytest's arguments
    python run.py lint             check style and types

The first run makes an environment in .venv and installs into it. Later runs need no network.
"""

from __future__ import annotations

import hashlib
import os
import shutil
import subprocess
import sys
import venv
from pathlib import Path

from launcher.__main__ import STREAMLIT_FLAGS

OLDEST_PYTHON = (3, 11)
ROOT = Path(__file__).resolve().parent
ENVIRONMENT = ROOT / ".venv"
PYTHON = ENVIRONMENT / ("Scripts/python.exe" if os.name == "nt" else "bin/python")


def main(arguments: list[str]) -> int:
    if sys.version_info < OLDEST_PYTHON:
        sys.exit("Uncounted needs Python 3.11 or later. Get it from python.org and try again.")
    command = arguments[0] if arguments else ""
    if command in ("-h", "--help"):
        print(__doc__)
        return 0
    install("requirements-dev.txt" if command in ("test", "lint") else "requirements.txt")
    if command == "test":
        return run("pytest", *arguments[1:], folder=ROOT)
    if command == "lint":
        checks = (["ruff", "check"], ["ruff", "format", "--check"], ["mypy"])
        return max(abs(run(*check, folder=ROOT)) for check in checks)
    if not command or command.startswith(STREAMLIT_FLAGS):
        return run("launcher", *arguments)
    return run("core", *arguments)


def install(requirements: str) -> None:
    """Bring the environment up to date, unless it was made from these very requirements."""
    lists = b"".join(path.read_bytes() for path in sorted(ROOT.glob("requirements*.txt")))
    digest = hashlib.sha256(lists).hexdigest()
    stamp = ENVIRONMENT / f"installed-{requirements}"
    if PYTHON.exists() and stamp.exists() and stamp.read_text() == digest:
        return
    print("Installing what Uncounted needs into .venv. This takes a few minutes.", file=sys.stderr)
    if not PYTHON.exists():
        make_environment()
    pip = [str(PYTHON), "-m", "pip", "install", "--quiet", "--disable-pip-version-check"]
    # Standard output is kept for the command itself, whose JSON may be piped.
    if subprocess.call([*pip, "-r", str(ROOT / requirements)], stdout=sys.stderr):
        sys.exit(
            "The installation failed. Check the internet connection and try again. "
            "If it still fails, delete the folder .venv first."
        )
    stamp.write_text(digest)


def make_environment() -> None:
    try:
        venv.create(ENVIRONMENT, with_pip=True, clear=True, symlinks=os.name != "nt")
    except (OSError, subprocess.CalledProcessError, SystemExit):
        shutil.rmtree(ENVIRONMENT, ignore_errors=True)  # Half an environment would pass for one.
        sys.exit(
            f"Could not make an environment in {ENVIRONMENT}. Check that the folder can be "
            "written to. On Debian and Ubuntu, also install the package python3-venv."
        )


def run(module: str, *arguments: str, folder: Path | None = None) -> int:
    """Run a module of the environment, in the user's own folder unless another is given."""
    command = [str(PYTHON), "-m", module, *arguments]
    if module in ("core", "launcher"):
        os.environ["PYTHONPATH"] = str(ROOT)
    return subprocess.call(command, cwd=folder)


if __name__ == "__main__":
    try:
        sys.exit(main(sys.argv[1:]))
    except KeyboardInterrupt:
        sys.exit(130)
