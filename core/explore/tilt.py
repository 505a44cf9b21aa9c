"""What the total would be if the blanks were not at random, but hid one value more often."""

from dataclasses import dataclass

from ..errors import SettingsError
from ..inference import Fit
from ..inference.groups_membership import name_groups
from ..inference.intervals import Estimate, Headline
from ..inference.tilting import Tilting
from ..mapping.dataset import Dataset
from ..settings import check_choice, check_range
from ..wording import counted, percent
from .phrases import NOTHING_TO_QUOTE, doubt_about, factor, ranges, with_interval

TILTS = (0.1, 0.15, 0.25, 0.35, 0.5, 0.7, 1.0, 1.5, 2.0, 3.0, 4.0, 7.0, 10.0)
TILT_RANGE = (0.01, 100)


@dataclass(frozen=True)
class TiltPoint:
    """The total when incomplete records have ``factor`` times the odds of the level.

    ``estimate`` is the one-step, and ``headline`` the estimate to quote. ``share`` is the level's
    share of the tilted records. ``doubt`` says why not to quote the total.
    """

    factor: float
    estimate: Estimate
    share: float
    doubt: str | None
    headline: Headline


@dataclass(frozen=True)
class TiltCurve:
    """The total against the tilt toward one level. ``sentence`` names the level."""

    column: str
    level: str
    points: tuple[TiltPoint, ...]
    chosen: TiltPoint
    sentence: str
    note: str


def tilt_levels(dataset: Dataset) -> dict[str, tuple[str, ...]]:
    """The columns that have blanks, and the levels that each can be tilted toward."""
    gappy = [column for column in dataset.sometimes_missing if column.blank.any()]
    return {column.name: name_groups(column, dataset.counts)[0] for column in gappy}


def tilt_curve(fit: Fit, column: str, level: str, tilt: float = 2.0) -> TiltCurve:
    """Tilt the incomplete records toward ``level`` of ``column``, and word it at ``tilt``."""
    tilt = check_range("tilt", tilt, *TILT_RANGE)
    dataset, level = fit.dataset, str(level)
    choices = tilt_levels(dataset)
    if not choices:
        raise SettingsError(
            "No sometimes-missing covariate has a blank, so there is nothing to tilt.",
            "This check needs a sometimes-missing column with blanks in it.",
            "nothing_missing",
        )
    check_choice("sometimes-missing column with blanks", column, choices)
    if level not in choices[column]:
        level = next((name for name in choices[column] if name.replace("–", "-") == level), level)
    check_choice(f"level of {column}", level, choices[column])
    covariate = next(each for each in dataset.sometimes_missing if each.name == column)
    inside = name_groups(covariate, dataset.counts)[1] == choices[column].index(level)
    tilting, estimator = Tilting(fit, column, inside), fit.settings.estimator
    at = {}
    for each in sorted({*TILTS, tilt}):
        found = tilting.at(each)
        headline = Headline(**vars(found.estimates[estimator]), estimator=estimator)
        doubt = doubt_about(headline, dataset.observed)
        at[each] = TiltPoint(each, found.estimates["one_step"], found.share, doubt, headline)
    blanks = fit.design.blanks
    tilted = blanks.table[blanks.of_row, blanks.columns.index(column)]
    records = counted(dataset.counts[tilted].sum(), "record")
    note = f"The tilt is applied to the {records} treated as lacking {column}."
    if seen := dataset.counts[tilted & ~covariate.blank].sum():
        note += f" For {seen:,} of them {column} is known, but the rule in use sets it aside."
    sentence = _sentence(fit, f"{column} “{level}”", at, tilt)
    return TiltCurve(column, level, tuple(at.values()), at[tilt], sentence, note)


def _sentence(fit: Fit, value: str, at: dict[float, TiltPoint], tilt: float) -> str:
    result, chosen = fit.result, at[tilt]
    if result.verdict == "unreliable":
        return NOTHING_TO_QUOTE
    if chosen.doubt:
        return f"At a tilt of {factor(tilt)} there is no figure to quote. {chosen.doubt}"
    total = with_interval(chosen.headline, result.observed, result.settings.level, result.unit)
    if tilt == 1:
        sentence = f"If the blanks are at random, as the method assumes, the total is {total}"
    else:
        sentence = (
            f"If incomplete records had {factor(tilt)} times the odds of {value} that comparable "
            f"complete ones have ({percent(chosen.share)} of them instead of "
            f"{percent(at[1.0].share)}), the total would be {total}"
        )
    if not any(point.doubt for point in at.values()):
        reach = ranges([point.headline for point in at.values()], result.observed)
        sentence += f"; at tilts from {factor(min(at))} to {factor(max(at))} it {reach}"
    return f"{sentence}."
