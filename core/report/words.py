"""The passages that only exports need, written from the actual run."""

from datetime import date
from typing import Any

from ..estimation import Result
from ..keywords.flags import as_flags, shell_words
from ..language import Message, day, figure, joined, listed, msg, plural
from ..language.numbers import confidence, percent
from ..latent import LatentClasses
from ..loading.inputs import list_name
from ..words import summary
from ..words.blanks import known_values
from . import latent_words
from .analysis import AnyAnalysis, LatentAnalysis, Origin, changed_options
from .disclosure import MASK
from .reader_warnings import warnings

PAPER = (
    "Dulce Rubio, M., Kennedy, E. H. and Jewell, N. P. Doubly robust machine learning for "
    "population size estimation with missing covariates: application to Gaza conflict mortality."
)
FIENBERG = (
    "Fienberg, S. E. (1972). The multiple recapture census for closed populations and incomplete "
    "2^k contingency tables. Biometrika 59(3), 591–603."
)
CHERNOZHUKOV = (
    "Chernozhukov, V., Chetverikov, D., Demirer, M., Duflo, E., Hansen, C., Newey, W. and Robins, "
    "J. (2018). Double/debiased machine learning for treatment and structural parameters. The "
    "Econometrics Journal 21(1), C1–C68."
)
VERDICTS = {
    "stable": msg("Verdict: stable."),
    "caution": msg("Verdict: caution."),
    "unreliable": msg("Verdict: unreliable."),
}
_RATINGS = {
    "stable": msg("The software's checks rated the computation “stable”."),
    "caution": msg("The software's checks rated the computation “caution”."),
    "unreliable": msg(
        "The software's checks rated the computation “unreliable”, so no estimate is reported."
    ),
}
NOT_PROTECTED = (
    msg(
        "Counts by list and counts of blanks are shown however small, and so are the names of the "
        "file, its columns and its lists. The title and notes appear as they were typed."
    ),
    msg(
        "A reader can still learn that a large group has none, or only, incomplete records, and "
        "can narrow down a hidden count with outside knowledge, or from covariates that nearly "
        "coincide."
    ),
    msg(
        "Two exports made from slightly different files, bands or thresholds can be subtracted "
        "from each other."
    ),
    msg(
        "Estimates are not blurred, and the file's digest lets anyone who holds a guess at the "
        "whole file confirm it."
    ),
)


def quote(analysis: AnyAnalysis) -> str:
    """The answer with what must go wherever it goes. An unreliable one holds no estimate.

    Parameters
    ----------
    analysis
        From `assemble`, `assemble_latent` or `open_analysis`.

    Returns
    -------
    str
        The sentence, its warnings and what it rests on, as a message.

    Examples
    --------
    >>> import core, pandas as pd
    >>> table = pd.DataFrame({"a": [1, 1, 0], "b": [1, 0, 1], "n": [200, 300, 400]})
    >>> result = core.estimate(table, ["a", "b"], count="n", save="analysis.json")
    >>> analysis = core.open_analysis("analysis.json")
    >>> quote(analysis).startswith(result.sentence), quote(analysis).endswith("cannot confirm.")
    (True, True)
    """
    if isinstance(analysis, LatentAnalysis):
        return latent_words.quote(analysis.result)
    result = analysis.result
    if result.verdict == "unreliable":
        return result.sentence
    if result.complete < result.observed:
        rests_on = msg(
            "The estimate rests on assumptions about how the lists overlap, the missing details "
            "and the linking of records, which the data cannot confirm."
        )
    else:
        rests_on = msg(
            "The estimate rests on assumptions about how the lists overlap and the linking of "
            "records, which the data cannot confirm."
        )
    return joined([result.sentence, *warnings(result), rests_on])


