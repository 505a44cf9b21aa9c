"""Why a model cannot be fitted."""

from typing import Any, Literal

Code = Literal["numeric_x", "many_x_levels", "many_density_cells", "singular_fit", "learner_failed"]


class Obstacle(Exception):
    """A ``code`` and its ``values``, which `core.words` turns into an error for the user."""

    def __init__(self, code: Code, values: dict[str, Any] | None = None) -> None:
        super().__init__(code, values)  # Passing them on lets it cross from a worker process.
        self.code, self.values = code, values or {}
