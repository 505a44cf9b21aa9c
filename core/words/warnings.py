"""The notices that stand beside an estimate."""

from collections.abc import Sequence

from ..inference.blank_check import BlankDependence
from ..inference.strain import Strain
from ..inference.verdict import DEPENDENT_BLANKS, past_limits
from ..language import figure, joined, listed, msg, plural
from ..language.notices import Notice
from ..mapping.dataset import Dataset
from ..settings import HeadlineName, Missingness

NAMED_PAIRS = 3
SIMPLER = msg("Try wider bins, fewer covariates or stronger shrinkage.")

STEADIED = Notice(
    "steadied",
    joined(
        [
            msg(
                "The answer hung on a few records, so differences between kinds of people were "
                "played down to steady it. If those differences are real, the total is too low "
                "and the interval too narrow."
            ),
            msg("Try wider bins or fewer covariates."),
        ]
    ),
    "caution",
)
FEWER_LISTS_USED = Notice(
    "fewer_lists",
    msg(
        "Merging lists, or making the assumption among some of them, changes what is assumed. "
        "Another such choice can give a total outside this interval, so try more than one and "
        "report them all."
    ),
)
PARTIAL_ADJUSTMENT = Notice(
    "partial_adjustment",
    msg(
        "With a classifier of your own, the adjusted estimate corrects for noise in the models but "
        "not for over-smoothing, and its interval can be too narrow."
    ),
)
WHAT_FOLLOWS = {
    "by-pattern": msg(
        "This estimate allows for that, because it uses every known value. The paper's "
        "all-or-nothing rule would not."
    ),
    "all-or-nothing": joined(
        [
            msg(
                "This speaks against what the all-or-nothing rule assumes, so the total may be off "
                "by more than its interval shows."
            ),
            msg("Try the pattern-by-pattern rule, which allows for it."),
        ]
    ),
}


def warnings_from(strain: Strain, lists: int, headline: HeadlineName) -> list[Notice]:
    """A notice for every sign past a limit, the gravest first."""
    notices = []
    for code, severity in past_limits(strain.values, headline).items():
        said = _warnings(strain.values[code], strain.columns.get(code, ""), lists)
        if headline == "one-step":
            said["large_adjustment"] = joined(
                [
                    msg(
                        "Errors in the models have probably shifted the one-step total by "
                        "{errors} standard errors.",
                        errors=figure(strain.values[code], ".1f"),
                    ),
                    msg("Try the adjusted headline, which allows for this."),
                ]
            )
        notices.append(Notice(code, said[code], severity))
    return notices


