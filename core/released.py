"""Names that release 0.1.0 offered, and that have since moved or changed."""

import sys
from operator import attrgetter
from typing import Any

import numpy as np

from . import estimation, inference
from .estimation import result
from .nuisance.crossfit import HeldOut

# The fields of `HeldOut` in that release, in order, and the names that have changed since.
HELD_OUT_FIELDS = "row fold people profile complete signs q_v pi q_vx mean_unseen floored"
RENAMED = {"signs": "parity", "unseen": "unseen_per_seen", "mean_unseen": "mean_unseen_per_seen"}


def keep_released_names() -> None:
    _keep_import_paths()
    _keep_held_out()


def _keep_import_paths() -> None:
    """Let ``core.inference`` and ``core.inference.result`` be imported from as before.

    Importing them there would make a circle, since `core.estimation` is built on that package.
    """
    for name in estimation.__all__:
        setattr(inference, name, getattr(estimation, name))
    inference.__all__.extend(estimation.__all__)
    vars(inference)["result"] = sys.modules[f"{inference.__name__}.result"] = result


def _keep_held_out() -> None:
    """Let `HeldOut` be read by its former names, and be made from its former fields."""
    current = HeldOut.__init__

    def initialise(self: HeldOut, *values: Any, **named: Any) -> None:
        given = dict(zip(HELD_OUT_FIELDS.split(), values, strict=False)) | named
        # `dataclasses.replace` passes a changed field under both names, and the former one counts.
        former = {RENAMED[name]: given.pop(name) for name in RENAMED if name in given}
        fields = given | former
        current(self, **(fields if "odds" in fields else fields | _one_pattern(fields)))

    HeldOut.__init__ = initialise  # type: ignore[method-assign]
    for former, name in RENAMED.items():
        setattr(HeldOut, former, property(attrgetter(name)))


def _one_pattern(fields: dict[str, Any]) -> dict[str, Any]:
    """The newer fields under the paper's rule for blanks: O = 1/π − 1 and μ = M(v)/q_y(v)."""
    own = np.arange(len(fields["profile"])), fields["profile"]
    return {
        "kind": fields["row"],
        "v_weight": np.ones(len(fields["row"])),
        "odds": (1 / fields["pi"][own] - 1)[:, None],
        "mean_ratio": (fields["mean_unseen_per_seen"] / fields["q_v"][own])[:, None],
    }