def methods(analysis: AnyAnalysis) -> str:
    """A methods paragraph, then its references, a line each.

    Parameters
    ----------
    analysis
        From `assemble`, `assemble_latent` or `open_analysis`.

    Returns
    -------
    str
        A message, which `worded` gives in other languages.

    Examples
    --------
    >>> import core, pandas as pd
    >>> table = pd.DataFrame({"a": [1, 1, 0], "b": [1, 0, 1], "n": [200, 300, 400]})
    >>> result = core.estimate(table, ["a", "b"], count="n", save="analysis.json")
    >>> analysis = core.open_analysis("analysis.json")
    >>> [line[:3] for line in methods(analysis).splitlines()[-2:]]
    ['[1]', '[2]']
    """
    if isinstance(analysis, LatentAnalysis):
        return latent_words.methods(analysis.result, analysis.versions.get("Uncounted", ""))
    result = analysis.result
    sources = [PAPER, FIENBERG, *([CHERNOZHUKOV] if result.choice else [])]
    sentences = [
        latent_words.analysed(result),
        *_covariates(result),
        *_estimator(result, analysis.versions.get("Uncounted", "")),
        *_assumed(result),
        *_blanks(result),
        msg("The underlying probabilities were cross-fitted [3].") if result.choice else "",
        summary.settings_text(result),
        _RATINGS[result.verdict],
        *warnings(result),
    ]
    if others := len(analysis.exploration.runs) - 1:
        sentences.append(
            plural(
                "We also tried {count} other specification on this file.",
                "We also tried {count} other specifications on this file.",
                others,
            )
        )
    cited = (f"[{number}] {source}" for number, source in enumerate(sources, 1))
    return joined([joined(sentences), joined(cited, "\n")], "\n\n")


def not_meant(result: Result) -> list[str]:
    if result.verdict == "unreliable":
        return [
            msg(
                "It does not mean that the lists are complete. There may be many more {unit} "
                "than they record.",
                unit=result.unit,
            ),
            msg(
                "The numbers in the full report's appendix are "
                "there for diagnosis. They are not an estimate."
            ),
        ]
    return [
        msg(
            "It is not a count. The unrecorded are inferred from how the lists overlap, and none "
            "of them can be named."
        ),
        msg(
            "The interval allows for chance only. If an assumption is wrong, the true number can "
            "lie outside it."
        ),
        msg(
            "It leaves out anyone whom no list could have recorded, such as those in other places "
            "or periods."
        ),
        msg("It says nothing about causes or responsibility."),
    ]


def command(analysis: AnyAnalysis) -> str:
    """The command that gives the result again."""
    if isinstance(analysis, LatentAnalysis):
        return latent_command(analysis, analysis.result)
    return _command("estimate", analysis.origin, analysis.shown_options)


def latent_command(analysis: AnyAnalysis, latent: LatentClasses) -> str:
    options = changed_options(analysis.reading, analysis.mapping, latent.settings)
    return _command("latent-classes", analysis.origin, options)


def _command(command: str, origin: Origin, options: dict[str, Any]) -> str:
    names = [
        part.name
        if part.name and list_name(part.name) == part.label
        else f"{part.label}={part.name or 'FILE'}"
        for part in origin.parts
    ] or [origin.name or "FILE"]
    files = shell_words(f"./{name}" if name.startswith("-") else name for name in names)
    return f"uncounted {command} {files} {as_flags(options)}".rstrip()


def command_notes(analysis: AnyAnalysis) -> list[str]:
    """How to run the command, and whatever keeps it from working as it stands."""
    notes: list[str] = [
        msg(
            "Run it in the data file's folder. In a checkout, write python run.py for uncounted. "
            "With the saved analysis, uncounted check ANALYSIS.json FILE reruns and compares in "
            "one step."
        )
    ]
    if analysis.origin.name is None or any(part.name is None for part in analysis.origin.parts):
        notes.append(
            msg("The data were a DataFrame in Python: save it as CSV and give that as FILE.")
        )
    if analysis.hidden.options:
        notes.append(
            msg(
                "{mask} stands for values that few or no people have. Put them back from the saved "
                "analysis, which keeps them, or use uncounted check.",
                mask=MASK,
            )
        )
    if analysis.has_own_classifier:
        notes.append(
            msg(
                "The learner was a classifier given in Python, so the command line cannot repeat "
                "this run. Pass the same classifier and options to estimate()."
            )
        )
    return notes


def protection(analysis: AnyAnalysis) -> str:
    """What disclosure control did to this analysis."""
    threshold, hidden = analysis.sharing.threshold, analysis.hidden
    opening = msg("No record is included, and nothing from a column that the analysis did not use.")
    if not threshold:
        return joined([opening, msg("Small counts were not hidden: the threshold was set to 0.")])
    said = [
        opening,
        msg(
            "In tables by a covariate, groups with a count from 1 to {threshold} are hidden, name "
            "and all, with enough others that no subtraction gives them back.",
            threshold=threshold,
        ),
    ]
    if hidden.columns:
        said.append(msg("Here that affects {columns}.", columns=listed(hidden.columns)))
    else:
        said.append(msg("Here no group had to be hidden."))
    if hidden.curves:
        said.append(
            plural(
                "It also takes out {count} tilt curve for such a group.",
                "It also takes out {count} tilt curves for such a group.",
                hidden.curves,
            )
        )
    return joined(said)


