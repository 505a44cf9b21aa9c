"""The saved analysis: one JSON file, which every later version must be able to open."""

import hashlib
import json
import os
from functools import cache
from pathlib import Path
from typing import Any

from ..errors import FileError
from ..language import msg
from . import words
from .analysis import Analysis, AnyAnalysis, LatentAnalysis
from .contents import contents
from .migration import migrated
from .saved_wording import sources_in, with_messages

FORMAT = "uncounted-analysis"
# Raise it whenever a field of `Analysis`, at any depth, changes: see docs/architecture.md.
FORMAT_VERSION = 2
DOUBLY_ROBUST, LATENT_CLASSES = "doubly-robust", "latent-classes"
MOST_BYTES = 50_000_000
_MISFIT = msg("This saved analysis is damaged: its parts do not fit together.")


def to_json(analysis: AnyAnalysis) -> bytes:
    """An analysis as a file to keep or to send.

    Parameters
    ----------
    analysis
        From `assemble`, `assemble_latent` or `open_analysis`.

    Returns
    -------
    bytes
        JSON with its format's version and a checksum, which `from_json` opens.

    Examples
    --------
    >>> import core, pandas as pd
    >>> table = pd.DataFrame({"a": [1, 1, 0], "b": [1, 0, 1], "n": [200, 300, 400]})
    >>> result = core.estimate(table, ["a", "b"], count="n", save="analysis.json")
    >>> analysis = core.open_analysis("analysis.json")
    >>> json.loads(to_json(analysis))["analysis"]["result"]["observed"]
    900
    """
    kind = LATENT_CLASSES if isinstance(analysis, LatentAnalysis) else DOUBLY_ROBUST
    model = saved_model(kind).model_construct(analysis=analysis)
    content = model.model_dump(mode="json")["analysis"]
    about = [
        "Open this file with Uncounted.",
        words.protection(analysis),
        words.kept_names(analysis),
    ]
    saved = {
        "format": FORMAT,
        "format_version": FORMAT_VERSION,
        "kind": kind,
        "about": " ".join(filter(None, about)),
        "checksum": checksum(content),
        "analysis": content,
        "wording": sources_in(analysis),
    }
    return json.dumps(saved, indent=1, ensure_ascii=False, allow_nan=False).encode() + b"\n"


def open_analysis(path: str | os.PathLike[str]) -> AnyAnalysis:
    """Read a saved analysis.

    Parameters
    ----------
    path
        The file that the Share page, ``--save`` or the keyword ``save`` wrote.

    Returns
    -------
    Analysis or LatentAnalysis
        The settings and the results, without any records.

    Raises
    ------
    FileError
        For a file that cannot be opened, is damaged, or was saved by a newer version.

    Examples
    --------
    >>> from core import estimate
    >>> import pandas as pd
    >>> frame = pd.DataFrame({"police": [1, 1, 0], "survey": [1, 0, 1], "n": [200, 300, 400]})
    >>> from tempfile import TemporaryDirectory
    >>> with TemporaryDirectory() as folder:
    ...     path = f"{folder}/analysis.json"
    ...     _ = estimate(frame, ["police", "survey"], count="n", repeats=1, save=path)
    ...     analysis = open_analysis(path)
    >>> analysis.result.observed
    900
    """
    try:
        with Path(path).open("rb") as stream:
            return from_json(stream.read(MOST_BYTES + 1))
    except OSError as error:
        raise FileError(
            msg(
                "The saved analysis {path} cannot be opened: {reason}.",
                path=path,
                reason=str(error.strerror).lower(),
            ),
            msg("Check its name and folder."),
            "unreadable_file",
        ) from None


def looks_saved(content: bytes) -> bool:
    """Whether a file means to be a saved analysis, sound or not."""
    return content.lstrip(b"\xef\xbb\xbf \t\r\n")[:1] == b"{" and f'"{FORMAT}"'.encode() in content


