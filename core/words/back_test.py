"""The back-test in words."""

import math

import pandas as pd

from ..inference.answer import Answer
from ..inference.back_test import BackTest
from ..language import Message, figure, joined, listed, msg, plural, table_of
from ..language.notices import Notice
from ..language.numbers import confidence

NO_PROOF = msg(
    "This can neither confirm nor refute the assumption. It shows how much of the answer is "
    "carried over from the recorded to the unrecorded."
)


def ratio_text(ratio: float) -> Message:
    """A ratio to two digits."""
    ratio = float(f"{ratio:.2g}")
    decimals = 1 - math.floor(math.log10(ratio)) if ratio else 0
    return figure(ratio, f",.{max(decimals, 0)}f")


def by_label(result: Answer) -> dict[str, BackTest]:
    """The back-tests, keyed by what readers see for each list."""
    labels = dict(zip(result.lists, result.list_labels, strict=True))
    return {labels[name]: test for name, test in result.back_test.items()}


def leaning(tests: dict[str, BackTest], labels: tuple[str, ...]) -> list[Notice]:
    """The notice ``leans_on_assumption``, if some ratio lies far from 1."""
    far = [pair for pair in zip(labels, tests.values(), strict=False) if pair[1].is_far]
    if not far:
        return []
    message = [
        msg("The lists depend on each other strongly, so this total leans on the assumption."),
        _about(*max(far, key=lambda pair: pair[1].distance)),
        msg("Other reasonable assumptions can give totals far outside this interval."),
        msg("Try comparing them, and quote their range with the total."),
    ]
    return [Notice("leans_on_assumption", joined(message), "caution")]


def back_test_sentence(result: Answer) -> Message:
    """What the back-test found, or why there is none."""
    if len(result.lists) < 3:
        return msg(
            "With two lists no back-test exists: hiding one leaves a single list, which can "
            "predict nothing."
        )
    if not result.back_test:
        return msg("This analysis was saved without a back-test.")
    tests = by_label(result)
    ratios = sorted(test.ratio for test in tests.values() if test.ratio)
    sentences = [msg("Each list was hidden in turn, and its people predicted from other lists.")]
    if len(ratios) > 1 and ratio_text(ratios[0]) != ratio_text(ratios[-1]):
        sentences.append(
            msg(
                "Those lists really missed from {lowest} to {highest} times as many of them as "
                "their overlaps predict.",
                lowest=ratio_text(ratios[0]),
                highest=ratio_text(ratios[-1]),
            )
        )
    elif ratios:
        sentences.append(
            msg(
                "Those lists really missed {ratio} times as many of them as their overlaps "
                "predict.",
                ratio=ratio_text(ratios[0]),
            )
        )
    if far := [label for label, test in tests.items() if test.is_far]:
        sentences.append(
            msg("For {lists} the prediction is off by more than three times.", lists=listed(far))
        )
    if untested := len(tests) - len(ratios):
        sentences.append(
            plural(
                "For {count} list there is no ratio, because an overlap that it needs is empty.",
                "For {count} lists there is no ratio, because overlaps that they need are empty.",
                untested,
            )
        )
    return joined([*sentences, NO_PROOF])


def interval_text(test: BackTest) -> Message:
    """``1.4 to 2.0``, or the one limit that an empty overlap leaves."""
    if test.upper and test.lower:
        return msg("{lower} to {upper}", lower=ratio_text(test.lower), upper=ratio_text(test.upper))
    if test.upper:
        return msg("at most {upper}", upper=ratio_text(test.upper))
    if test.lower:
        return msg("at least {lower}", lower=ratio_text(test.lower))
    return msg("too little overlap")


def back_test_table(result: Answer) -> pd.DataFrame:
    """A row for each hidden list, rounded for reading."""
    labels = dict(zip(result.lists, result.list_labels, strict=True))
    rows = [
        (
            label,
            ratio_text(test.ratio) if test.ratio else "",
            interval_text(test),
            listed(labels[name] for name in test.predicted_from),
            msg("yes") if test.with_covariates else msg("no"),
        )
        for label, test in by_label(result).items()
    ]
    interval = msg("{level} interval", level=confidence(result.settings.level))
    columns = [msg("Hidden list"), msg("Missed ÷ predicted"), interval, msg("Predicted from")]
    frame = table_of(rows, [*columns, msg("With covariates")])
    return frame if result.choice else frame.iloc[:, :-1]


def _about(label: str, test: BackTest) -> Message:
    if test.ratio:
        return msg(
            "Among those on {name}, other lists missed {ratio} times as many as their overlaps "
            "predict.",
            name=label,
            ratio=ratio_text(test.ratio),
        )
    if test.upper:
        return msg(
            "Among those on {name}, other lists missed at most {ratio} times as many as their "
            "overlaps predict.",
            name=label,
            ratio=ratio_text(test.upper),
        )
    return msg(
        "Among those on {name}, other lists missed at least {ratio} times as many as their "
        "overlaps predict.",
        name=label,
        ratio=ratio_text(test.lower),
    )
