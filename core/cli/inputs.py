"""The file and the flags that every command on a file shares."""

from argparse import Action, ArgumentParser, Namespace
from pathlib import Path
from typing import Any

from ..api import load
from ..loading.inputs import list_name
from ..mapping import Dataset
from ..reading.formats.dispatch import FORMATS
from ..settings import Settings
from . import estimation_options, mapping_options, reading_options

GROUPS = (mapping_options, estimation_options, reading_options)


class _Files(Action):
    """Stores one file as its path, and several as the source that `estimate` takes."""

    def __call__(self, parser: ArgumentParser, args: Namespace, given: Any, _: Any = None) -> None:
        named = [_named(text) if len(given) > 1 else (None, text) for text in given]
        source: Any = given[0] if len(given) == 1 else given
        if any(name for name, _ in named):
            source = {name or list_name(Path(path).name): path for name, path in named}
            if len(source) < len(given):
                parser.error("two files are given the same list's name")
        setattr(args, self.dest, source)


def _named(text: str) -> tuple[str | None, str]:
    name, equals, path = text.partition("=")
    return (name, path) if equals and not Path(text).exists() else (None, text)


def add_files(parser: ArgumentParser, what: str) -> None:
    """Add ``file``, which is one file or a file for each list."""
    several = "or one for each list, which NAME=FILE names"
    parser.add_argument("file", metavar="FILE", nargs="+", action=_Files, help=f"{what}; {several}")


def add_inputs(parser: ArgumentParser) -> None:
    """Add the file, the flags for reading, mapping, estimating and running, and ``--json``."""
    add_files(parser, f"a {FORMATS} file")
    add_json(parser)
    for group in GROUPS:
        group.add_arguments(parser)
    estimation_options.add_running_arguments(parser)


def add_json(parser: ArgumentParser) -> None:
    parser.add_argument("--json", action="store_true", help="print JSON and nothing else")


def options_from(args: Namespace) -> dict[str, Any]:
    """The keywords of `estimate` for the reading, mapping and estimation flags given."""
    return {name: value for group in GROUPS for name, value in group.options_from(args).items()}


def load_inputs(args: Namespace) -> tuple[Dataset, Settings]:
    return load(args.file, **options_from(args))