def created(analysis: AnyAnalysis) -> str:
    """The day on which the analysis was made."""
    try:
        return day(date.fromisoformat(analysis.created))
    except ValueError:  # A saved analysis may hold any text here.
        return analysis.created


def saved_from(analysis: AnyAnalysis) -> str:
    if analysis.origin.name is None:
        return msg("Saved on {day} from a table in Python.", day=created(analysis))
    return msg("Saved on {day} from {file}.", day=created(analysis), file=analysis.origin.name)


def kept_names(analysis: AnyAnalysis) -> str:
    """The saved analysis's warning about the rare values in it, if there are any."""
    if not analysis.hidden.options:
        return ""
    return msg(
        "The saved analysis keeps rare values that its settings need ({options}). The report and "
        "the workbook hide them.",
        options=listed(analysis.hidden.options),
    )


def _covariates(result: Result) -> list[str]:
    said: list[str] = []
    if covariates := [*result.always_observed, *result.sometimes_missing]:
        said.append(msg("We adjusted for {columns}.", columns=listed(covariates)))
    # Only an analysis of format 1 has such steps: it filled in the blanks of V.
    said += [notice.message for notice in result.steps if notice.code == "imputed"]
    if incomplete := result.observed - result.complete:
        said.append(
            plural(
                "{count} record was incomplete ({share}).",
                "{count} records were incomplete ({share}).",
                incomplete,
                share=percent(incomplete / result.observed),
            )
        )
    return said


def _estimator(result: Result, version: str) -> list[Message]:
    level = confidence(result.settings.level)
    if result.headline.estimator == "one_step":
        return [
            msg(
                "The total was estimated with the doubly robust one-step estimator of Dulce Rubio, "
                "Kennedy and Jewell [1], as implemented in Uncounted {version}.",
                version=version,
            ),
            msg(
                "The {level} confidence interval is a normal one from the estimated influence "
                "function. Its limits are never below the number recorded.",
                level=level,
            ),
        ]
    return [
        msg(
            "The total is the adjusted estimate of Uncounted {version}: the doubly robust one-step "
            "estimate of Dulce Rubio, Kennedy and Jewell [1], less an estimate of its second-order "
            "bias. The adjustment is the software's own, and is not in that paper.",
            version=version,
        ),
        msg("The {level} confidence interval is log-normal in the number unrecorded.", level=level),
    ]


def _assumed(result: Result) -> list[Message]:
    among, settings = summary.assumed_labels(result), result.settings
    if len(among) == 2:
        said = [msg("We assumed independence of {lists} [2].", lists=listed(among))]
    else:
        said = [
            msg("We assumed no highest-order interaction among {lists} [2].", lists=listed(among))
        ]
    if len(among) < len(result.lists):
        said.append(msg("That was assumed only for those on no other list."))
    if result.choice:
        said.append(msg("The assumption is conditional on the covariates."))
    if settings.dependence != 1:
        said.append(
            msg(
                "The number unrecorded that this implies was multiplied by {factor}.",
                factor=figure(settings.dependence, "g"),
            )
        )
    return [*said, msg("We also assumed error-free record linkage.")]


def _blanks(result: Result) -> list[str]:
    """How incomplete records were used."""
    if not (result.complete < result.observed or (result.patterns and result.patterns.modelled)):
        return []
    if result.patterns and result.settings.missingness == "by-pattern":
        kept = msg(
            "Incomplete records were kept, and no blank was filled in. Each pattern of blanks was "
            "taken as missing at random given the lists a person is on and the values known in it."
        )
    elif result.always_observed:
        kept = msg(
            "Incomplete records were kept, and taken as missing at random given the lists a person "
            "is on and {columns}.",
            columns=listed(result.always_observed),
        )
    else:
        kept = msg(
            "Incomplete records were kept, and taken as missing at random given the lists a person "
            "is on."
        )
    return [kept, *known_values(result)]