def from_json(content: bytes) -> AnyAnalysis:
    """Open a saved analysis.

    Only JSON is parsed, and only into plain dataclasses: nothing in the file can run.

    Parameters
    ----------
    content
        What `to_json` wrote, in this release or an earlier one.

    Returns
    -------
    Analysis or LatentAnalysis
        The analysis, brought up to the present format.

    Raises
    ------
    FileError
        For a file that is no saved analysis, is damaged or edited, or is of a newer format.

    Examples
    --------
    >>> import core, pandas as pd
    >>> table = pd.DataFrame({"a": [1, 1, 0], "b": [1, 0, 1], "n": [200, 300, 400]})
    >>> result = core.estimate(table, ["a", "b"], count="n", save="analysis.json")
    >>> analysis = core.open_analysis("analysis.json")
    >>> from_json(to_json(analysis)).result.observed
    900
    """
    from pydantic import ValidationError

    saved = _parsed(content)
    if (kind := saved.get("kind", DOUBLY_ROBUST)) not in (DOUBLY_ROBUST, LATENT_CLASSES):
        raise _damaged(msg("This saved analysis is damaged: it is of no known kind."))
    try:
        inner = json.dumps({"analysis": migrated(saved.get("analysis"), saved["format_version"])})
        analysis: AnyAnalysis = saved_model(kind).model_validate_json(inner).analysis
    except ValidationError as error:
        place = ".".join(map(str, error.errors()[0]["loc"]))
        raise _damaged(
            msg(
                "This saved analysis is damaged: its part {place} is missing or wrong.",
                place=place[:80],
            )
        ) from None
    except (AttributeError, LookupError, TypeError, RecursionError):
        raise _damaged(_MISFIT) from None
    if saved.get("checksum") != checksum(saved["analysis"]):
        raise _damaged(msg("This saved analysis is damaged: it was changed after it was saved."))
    try:
        analysis = with_messages(analysis, saved.get("wording", []))
        contents(analysis)
    except (ArithmeticError, AttributeError, LookupError, RecursionError, TypeError, ValueError):
        raise _damaged(_MISFIT) from None
    return analysis


@cache
def saved_model(kind: str = DOUBLY_ROBUST) -> Any:
    from pydantic import ConfigDict, create_model

    rules = ConfigDict(strict=True, extra="forbid", allow_inf_nan=False)
    record = LatentAnalysis if kind == LATENT_CLASSES else Analysis
    return create_model("Saved", __config__=rules, analysis=(record, ...))


def _parsed(content: bytes) -> dict[str, Any]:
    """The file's top level, once it is known to be in a format that this version reads."""
    try:
        saved = json.loads(content) if len(content) <= MOST_BYTES else None
    except (ValueError, RecursionError):
        if looks_saved(content):
            raise _damaged(
                msg("This saved analysis is damaged: it is cut short, or is no longer valid JSON.")
            ) from None
        saved = None
    if not isinstance(saved, dict) or saved.get("format") != FORMAT:
        raise FileError(
            msg("This file is not a saved analysis."),
            msg(
                "Choose the .json file that the Share page or --save wrote. What --json prints "
                "cannot be reopened."
            ),
            "not_an_analysis",
        )
    version = saved.get("format_version")
    if type(version) is not int or version < 1:
        raise _damaged(msg("This saved analysis is damaged: it has no format version."))
    if version > FORMAT_VERSION:
        raise FileError(
            msg(
                "This analysis was saved by a newer Uncounted, in format version {version}. This "
                "one reads up to version {latest}.",
                version=version,
                latest=FORMAT_VERSION,
            ),
            msg("Update Uncounted and open it again."),
            "newer_analysis",
        )
    return saved


def checksum(content: object) -> str:
    """A guard against accidents, not forgery. It outlives new spacing, and 1.0 written as 1."""
    plain = json.loads(json.dumps(content), parse_int=float)
    return hashlib.sha256(json.dumps(plain).encode()).hexdigest()


def _damaged(cause: str) -> FileError:
    return FileError(
        cause,
        msg("Ask for another copy, or save it again from the Share page."),
        "damaged_analysis",
    )