def _warnings(value: float, column: str, lists: int) -> dict[str, str]:
    """What each sign says, were ``value`` its own."""
    share, errors = figure(value, ".0%"), figure(value, ".1f")
    thin_profile = msg(
        "The rarest combination of lists that the estimate needs has very few complete records "
        "({number}), and the answer hangs on that count.",
        number=figure(value, ".0f"),
    )
    imprecise = msg(
        "The standard error is {share} of the estimated number unrecorded, so these data say "
        "little about that number.",
        share=share,
    )
    dominant = msg("One single record accounts for {share} of the uncertainty.", share=share)
    floored = msg(
        "{share} of the unrecorded come from kinds of record whose estimated probabilities were so "
        "small that they had to be raised to a floor.",
        share=share,
    )
    return {
        "thin_profile": joined([thin_profile, more_overlap(lists)]),
        "imprecise": joined([imprecise, more_overlap(lists)]),
        "dominant_record": joined([dominant, SIMPLER]),
        "many_floored": joined([floored, SIMPLER]),
        "isolated_category": joined(
            [
                msg(
                    "In one category or range of {column}, people are on several lists only "
                    "{share} as often as "
                    "elsewhere. Either it stands for “unknown”, or the lists say very little "
                    "about that group.",
                    column=column,
                    share=share,
                ),
                msg("Try treating it as missing, or pooling it with another."),
            ]
        ),
        "thin_corner": joined(
            [
                msg(
                    "In one category or range of {column}, only a handful of people are on "
                    "several lists, {share} as "
                    "many as would be expected. Many more of that group may be unrecorded than "
                    "the models allow, so "
                    "the total may be too low.",
                    column=column,
                    share=share,
                ),
                msg("Try giving the group a band of its own."),
            ]
        ),
        "thin_categories": joined(
            [
                msg(
                    "{share} of the unrecorded are in categories of {column} in which only a "
                    "handful of people are on "
                    "several lists. Differences between them are played down, so the total may be "
                    "too low.",
                    column=column,
                    share=share,
                ),
                msg("Try pooling categories that are recorded alike, or wider bins."),
            ]
        ),
        "rarely_complete": joined(
            [
                msg(
                    "Some kinds of record are complete only {share} of the time, so a few "
                    "complete records stand in "
                    "for very many.",
                    share=figure(value, ".1%"),
                ),
                msg("Try leaving out the column that is most often blank."),
            ]
        ),
        "seed_noise": joined(
            [
                msg(
                    "Another seed would move the answer by about {errors} standard errors.",
                    errors=errors,
                ),
                msg("Try more repeats or more folds."),
            ]
        ),
        "large_adjustment": joined(
            [
                msg(
                    "The adjustment for errors in the models is {errors} standard errors, which "
                    "is more than it can "
                    "be relied on to put right.",
                    errors=errors,
                ),
                msg("Try the auto learner, more folds or fewer covariates."),
            ]
        ),
        "missed_pattern": joined(
            [
                msg(
                    "The lists overlap differently for some kinds of people than the models "
                    "allow, which puts the total off by about {errors} standard errors.",
                    errors=errors,
                ),
                msg(
                    "Try bands or categories in place of a number, with an edge wherever "
                    "recording changes sharply, or another learner."
                ),
                msg(
                    "Try one part of the file at a time if two columns have many categories, such "
                    "as district and month."
                ),
            ]
        ),
        "poor_fit": joined(
            [
                msg(
                    "The default logistic learner fits held-out records better than these models, "
                    "and its adjusted "
                    "total differs by {errors} standard errors.",
                    errors=errors,
                ),
                msg("Try the auto learner, or less shrinkage."),
            ]
        ),
    }


def about_blanks(
    dataset: Dataset, dependent: Sequence[BlankDependence], rule: Missingness
) -> list[Notice]:
    """Notices on blanks in always-known columns, and on blanks that go with known values."""
    notices = [
        Notice(
            "blank_always_observed",
            plural(
                "“{column}” is blank in {count} record. That record is kept, as one more pattern "
                "of blanks, and no value is filled in.",
                "“{column}” is blank in {count} records. Those records are kept, as one more "
                "pattern of blanks, and no value is filled in.",
                blanks,
                column=column.name,
            ),
            count=blanks,
        )
        for column in dataset.always_observed
        if (blanks := int(dataset.counts[column.blank].sum()))
    ]
    if dependent:
        seen = [
            msg(
                "Among otherwise similar people on the same lists, whether “{blank}” is blank "
                "depends on the value of “{known}”.",
                blank=one.blank,
                known=one.known,
            )
            for one in dependent[:NAMED_PAIRS]
        ]
        message = joined([*seen, WHAT_FOLLOWS[rule]])
        notices.append(Notice("blanks_depend_on_values", message, DEPENDENT_BLANKS[rule]))
    return notices


def few_complete(columns: Sequence[str]) -> Notice:
    message = msg(
        "So few records are complete because of the blanks in {columns}. Try leaving out "
        "{columns}: every combination of lists would then have enough.",
        columns=listed(msg("“{name}”", name=name) for name in columns),
    )
    return Notice("few_complete", message)


def more_overlap(lists: int) -> str:
    """What to try when too few people are on several lists."""
    if lists > 2:
        return msg("Try merging small lists, or make the assumption among fewer lists.")
    return msg(
        "Try adding a list if there is another, and check that the linkage missed no matches."
    )


def below_recorded(lists: int) -> Notice:
    broken = msg(
        "The estimate is no larger than the number actually recorded, so the computation has "
        "broken down."
    )
    return Notice("below_recorded", joined([broken, SIMPLER, more_overlap(lists)]), "unreliable")
