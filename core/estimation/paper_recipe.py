"""The paper's own choices, as far as a dataset allows them."""

from dataclasses import replace
from typing import Any

from ..errors import NotEstimableError, SettingsError
from ..mapping.dataset import Dataset
from ..nuisance.design import build_design
from ..nuisance.obstacle import Obstacle
from ..settings import AS_IN_THE_PAPER, Settings
from .refusals import check_estimable


def paper_recipe(dataset: Dataset, settings: Settings) -> dict[str, Any]:
    """`AS_IN_THE_PAPER`, with the direct route where the density route is impossible.

    Of ``settings``, only the lists that the assumption is made among have a bearing.
    """
    as_written = replace(settings, **AS_IN_THE_PAPER)
    try:
        check_estimable(dataset, as_written)
        build_design(dataset.merged(), as_written)
    except (NotEstimableError, SettingsError):
        pass  # No route would help, and the estimate itself will say why.
    except Obstacle:
        return AS_IN_THE_PAPER | {"route": "direct"}
    return dict(AS_IN_THE_PAPER)
