"""Bringing an analysis that was saved in an earlier format up to the present one."""

from copy import deepcopy
from typing import Any

POOL = "(hidden groups, together)"
LIMITS = ("total", "se", "lower", "upper")


def migrated(analysis: Any, version: int) -> Any:
    """The JSON of an analysis in format ``version``, as the present format would hold it.

    A part that is missing or of the wrong kind raises `LookupError`, `TypeError` or
    `AttributeError`.
    """
    analysis = deepcopy(analysis)
    if version < 2:
        _from_format_1(analysis)
    return analysis


def _from_format_1(analysis: dict[str, Any]) -> None:
    """Format 1 quoted the one-step, and knew only the paper's rule for blanks."""
    analysis["result"]["settings"] |= {"headline": "one-step", "missingness": "all-or-nothing"}
    found = analysis["exploration"]
    for curve in filter(None, (found["dependence"], *found["tilts"])):
        for point in (*curve["points"], curve["chosen"]):
            point["headline"] = _as_headline(point["estimate"])
    tables = [
        *analysis["result"]["groups"].values(),
        *(t["groups"] for t in found["groups"].values()),
    ]
    for group in (group for table in tables for group in table.values()):
        parts = {name: group[name] for name in ("unrecorded", "share_recorded")}
        group["headline"] = _as_headline(group) | parts
    for table in found["groups"].values():  # It joined no groups, and showed each as it was.
        table["joined"] = [
            group | {"blocks": [{"column": table["column"], "levels": [name]}] * (name != POOL)}
            for name, group in table["groups"].items()
        ]


def _as_headline(estimate: dict[str, Any]) -> dict[str, Any]:
    return {name: estimate[name] for name in LIMITS} | {"estimator": "one_step"}
