"""A result on the page: a sentence and a picture first, then the tables and the diagnostics."""

from collections.abc import Callable, Sequence

import streamlit as st

from core.charts.estimate import estimates_chart, recorded_chart
from core.errors import Fix
from core.estimation import Result
from core.explore import Reference
from core.language import joined, msg
from core.language.numbers import confidence, rounded
from core.latent import LatentClasses
from core.words import diagnostics as diagnostic_tables
from core.words import summary
from core.words.blanks import known_values
from pages.sections.estimate_settings import MODEL_NAMES
from pages.sections.other_assumptions import show_back_test
from pages.widgets.display import (
    download_table,
    show_chart,
    show_fixes,
    show_notices,
    show_text_table,
    show_verdict,
)
from pages.widgets.text import plain


def show_result(
    result: Result,
    references: Sequence[Reference] = (),
    true_size: int | None = None,
    offer: Fix | None = None,
    beside: Callable[[], None] | None = None,
) -> None:
    """``offer`` is the one step past the result's warnings, if there is one.

    ``beside`` shows how far the total moves under other assumptions.
    """
    notes = [notice for notice in result.notices if notice.severity == "note"]
    with st.container(border=True):
        show_headline(result)
        if offer:
            show_notices(notice for notice in notes if notice.code == "few_complete")
            show_fixes([offer], "offer")
            notes = [notice for notice in notes if notice.code != "few_complete"]
        if true_size:
            references = (*references, Reference(msg("True size"), true_size))
            st.markdown(plain(_against_truth(result, true_size)))
        if result.verdict != "unreliable":
            show_chart(recorded_chart(result), "recorded-and-unrecorded", result.sentence)
            if beside:
                beside()
            _assumptions(result)
            show_back_test(result)
        if counts := known_values(result):
            st.caption(plain(joined(counts)))
    show_notices(notes)

    if result.verdict == "unreliable":
        with st.expander(plain(msg("The unreliable numbers, for diagnosis only"))):
            _estimates_chart(result, references)
            show_text_table(summary.estimates_table(result))
            _download(result)
    else:
        st.header(plain(msg("Three ways to compute it")), anchor=False)
        st.markdown(plain(summary.why_headline(result)))
        _side_by_side(result)
        _estimates_chart(result, references)
        with st.expander(plain(msg("These as a table"))):
            show_text_table(summary.estimates_table(result))
        _download(result)
    _models(result)
    _diagnostics(result)


def show_headline(result: Result | LatentClasses) -> None:
    """The sentence with its verdict and warnings, so that the number is never seen without them."""
    with st.container(key="answer"):
        st.markdown(plain(result.sentence))
    show_verdict(
        result.verdict, summary.verdict_meaning(result) if isinstance(result, Result) else ""
    )
    show_notices(notice for notice in result.notices if notice.severity != "note")


def show_estimator_meanings() -> None:
    st.markdown(
        _titled(
            {summary.ESTIMATOR_LABELS[n]: text for n, text in summary.ESTIMATOR_MEANINGS.items()}
        )
    )


def _titled(points: dict[str, str], stop: str = ".") -> str:
    return "\n".join(f"- **{plain(title)}{stop}** {plain(text)}" for title, text in points.items())


def _against_truth(result: Result, true_size: int) -> str:
    if result.verdict == "unreliable":
        return msg("This example is invented, so its true size is known: {size}.", size=true_size)
    if result.headline.lower <= true_size <= result.headline.upper:
        return msg(
            "This example is invented, so its true size is known: {size}, inside the interval.",
            size=true_size,
        )
    return msg(
        "This example is invented, so its true size is known: {size}, outside the interval.",
        size=true_size,
    )


def _assumptions(result: Result) -> None:
    st.markdown(f"**{plain(msg('What this rests on'))}.** {plain(summary.UNCHECKABLE)}")
    st.markdown(_titled(summary.assumptions(result)))


def _side_by_side(result: Result) -> None:
    names, level = summary.estimator_order(result), confidence(result.settings.level)
    for column, name in zip(st.columns(len(names), border=True), names, strict=True):
        estimate = result.estimates[name]
        badge = f" :blue-badge[{plain(msg('Headline'))}]" * (name == result.headline.estimator)
        limits = summary.interval_text(estimate, result.observed)
        interval = msg("{level} interval {limits}", level=level, limits=limits)
        column.markdown(
            f"**{plain(summary.ESTIMATOR_LABELS[name])}**{badge}  \n"
            f"**{plain(rounded(estimate.total, estimate.se, result.observed))}**  \n"
            f"{plain(interval)}"
        )
        column.caption(plain(summary.ESTIMATOR_MEANINGS[name]))


def _estimates_chart(result: Result, references: Sequence[Reference]) -> None:
    alt = msg(
        "The adjusted, one-step and plug-in totals with their intervals, as in the table below"
    )
    show_chart(estimates_chart(result, references), "estimates", alt)


def _download(result: Result) -> None:
    download_table(result.tidy(), "estimates.csv", msg("Download the estimates as CSV"))


def _models(result: Result) -> None:
    st.header(plain(msg("Behind the number")), anchor=False)
    choice = result.choice
    st.markdown(plain(joined(summary.computation(result))))
    if result.verdict != "unreliable":
        with st.expander(plain(msg("The share recorded (ψ) and its inverse"))):
            show_text_table(diagnostic_tables.ratios_table(result))
    if choice:
        title = (
            msg("The models, and the others considered") if choice.candidates else msg("The models")
        )
        with st.expander(plain(title)):
            details = {MODEL_NAMES.get(name, name): text for name, text in choice.details.items()}
            st.markdown(_titled(details, ":"))
            if choice.candidates:
                show_text_table(diagnostic_tables.candidates_table(result))


def _diagnostics(result: Result) -> None:
    seen = result.diagnostics
    if seen is None:
        return
    with st.expander(plain(msg("Diagnostics for a statistician"))):
        st.markdown(f"**{plain(msg('Estimated probabilities, across the records'))}**")
        show_text_table(diagnostic_tables.probabilities_table(seen))
        st.markdown(f"**{plain(msg('Fit and stability'))}**")
        show_text_table(diagnostic_tables.checks_table(seen, result.one_step.se))
        title = msg("The most influential kinds of record.")
        st.markdown(f"**{plain(title)}** {plain(msg('These never go into an export.'))}")
        show_text_table(diagnostic_tables.influential_table(seen, result.list_labels))
