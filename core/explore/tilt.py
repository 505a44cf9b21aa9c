"""What the total would be if the blanks were not at random, but hid one value more often."""

from dataclasses import dataclass

from ..errors import SettingsError
from ..estimation import Fit
from ..groups.membership import name_groups
from ..inference.intervals import Estimate, Headline
from ..language import joined, msg
from ..mapping.dataset import Dataset
from ..settings import check_choice, check_range
from ..words.phrases import NOTHING_TO_QUOTE, doubt_about
from . import tilt_words as words
from .tilt_scores import Tilting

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
    """The total against the tilt toward one level, as `tilt_curve` gives it.

    Attributes
    ----------
    column, level
        The covariate, and the level that its blanks are tilted toward.
    points, chosen
        The totals in order of tilt, and the one at the tilt that was asked for.
    sentence
        The chosen point in words. It names the level.
    note
        Which records were tilted.

    Examples
    --------
    >>> import core, pandas as pd
    >>> table = pd.DataFrame({"a": [1, 1, 0] * 3, "b": [1, 0, 1] * 3, "n": [60, 90, 120] * 3})
    >>> table["sex"] = ["female"] * 3 + ["male"] * 3 + [None] * 3
    >>> roles = {"lists": ["a", "b"], "count": "n", "sometimes_missing": ["sex"]}
    >>> quick = {"learner": "logistic", "folds": 2, "repeats": 1}
    >>> fit = core.fit(table, **roles, **quick, workers=1)
    >>> tilt_curve(fit, "sex", "male").note
    'The tilt is applied to the 270 records treated as lacking sex.'
    """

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
    """The total if the incomplete records hid one level more often, or less, with no refit.

    Parameters
    ----------
    fit
        The estimate, from `core.fit`.
    column, level
        A sometimes-missing covariate with blanks, and one of its levels or bands.
    tilt
        The tilt to word, from 0.01 to 100: how many times the odds of the level incomplete records
        have, against comparable complete ones.

    Returns
    -------
    TiltCurve
        The curve, at round tilts from 0.1 to 10 and at the chosen one.

    Raises
    ------
    SettingsError
        If no covariate has a blank, for an unknown column or level, or for a tilt outside that
        range.

    Examples
    --------
    >>> import core, pandas as pd
    >>> table = pd.DataFrame({"a": [1, 1, 0] * 3, "b": [1, 0, 1] * 3, "n": [60, 90, 120] * 3})
    >>> table["sex"] = ["female"] * 3 + ["male"] * 3 + [None] * 3
    >>> roles = {"lists": ["a", "b"], "count": "n", "sometimes_missing": ["sex"]}
    >>> quick = {"learner": "logistic", "folds": 2, "repeats": 1}
    >>> fit = core.fit(table, **roles, **quick, workers=1)
    >>> share = tilt_curve(fit, "sex", "male", 2).chosen.share  # even odds become 2 to 1
    >>> round(share, 1)
    0.7
    """
    tilt = check_range("tilt", tilt, *TILT_RANGE)
    dataset, level = fit.dataset, str(level)
    choices = tilt_levels(dataset)
    if not choices:
        raise SettingsError(
            msg("No sometimes-missing covariate has a blank, so there is nothing to tilt."),
            msg("This check needs a sometimes-missing column with blanks in it."),
            "nothing_missing",
        )
    check_choice(msg("sometimes-missing column with blanks"), column, choices)
    if level not in choices[column]:
        level = next((name for name in choices[column] if name.replace("–", "-") == level), level)
    check_choice(msg("level of {column}", column=column), level, choices[column])
    covariate = next(each for each in dataset.sometimes_missing if each.name == column)
    inside = name_groups(covariate, dataset.counts)[1] == choices[column].index(level)
    if not inside[fit.design.rows][fit.design.complete[fit.design.kind_of_row]].any():
        raise SettingsError(
            msg("No complete record has that value, so blanks cannot be tilted toward it."),
            msg("Choose another value."),
            "no_complete_record",
        )
    tilting, estimator = Tilting(fit, column, inside), fit.settings.estimator
    at = {}
    for each in sorted({*TILTS, tilt}):
        found = tilting.at(each)
        headline = Headline(**vars(found.estimates[estimator]), estimator=estimator)
        doubt = doubt_about(headline, dataset.observed)
        at[each] = TiltPoint(each, found.estimates["one_step"], found.share, doubt, headline)
    blanks = fit.design.blanks
    tilted = blanks.table[blanks.of_row, blanks.columns.index(column)]
    known = int(dataset.counts[tilted & ~covariate.blank].sum())
    note = words.tilt_note(column, int(dataset.counts[tilted].sum()), known)
    sentence = _sentence(fit, column, level, at, tilt)
    return TiltCurve(column, level, tuple(at.values()), at[tilt], sentence, note)


def _sentence(fit: Fit, column: str, level: str, at: dict[float, TiltPoint], tilt: float) -> str:
    result, chosen = fit.result, at[tilt]
    if result.verdict == "unreliable":
        return NOTHING_TO_QUOTE
    if chosen.doubt:
        return words.doubtful_sentence(tilt, chosen.doubt)
    sentence = words.total_sentence(
        result, column, level, tilt, chosen.headline, chosen.share, at[1.0].share
    )
    if any(point.doubt for point in at.values()):
        return sentence
    totals = [point.headline for point in at.values()]
    return joined([sentence, words.reach_sentence(list(at), totals, result.observed)])
