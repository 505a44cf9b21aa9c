"""The passages that only exports need, written from the actual run."""

from typing import Any

from ..explore.phrases import with_interval
from ..flags import as_flags, shell_words
from ..inference import Result, summary
from ..latent import LatentClasses
from ..loading.inputs import list_name
from ..wording import confidence, counted, join_words, percent
from . import latent_words
from .analysis import AnyAnalysis, LatentAnalysis, Origin, changed_options
from .disclosure import MASK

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
NOT_PROTECTED = (
    "Counts by list and counts of blanks are shown however small, and so are the names of the "
    "file, its columns and its lists. The title and notes appear as they were typed.",
    "A reader can still learn that a large group has none, or only, incomplete records, and can "
    "narrow down a hidden count with outside knowledge, or from covariates that nearly coincide.",
    "Two exports made from slightly different files, bands or thresholds can be subtracted from "
    "each other.",
    "Estimates are not blurred, and the file's digest lets anyone who holds a guess at the whole "
    "file confirm it.",
)


def quote(analysis: AnyAnalysis) -> str:
    """The answer with what must go wherever it goes. An unreliable one holds no estimate."""
    if isinstance(analysis, LatentAnalysis):
        return latent_words.quote(analysis.result)
    result = analysis.result
    if result.verdict == "unreliable":
        return result.sentence
    rests_on = ["how the lists overlap", "the linking of records"]
    if result.complete < result.observed:
        rests_on.insert(1, "the missing details")
    return " ".join(
        [
            result.sentence,
            *warnings(result),
            f"The estimate rests on assumptions about {join_words(rests_on)}, which the data "
            "cannot confirm.",
        ]
    )


def methods(analysis: AnyAnalysis) -> str:
    """A methods paragraph, then its references, a line each."""
    if isinstance(analysis, LatentAnalysis):
        return latent_words.methods(analysis.result, analysis.versions.get("Uncounted", ""))
    result = analysis.result
    sources = [PAPER, FIENBERG, *([CHERNOZHUKOV] if result.choice else [])]
    sentences = [
        f"We analysed {result.observed:,} {result.unit} recorded on {len(result.lists)} linked "
        f"lists ({join_words(result.list_labels)}).",
        *_covariates(result),
        "The total was estimated with the doubly robust one-step estimator of Dulce Rubio, Kennedy "
        f"and Jewell [1], as implemented in Uncounted {analysis.versions.get('Uncounted', '')}.",
        *_assumed(result),
        _fitting(result),
        f"The {confidence(result.settings.level)} confidence interval is a normal one from the "
        "estimated influence function, with no limit below the number recorded.",
        f"The software's checks rated the computation “{result.verdict}”"
        + (", so no estimate is reported." if result.verdict == "unreliable" else "."),
        *warnings(result),
    ]
    if others := len(analysis.exploration.runs) - 1:
        sentences.append(f"We also tried {counted(others, 'other specification')} on this file.")
    cited = (f"[{number}] {source}" for number, source in enumerate(sources, 1))
    return "\n".join([" ".join(sentences), "", *cited])


def not_meant(result: Result) -> list[str]:
    if result.verdict == "unreliable":
        return [
            f"It does not mean that the lists are complete. There may be many more {result.unit} "
            "than they record.",
            "The numbers in the appendix are there for diagnosis. They are not an estimate.",
        ]
    return [
        "It is not a count. The unrecorded are inferred from how the lists overlap, and none of "
        "them can be named.",
        "The interval allows for chance only. If an assumption is wrong, the true number can lie "
        "outside it.",
        "It leaves out anyone whom no list could have recorded, such as those in other places or "
        "periods.",
        "It says nothing about causes or responsibility.",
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
    notes = [
        "Run it in the data file's folder. In a checkout, write python run.py for uncounted. With "
        "the saved analysis, uncounted check ANALYSIS.json FILE reruns and compares in one step."
    ]
    if analysis.origin.name is None or any(part.name is None for part in analysis.origin.parts):
        notes.append("The data were a DataFrame in Python: save it as CSV and give that as FILE.")
    if analysis.hidden.options:
        notes.append(
            f"{MASK} stands for values that few or no people have. Put them back from the saved "
            "analysis, which keeps them, or use uncounted check."
        )
    if analysis.has_own_classifier:
        notes.append(
            "The learner was a classifier given in Python, so the command line cannot repeat this "
            "run. Pass the same classifier and options to estimate()."
        )
    return notes


def protection(analysis: AnyAnalysis) -> str:
    """What disclosure control did to this analysis."""
    threshold, hidden = analysis.sharing.threshold, analysis.hidden
    opening = "No record is included, and nothing from a column that the analysis did not use."
    if not threshold:
        return f"{opening} Small counts were not hidden: the threshold was set to 0."
    said = [
        f"{opening} In tables by a covariate, groups with a count from 1 to {threshold} are "
        "hidden, name and all, with enough others that no subtraction gives them back."
    ]
    if hidden.columns:
        said.append(f"Here that affects {join_words(hidden.columns)}.")
    else:
        said.append("Here no group had to be hidden.")
    if hidden.curves:
        said.append(f"It also takes out {counted(hidden.curves, 'tilt curve')} for such a group.")
    return " ".join(said)


def kept_names(analysis: AnyAnalysis) -> str:
    """The saved analysis's warning about the rare values in it, if there are any."""
    if not analysis.hidden.options:
        return ""
    return (
        "The saved analysis keeps rare values that its settings need "
        f"({join_words(list(analysis.hidden.options))}). The report and the workbook hide them."
    )


def warnings(result: Result) -> list[str]:
    """The warnings for a reader: without the analyst's advice, and with any figure they cite."""
    grave = [notice for notice in result.notices if notice.severity in ("caution", "unreliable")]
    said = [notice.message.partition(" Try ")[0] for notice in grave]
    if result.verdict == "caution" and any(notice.code == "large_adjustment" for notice in grave):
        adjusted = with_interval(result.adjusted, result.observed, result.settings.level)
        said.append(f"The adjusted estimate is {adjusted}.")
    return said


def _covariates(result: Result) -> list[str]:
    said = []
    if result.always_observed:
        said.append(f"We adjusted for {join_words(result.always_observed)}, treated as known.")
        said += [notice.message for notice in result.steps if notice.code == "imputed"]
    if result.sometimes_missing:
        incomplete = result.observed - result.complete
        said.append(
            f"We {'also ' * bool(said)}adjusted for {join_words(result.sometimes_missing)}, for "
            f"which {counted(incomplete, 'record was', 'records were')} incomplete "
            f"({percent(incomplete / result.observed)})."
        )
    return said


def _assumed(result: Result) -> list[str]:
    among, settings = summary.assumed_labels(result), result.settings
    assumption = "independence of" if len(among) == 2 else "no highest-order interaction among"
    assumption += f" {join_words(among)}"
    if len(among) < len(result.lists):
        assumption += " for those on no other list"
    if result.choice:
        assumption += ", given the covariates"
    said = [f"We assumed {assumption} [2], and error-free record linkage."]
    if settings.dependence != 1:
        said.append(
            f"The number unrecorded that this implies was multiplied by {settings.dependence:g}."
        )
    if result.complete < result.observed:
        given = join_words(["the lists a person is on", *result.always_observed])
        said.append(f"Incomplete records were kept, and taken as missing at random given {given}.")
    return said


def _fitting(result: Result) -> str:
    how = summary.settings_text(result)
    if result.choice is None:
        return how
    return f"The underlying probabilities were cross-fitted [3] ({how[0].lower()}{how[1:-1]})."
