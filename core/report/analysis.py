"""The one plain record that every export is made from."""

from dataclasses import dataclass, field, fields
from typing import Any

from ..describe import Description
from ..errors import SettingsError
from ..estimation import Result
from ..explore import Exploration
from ..language import msg
from ..latent import LatentClasses
from ..loading.inputs import Part
from ..mapping import Mapping
from ..reading import ReadOptions
from ..settings import LEARNERS, check_range, distinct_names

DEFAULT_THRESHOLD = 4
HIGHEST_THRESHOLD = 1000
LONGEST = {"title": 200, "author": 200, "notes": 20_000}


@dataclass(frozen=True)
class Sharing:
    """What the analyst adds to the exports. Every field is also a keyword of `estimate`.

    Parameters
    ----------
    title, author, notes
        The analyst's own text, shown as typed.
    threshold
        Counts from 1 to this are hidden in tables by a covariate, and 0 hides none.
    breakdown
        The covariates that get such tables. None means those of the setting ``by``, or else all.

    Raises
    ------
    SettingsError
        For a threshold outside 0 to 1,000, or a text that is too long.

    Examples
    --------
    >>> sharing = Sharing(title=" Deaths in 2024 ", breakdown=["sex"])
    >>> sharing.title, sharing.threshold, sharing.breakdown
    ('Deaths in 2024', 4, ('sex',))
    """

    title: str = ""
    author: str = ""
    notes: str = ""
    threshold: int = DEFAULT_THRESHOLD
    breakdown: tuple[str, ...] | None = None

    def __post_init__(self) -> None:
        if self.breakdown is not None:
            object.__setattr__(self, "breakdown", distinct_names(self.breakdown))
        threshold = check_range("threshold", self.threshold, 0, HIGHEST_THRESHOLD, whole=True)
        object.__setattr__(self, "threshold", threshold)
        for name, longest in LONGEST.items():
            text = encodable(str(getattr(self, name) or "")).strip()
            if len(text) > longest:
                raise SettingsError(
                    msg(
                        "The text for {name} is too long. Characters: {length}.",
                        name=name,
                        length=len(text),
                    ),
                    msg("Shorten it to {longest} or fewer.", longest=longest),
                    "too_long",
                )
            object.__setattr__(self, name, text)


@dataclass(frozen=True)
class Origin:
    """The data's file name and SHA-256. A DataFrame has no name, and a digest of its cells.

    Several inputs that were joined are its ``parts``, and the digest then stands for them all.
    """

    name: str | None
    digest: str
    parts: tuple[Part, ...] = ()


@dataclass(frozen=True)
class Hidden:
    """What disclosure control took out.

    columns
        The covariates with some group hidden in some table.
    curves
        The number of tilt curves left out because they are about a hidden group.
    options
        The true values of the options that name a rare value. Only the saved
        analysis holds them, since no rerun could do without.
    """

    columns: tuple[str, ...] = ()
    curves: int = 0
    options: dict[str, dict[str, tuple[str, ...]]] = field(default_factory=dict)


class _Record:
    """What the two kinds of analysis have in common."""

    sharing: Sharing
    origin: Origin
    reading: ReadOptions
    mapping: Mapping
    result: Result | LatentClasses
    hidden: Hidden

    @property
    def title(self) -> str:
        return self.sharing.title or msg(
            "How many {unit} did no list record?", unit=self.result.unit
        )

    @property
    def shown_options(self) -> dict[str, Any]:
        """The keywords of `estimate` that are not at their defaults, with rare values masked."""
        return changed_options(self.reading, self.mapping, self.result.settings)

    def options_for(self, digest: str) -> dict[str, Any]:
        """The keywords of `estimate` that repeat this analysis on the file with that digest."""
        options: dict[str, Any] = self.shown_options | self.hidden.options
        if digest != self.origin.digest:
            options.pop("last_row", None)  # It would silently cut off a longer file.
            if self.reading.table_options:
                options["table_options"] = {
                    label: {name: value for name, value in own.items() if name != "last_row"}
                    for label, own in self.reading.table_options.items()
                }
        return options

    def __repr__(self) -> str:
        return repr(self.result)


