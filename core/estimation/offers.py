"""The one step that cures too few complete records."""

from ..errors import Fix
from ..inference.completeness import columns_to_leave_out
from ..language import listed, msg
from ..mapping.dataset import Dataset
from ..settings import Settings
from .fit import Fit


def leave_out_fix(dataset: Dataset, settings: Settings) -> Fix | None:
    """The one step that leaves out all of `columns_to_leave_out`, if there are any."""
    names = columns_to_leave_out(dataset, settings)
    roles = {
        "always_observed": [column.name for column in dataset.always_observed],
        "sometimes_missing": [column.name for column in dataset.sometimes_missing],
        "by": list(settings.by),
    }
    changes = {
        role: tuple(name for name in given if name not in names)
        for role, given in roles.items()
        if set(given) & set(names)
    }
    return Fix(msg("Leave out {columns}", columns=listed(names)), changes) if names else None


def offer_for(fit: Fit) -> Fix | None:
    """`leave_out_fix`, for an estimate that was made but warns of too few complete records."""
    warned = any(notice.code == "few_complete" for notice in fit.result.notices)
    return leave_out_fix(fit.dataset, fit.settings) if warned else None
