"""Writing the exports to files, which may replace anything but what they were made from."""

import hashlib
import os
import secrets
import shutil
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path

from ..errors import FileError
from .analysis import AnyAnalysis
from .html import to_html
from .saved import to_json
from .workbook import to_workbook

FilePath = str | os.PathLike[str]
MAKERS: dict[str, Callable[[AnyAnalysis], bytes]] = {
    "report": to_html,
    "workbook": to_workbook,
    "save": to_json,
}


@dataclass(frozen=True)
class Outputs:
    """Where to write each export, if anywhere. Every field is also a keyword of `estimate`."""

    report: FilePath | None = None
    workbook: FilePath | None = None
    save: FilePath | None = None

    @property
    def paths(self) -> dict[str, Path]:
        """Each export that is asked for, and the file that its path leads to."""
        given = {name: path for name, path in vars(self).items() if path is not None}
        for name, path in given.items():
            if not isinstance(path, str | os.PathLike) or not Path(path).name or "\0" in str(path):
                raise _refusal(name, repr(path), "that is not the name of a file")
        return {name: Path(os.path.realpath(Path(p).expanduser())) for name, p in given.items()}

    def check(self, inputs: Sequence[FilePath] = (), digest: str | None = None) -> None:
        """Refuse now what could not be written after the work, or would destroy an input.

        ``digest`` stands for an input that was read earlier, whose path is not known.
        """
        taken: list[Path] = []
        for name, path in self.paths.items():
            try:
                reason = _obstacle(path, [Path(each) for each in inputs], digest, taken)
            except OSError as error:
                reason = str(error.strerror).lower()
            if reason:
                raise _refusal(name, getattr(self, name), reason)
            taken.append(path)

    def write(self, analysis: AnyAnalysis) -> None:
        for name, path in self.paths.items():
            try:
                _replace(path, MAKERS[name](analysis))
            except OSError as error:
                raise _refusal(name, getattr(self, name), str(error.strerror).lower()) from None


def _obstacle(path: Path, inputs: list[Path], digest: str | None, taken: list[Path]) -> str | None:
    if path.exists() and not path.is_file():
        return "that is a folder or a device, not a file"
    if any(_same_file(path, each) for each in inputs) or (digest and _digest(path) == digest):
        return "that is the input file, which is never replaced"
    if any(_same_file(path, each) for each in taken):
        return "another output goes there too"
    if not path.parent.is_dir():
        return "its folder does not exist"
    if not all(os.access(each, os.W_OK) for each in (path, path.parent) if each.exists()):
        return "there is no permission to write there"
    return None


def _same_file(one: Path, other: Path) -> bool:
    return one == other or (one.exists() and other.exists() and one.samefile(other))


def _digest(path: Path) -> str | None:
    if not path.exists():
        return None
    with path.open("rb") as stream:
        return hashlib.file_digest(stream, "sha256").hexdigest()


def _replace(path: Path, content: bytes) -> None:
    """Write beside the file and then rename, so that a failure leaves the old one whole."""
    draft = path.with_name(f".uncounted-{secrets.token_hex(4)}.tmp")
    try:
        with draft.open("xb") as stream:
            if path.exists():
                shutil.copymode(path, draft)
            stream.write(content)
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)


def _refusal(name: str, path: object, reason: str) -> FileError:
    what = "saved analysis" if name == "save" else name
    return FileError(
        f"The {what} cannot be written to {path}: {reason}.",
        "Give it another file name, or close the program that has the file open.",
        "unwritable_output",
    )
