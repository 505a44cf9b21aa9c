"""Choosing the command, and turning refusals into a message and an exit status."""

import sys
from argparse import ArgumentParser
from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import Any

from .. import __version__
from ..errors import Fix, UncountedError
from ..estimation.ways_forward import LATENT_CLASSES
from ..keywords.flags import is_unset
from ..words.terminal import block_text
from . import estimate, explore, latent, plan, saved, simulate
from .mapping_options import offer_text
from .output import discard_output, is_closed_pipe, print_text, survive_any_console

COMMANDS = (estimate, latent, explore, saved, simulate, plan)
PATHS = ("file", "analysis", "report", "workbook", "save")
REFUSED = 2
INTERRUPTED = 130
PIPE_CLOSED = 141


def main(argv: Sequence[str] | None = None) -> int:
    survive_any_console()
    try:
        try:
            return _run(argv)
        finally:
            sys.stdout.flush()
    except OSError as error:
        if not is_closed_pipe(error):
            raise
        discard_output()
        return PIPE_CLOSED


def _run(argv: Sequence[str] | None) -> int:
    parser = ArgumentParser(
        prog="uncounted", description="Estimate how many people no list recorded."
    )
    parser.add_argument("--version", action="version", version=f"uncounted {__version__}")
    subparsers = parser.add_subparsers(title="commands", metavar="COMMAND", required=True)
    for command in COMMANDS:
        command.add_command(subparsers)
    args = parser.parse_args(argv)
    vars(args).update({k: _as_typed(v) for k, v in vars(args).items() if k not in PATHS})
    try:
        return int(args.run(args) or 0)
    except UncountedError as error:
        given = {name for name, value in vars(args).items() if not is_unset(value)}
        print_text("\n".join(_refusal(error, given)), sys.stderr)
        return REFUSED
    except KeyboardInterrupt:
        return INTERRUPTED


def _refusal(error: UncountedError, given: set[str]) -> Iterator[str]:
    def offers(fixes: Sequence[Fix]) -> list[str]:
        return [offer_text(fix, given) for fix in fixes]

    yield error.cause
    if not error.ways:
        yield from (error.remedy, *offers(error.fixes))
    for number, way in enumerate(error.ways, 1):
        yield f"\n{number}. {way.title}\n{block_text(way.assumes)}"
        yield from offers(way.fixes)
        if way.code == LATENT_CLASSES:
            yield "- Run the command latent-classes, with the same file and columns."


def _as_typed(value: Any) -> Any:
    """Under an ASCII locale, letters typed in UTF-8 arrive as escaped bytes."""
    if isinstance(value, list):
        return list(map(_as_typed, value))
    if isinstance(value, str):
        with suppress(UnicodeError):
            return value.encode(errors="surrogateescape").decode()
    return value
