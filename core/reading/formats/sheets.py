"""Choosing among the tables of one file: sheets, an archive's files or R's objects."""

from collections.abc import Mapping, Sequence

from ...errors import FileError, Fix
from ...language import listed, msg, plural
from ...language.notices import Notice
from ..cells import quoted
from ..names import find_name


def choose_sheet(wanted: str | None, names: Sequence[str]) -> str:
    """The one of ``names`` that is ``wanted``. Asks if none is, and there are several."""
    if wanted is None:
        if len(names) > 1:
            raise which_sheet(dict.fromkeys(names, ""))
        return names[0]
    name = find_name(wanted, {name: name for name in names})
    if name not in names:
        raise FileError(
            msg("The file has no sheet or table called {name}.", name=quoted(wanted)),
            msg("Choose {choices}.", choices=listed([quoted(name) for name in names], "or")),
            "unknown_sheet",
            [Fix(msg("Read {name}", name=quoted(name)), {"sheet": name}) for name in names],
        )
    return name


def which_sheet(sizes: Mapping[str, str]) -> FileError:
    """The question between several tables, each with a few words on its size or with none."""
    return FileError(
        plural(
            "The file holds {count} table: {names}.",
            "The file holds {count} tables: {names}.",
            len(sizes),
            names=listed(map(quoted, sizes)),
        ),
        msg("Choose the sheet to read."),
        "ambiguous_sheet",
        [
            Fix(
                msg("Read {name} ({size})", name=quoted(name), size=size)
                if size
                else msg("Read {name}", name=quoted(name)),
                {"sheet": name},
            )
            for name, size in sizes.items()
        ],
    )


def sheet_step(name: str, names: Sequence[str]) -> tuple[Notice, ...]:
    # A sheet's name could be anything, so the record that is shared gives its position.
    message = msg(
        "Read sheet {place} of the file's {sheets}.", place=names.index(name) + 1, sheets=len(names)
    )
    return (Notice("read_sheet", message, "routine"),) if len(names) > 1 else ()
