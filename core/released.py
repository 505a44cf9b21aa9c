"""Names that release 0.1.0 offered in places that they have since left."""

import sys

from . import estimation, inference
from .estimation import result


def keep_released_names() -> None:
    """Let ``core.inference`` and ``core.inference.result`` be imported from as before.

    Importing them there would make a circle, since `core.estimation` is built on that package.
    """
    for name in estimation.__all__:
        setattr(inference, name, getattr(estimation, name))
    inference.__all__.extend(estimation.__all__)
    vars(inference)["result"] = sys.modules[f"{inference.__name__}.result"] = result
