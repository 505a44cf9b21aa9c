"""What the public functions do alike with their arguments."""

import os
from dataclasses import fields
from typing import Any

from ..loading.inputs import Source, members_of
from ..reading import Table
from ..report import (
    Outputs,
)


def take_fields(options: dict[str, Any], kind: Any) -> dict[str, Any]:
    """Remove from ``options`` the fields of the dataclass ``kind``, and return those given."""
    taken = {each.name: options.pop(each.name, None) for each in fields(kind)}
    return {name: value for name, value in taken.items() if value is not None}


def check_outputs(outputs: Outputs, source: Source) -> None:
    for _, each in members_of(source):
        if isinstance(each, str | os.PathLike):
            outputs.check([each])
        else:
            outputs.check(digest=each.digest if isinstance(each, Table) else None)
