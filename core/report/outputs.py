"""Writing the exports to files, which may replace anything but what they were made from."""

import hashlib
import os
import secrets
import shutil
import stat
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from ..errors import FileError
from ..language import Language, msg
from .analysis import AnyAnalysis
from .document import checked_language
from .html import to_html
from .pdf import to_pdf
from .saved import to_json
from .word import to_word
from .workbook import to_workbook

FilePath = str | os.PathLike[str]
# By the file's ending. Any other ending gets HTML.
FORMATS: dict[str, Callable[[AnyAnalysis, Language, bool], bytes]] = {
    ".pdf": to_pdf,
    ".docx": to_word,
    ".html": to_html,
}


@dataclass(frozen=True)
class Outputs:
    """Where to write each export, if anywhere. Every field is also a keyword of `estimate`.

    Parameters
    ----------
    report, brief
        The report, and its first page alone. Each is PDF or Word if its name ends in .pdf or .docx,
        and otherwise HTML.
    workbook, save
        The workbook, and the saved analysis.
    language
        The language of the report, the brief and the workbook.

    Raises
    ------
    SettingsError
        For a language that has no catalogue.
    FileError
        From `paths`, `check` and `write`, for a path that cannot or must not be written.

    Examples
    --------
    >>> {name: path.name for name, path in Outputs(brief="brief.pdf", language="fr").paths.items()}
    {'brief': 'brief.pdf'}
    """

    report: FilePath | None = None
    workbook: FilePath | None = None
    save: FilePath | None = None
    brief: FilePath | None = None
    language: Language = "en"

    def __post_init__(self) -> None:
        checked_language(self.language)

    @property
    def paths(self) -> dict[str, Path]:
        """Each export that is asked for, and the file that its path leads to."""
        given = {name: path for name, path in vars(self).items() if path is not None}
        del given["language"]
        for name, path in given.items():
            if not isinstance(path, str | os.PathLike) or not Path(path).name or "\0" in str(path):
                raise _refusal(name, repr(path), msg("that is not the name of a file"))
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
                _replace(path, self._content(name, analysis))
            except OSError as error:
                raise _refusal(name, getattr(self, name), str(error.strerror).lower()) from None

    def _content(self, name: str, analysis: AnyAnalysis) -> bytes:
        if name == "save":
            return to_json(analysis)
        if name == "workbook":
            return to_workbook(analysis, self.language)
        write = FORMATS.get(Path(getattr(self, name)).suffix.lower(), to_html)
        return write(analysis, self.language, name == "brief")


def _obstacle(path: Path, inputs: list[Path], digest: str | None, taken: list[Path]) -> str | None:
    # From Python 3.14 on, `exists` hides every other error too, such as a name that is too long.
    with suppress(FileNotFoundError, NotADirectoryError):
        if not stat.S_ISREG(path.stat().st_mode):
            return msg("that is a folder or a device, not a file")
    if any(_same_file(path, each) for each in inputs) or (digest and _digest(path) == digest):
        return msg("that is the input file, which is never replaced")
    if any(_same_file(path, each) for each in taken):
        return msg("another output goes there too")
    if not path.parent.is_dir():
        return msg("its folder does not exist")
    if not all(os.access(each, os.W_OK) for each in (path, path.parent) if each.exists()):
        return msg("there is no permission to write there")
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
    values = {"path": str(path), "reason": reason}
    causes = {
        "report": msg("The report cannot be written to {path}: {reason}.", **values),
        "brief": msg("The brief cannot be written to {path}: {reason}.", **values),
        "workbook": msg("The workbook cannot be written to {path}: {reason}.", **values),
        "save": msg("The saved analysis cannot be written to {path}: {reason}.", **values),
    }
    return FileError(
        causes[name],
        msg("Give it another file name, or close the program that has the file open."),
        "unwritable_output",
    )
