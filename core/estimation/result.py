"""The answer as users get it: plain data, with its sentence and its printed form."""

from collections.abc import Iterator
from dataclasses import asdict, dataclass, field
from typing import Any

import pandas as pd

from ..describe.profiles import ProfileCount
from ..groups.names import columns_name, rounded_groups
from ..groups.totals import Group, JoinedGroup
from ..inference.answer import Answer
from ..inference.verdict import Verdict
from ..language import msg
from ..words import summary, terminal

__all__ = ["ProfileCount", "Result", "Verdict"]


@dataclass(frozen=True, repr=False)
class Result(Answer):
    """An estimate of a population's size, with everything needed to judge it.

    Attributes
    ----------
    verdict, concerns
        ``stable``, ``caution`` or ``unreliable``, and why. An unreliable result keeps its numbers.
    headline
        The estimate to quote, which is one of ``adjusted``, ``one_step`` and ``plug_in``.
    observed, complete, profiles
        The counts. ``profiles`` is keyed by digits in the order of ``lists``.
    notices, steps
        What a reader must see beside the number, and the record of what was done to the file.
    choice, diagnostics, signs
        The models used, their fit, and the measurements behind the verdict. The first two are None
        without covariates, where nothing is learned.
    patterns, back_test
        How records with blanks were used, and each list's back-test from three lists up. An
        analysis saved in format 1 has neither.
    groups, joined_groups
        For each column in the setting ``by``, every group, and the same with the thin ones joined.
    settings
        As they were used, with a classifier replaced by its description.

    Examples
    --------
    >>> import pandas as pd, core
    >>> counts = pd.DataFrame({"a": [1, 0, 1], "b": [0, 1, 1], "n": [300, 200, 100]})
    >>> result = core.estimate(counts, ["a", "b"], count="n")
    >>> result.verdict, round(result.headline.total)
    ('stable', 1200)
    """

    groups: dict[str, dict[str, Group]] = field(default_factory=dict)
    joined_groups: dict[str, tuple[JoinedGroup, ...]] = field(default_factory=dict)

    @property
    def sentence(self) -> str:
        """The answer in words. An unreliable result's sentence holds no estimate."""
        return summary.sentence(self)

    def tidy(self) -> pd.DataFrame:
        """A row for each estimator and quantity: ``total``, ``inverse_psi`` and ``psi``."""
        quantities: dict[str, dict[str, Any]] = {
            "total": self.estimates,
            "inverse_psi": self.inverse_psi,
            "psi": self.psi,
        }
        rows = [
            (name, quantity, *asdict(value).values())
            for quantity, by_estimator in quantities.items()
            for name, value in by_estimator.items()
        ]
        columns = ["estimator", "quantity", "estimate", "se", "lower", "upper"]
        frame = pd.DataFrame(rows, columns=columns)
        return frame.assign(level=self.settings.level, verdict=self.verdict)

    def to_dict(self) -> dict[str, Any]:
        """Everything but the influential kinds of record, as JSON's types."""
        plain: dict[str, Any] = _with_lists(asdict(self))
        if plain["diagnostics"]:
            del plain["diagnostics"]["influential"]
        for name, ratios in (("inverse_psi", self.inverse_psi), ("psi", self.psi)):
            plain[name] = {estimator: asdict(ratio) for estimator, ratio in ratios.items()}
        plain |= {"headline": asdict(self.headline), "concerns": list(self.concerns)}
        return {**plain, "sentence": self.sentence}

    def as_text(self, beside: str = "") -> str:
        """The result for a terminal. ``beside`` says how far it moves under other assumptions."""
        return terminal.as_text(terminal.answer_blocks(self, self._group_blocks(), beside))

    def __repr__(self) -> str:
        return self.as_text()

    def _repr_html_(self) -> str:
        return terminal.as_html(terminal.answer_blocks(self, self._group_blocks()))

    def _group_blocks(self) -> Iterator[terminal.Block]:
        for groups in self.joined_groups.values():
            yield msg("By {column}:", column=columns_name(groups))
            yield rounded_groups(groups, self)


def _with_lists(value: Any) -> Any:
    if isinstance(value, dict):
        return {key: _with_lists(item) for key, item in value.items()}
    return [_with_lists(item) for item in value] if isinstance(value, tuple | list) else value