@dataclass(frozen=True, repr=False)
class Analysis(_Record):
    """A result with all that explains and reproduces it, and with no record in it.

    Attributes
    ----------
    sharing
        The analyst's own text, and what to hide.
    created, versions
        An ISO date, and each package's version.
    origin, reading, mapping
        The file, how it was read, and its columns' roles.
    result
        The estimate, whose ``settings`` are those of the analysis.
    description
        The counts of overlaps and of blanks.
    exploration
        Everything else that was tried. Group totals are in its ``groups``.
    hidden
        What disclosure control took out.

    Examples
    --------
    >>> import core, pandas as pd
    >>> table = pd.DataFrame({"a": [1, 1, 0], "b": [1, 0, 1], "n": [200, 300, 400]})
    >>> result = core.estimate(table, ["a", "b"], count="n", save="analysis.json")
    >>> analysis = core.open_analysis("analysis.json")
    >>> analysis.mapping.lists, round(analysis.result.headline.total)
    (('a', 'b'), 1500)
    """

    sharing: Sharing
    created: str
    versions: dict[str, str]
    origin: Origin
    reading: ReadOptions
    mapping: Mapping
    result: Result
    description: Description
    exploration: Exploration
    hidden: Hidden = field(default_factory=Hidden)

    @property
    def has_own_classifier(self) -> bool:
        """Whether a learner was a Python object, of which only a description is kept."""
        learner = self.result.settings.learner
        names = learner.values() if isinstance(learner, dict) else [learner]
        return any(name not in LEARNERS for name in names)


@dataclass(frozen=True, repr=False)
class LatentAnalysis(_Record):
    """As `Analysis`, for data whose only answer is from latent classes.

    Attributes
    ----------
    result
        The latent-class estimate. The other attributes are as in an `Analysis`.

    Examples
    --------
    >>> import core, pandas as pd
    >>> from core.latent import LatentSettings
    >>> from core.mapping import Mapping, prepare
    >>> from core.reading import ReadOptions
    >>> from core.report import Sharing, assemble_latent
    >>> table = pd.DataFrame({"a": [1, 1, 0], "b": [1, 0, 1], "c": [0, 1, 1], "n": [100] * 3})
    >>> roles = Mapping(lists=("a", "b", "c"), count="n")
    >>> result = core.LatentClasses(  # In practice it comes from `fit_latent_classes`.
    ...     total=500, se=40, lower=430, upper=590, observed=300, ess=5000, rhat=1.0,
    ...     converged=True, monte_carlo_errors=(1, 2, 3), draws=6400, lists=roles.lists,
    ...     list_labels=roles.lists, unit="people", settings=LatentSettings(), chains=32,
    ...     notices=(), steps=(),
    ... )  # fmt: skip
    >>> dataset = prepare(table, roles)
    >>> analysis = assemble_latent(table, ReadOptions(), roles, dataset, result, Sharing())
    >>> analysis.exploration.latent_classes.total
    500
    """

    sharing: Sharing
    created: str
    versions: dict[str, str]
    origin: Origin
    reading: ReadOptions
    mapping: Mapping
    result: LatentClasses
    description: Description
    hidden: Hidden = field(default_factory=Hidden)

    @property
    def exploration(self) -> Exploration:
        return Exploration(latent_classes=self.result)

    @property
    def has_own_classifier(self) -> bool:
        return False


AnyAnalysis = Analysis | LatentAnalysis


def changed_options(*layers: Any) -> dict[str, Any]:
    """The fields of these dataclasses that are not at their defaults."""
    return {
        each.name: getattr(layer, each.name)
        for layer in layers
        for usual in [type(layer)()]
        for each in fields(layer)
        if getattr(layer, each.name) != getattr(usual, each.name)
    }


def encodable(text: str) -> str:
    """``text`` without the stray surrogates that a terminal or a file name can hand over."""
    return text.encode(errors="replace").decode()
