"""The pieces that pages are made of."""

from collections.abc import Callable, Iterable, Sequence
from html import escape
from typing import Any

import pandas as pd
import streamlit as st

from core.charts.description import Chart
from core.charts.direction import END, ISOLATE, RTL, reads_right_to_left
from core.charts.interactive import to_plotly
from core.errors import Fix, UncountedError
from core.estimation.ways_forward import LATENT_CLASSES
from core.language import figure, msg, msg_in, speaking, worded, worded_table
from core.language.notices import Notice
from core.report.csv_files import to_csv
from core.words.summary import VERDICT_MEANINGS
from pages.visitor.jobs import Job
from pages.visitor.language import visitor_language
from pages.visitor.latent import start_latent
from pages.visitor.state import State, current_state

from .navigation import PAGES, enter_through_app, go_to, page_link
from .text import plain

POLL_SECONDS = 0.5
MOST_COLUMNS_IN_VIEW = 6
FIT_LATENT_CLASSES = msg("Fit latent classes")
VERDICT_BADGES = {
    "stable": ("blue", "check_circle", msg_in("verdict", "Stable")),
    "caution": ("orange", "warning", msg_in("verdict", "Caution")),
    "unreliable": ("red", "block", msg_in("verdict", "Unreliable")),
}
DOWNLOAD_AS_CSV = msg("Download as CSV")


def page_header(title: str, lead: str = "") -> State:
    """Every page's first call. Returns the visitor's state."""
    enter_through_app()
    st.title(worded(title), anchor=False)
    if lead:
        st.markdown(worded(lead))
    return current_state()


def next_step(name: str, label: str | None = None, primary: bool = True) -> None:
    with st.container(key=f"next-step-{name}" if primary else None, width="content"):
        page_link(name, label or msg("Next: {page}", page=PAGES[name].title))


def show_error(error: UncountedError, key: str = "error") -> None:
    """The cause, the remedy and a button for each fix. ``key`` tells two on a page apart."""
    remedy = msg("These are the ways forward, soundest first.") if error.ways else error.remedy
    st.error(f"**{plain(error.cause)}**\n\n{plain(remedy)}", icon=":material/error:")
    if not error.ways:
        show_fixes(error.fixes, key)
    for number, way in enumerate(error.ways, 1):
        st.markdown(f"**{number}\\. {plain(way.title)}.** {plain(way.assumes)}")
        show_fixes(way.fixes, f"{key}-{way.code}")
        if way.code == LATENT_CLASSES and st.button(
            worded(FIT_LATENT_CLASSES), key=f"{key}-{way.code}"
        ):
            start_latent(current_state())
            go_to("estimate")


def show_fixes(fixes: Sequence[Fix], key: str) -> None:
    """A button for each fix, which makes its changes."""
    if fixes:
        with st.container(horizontal=sum(len(fix.label) for fix in fixes) < 100):
            for number, fix in enumerate(fixes):
                st.button(
                    plain(fix.label),
                    key=f"{key}-fix-{number}",
                    on_click=_apply_fix,
                    args=(fix.changes,),
                    wrap=True,
                )


def _apply_fix(changes: dict[str, Any]) -> None:
    try:
        current_state().apply(changes)
    except UncountedError as error:
        with speaking(visitor_language()):
            st.toast(plain(error.message))


def show_notices(notices: Iterable[Notice]) -> None:
    """What a reader must see, gravest first. Routine notices are left to `show_steps`."""
    notices = tuple(notices)
    for severity, box, icon in (
        ("unreliable", st.error, "block"),
        ("caution", st.warning, "warning"),
        ("note", st.info, "info"),
    ):
        if messages := [notice.message for notice in notices if notice.severity == severity]:
            box("\n\n".join(map(plain, messages)), icon=f":material/{icon}:")


def show_steps(steps: Sequence[Notice]) -> None:
    if steps:
        with st.expander(worded(msg("What we did to your file ({count})", count=len(steps)))):
            st.markdown(bullets([step.message for step in steps]))


def bullets(lines: Sequence[str]) -> str:
    """Plain lines as a Markdown list, or as a paragraph if there is only one."""
    return plain(lines[0]) if len(lines) == 1 else "\n".join(f"- {plain(line)}" for line in lines)


def show_points(points: dict[str, str]) -> None:
    """A list of plain texts, each under a short title."""
    lines = (f"- **{plain(title)}.** {plain(text)}" for title, text in points.items())
    st.markdown("\n".join(lines))


def show_verdict(verdict: str, meaning: str = "") -> None:
    """The verdict as a badge that does not rely on colour, with what it means."""
    colour, icon, name = VERDICT_BADGES[verdict]
    meaning = meaning or VERDICT_MEANINGS[verdict]
    st.markdown(f":{colour}-badge[:material/{icon}: {worded(name)}] {plain(meaning)}")


def show_chart(
    chart: Chart, name: str, alt: str = "", downloads: bool = True, wide: bool = False
) -> None:
    """A chart with its PNG and SVG downloads, which the browser draws by itself.

    ``name`` is unique on the page and names the downloaded file. ``alt`` replaces the chart's own
    text for screen readers. A ``wide`` chart scrolls sideways on a phone, where its labels would
    leave it no room.
    """
    config = {
        "displaylogo": False,
        "displayModeBar": True,
        "modeBarButtons": [["toImage"]],
        "toImageButtonOptions": {"filename": name, "scale": 2},
    }
    with st.container(key=f"chart-{name}", gap=None):
        key = f"{'wide-' * wide}figure-{name}"
        st.plotly_chart(to_plotly(chart), key=key, config=config, alt=worded(alt or chart.alt))
        if downloads:
            st.html(_chart_downloads())


def _chart_downloads() -> str:
    """See assets/chart_downloads.js."""
    buttons = (
        f'<button type="button" data-chart-format="{kind.lower()}" aria-label="{escape(label)}">'
        f"{kind}</button>"
        for kind in ("PNG", "SVG")
        for label in [worded(msg("Download this chart as {format}", format=kind))]
    )
    opening = escape(worded(msg("Download")))
    return f'<div class="chart-downloads">{opening} {"".join(buttons)}</div>'


def download(label: str, content: bytes | Callable[[], bytes], file_name: str, mime: str) -> None:
    """A download that does not rerun the page. A function is called only on the click."""
    st.download_button(
        worded(label),
        content,
        file_name,
        mime,
        key=f"download-{file_name}",
        on_click="ignore",
        icon=":material/download:",
    )


def download_table(frame: pd.DataFrame, file_name: str, label: str = DOWNLOAD_AS_CSV) -> None:
    shown = worded_table(frame)  # Now, since the click is served by a thread with no language.
    download(label, lambda: to_csv(shown), file_name, "text/csv")


def show_table(frame: pd.DataFrame, file_name: str | None = None) -> None:
    """A table with separators in its numbers, and its download if it has a ``file_name``."""
    frame = worded_table(frame)
    numeric = frame.select_dtypes("number").columns
    # The grid always starts at its left edge, so only one that fits can be turned about.
    turned = reads_right_to_left() and len(frame.columns) <= MOST_COLUMNS_IN_VIEW
    look = st.column_config.Column(alignment="right" if reads_right_to_left() else None)
    shown = frame.apply(_facing_right) if reads_right_to_left() else frame
    st.dataframe(
        (shown.iloc[:, ::-1] if turned else shown).style.format(_number, numeric, na_rep=""),
        hide_index=True,
        height="content" if len(frame) <= 16 else "auto",
        column_config=dict.fromkeys(frame.columns, look),
        placeholder="",
    )
    if file_name:
        download_table(frame, file_name)


def _facing_right(column: "pd.Series[Any]") -> "pd.Series[Any]":
    """The grid would run a message that opens with a Latin name from left to right."""
    if pd.api.types.is_numeric_dtype(column):
        return column
    return column.map(
        lambda cell: f"{RTL}{cell}{END}" if isinstance(cell, str) and ISOLATE.search(cell) else cell
    )


def _number(value: Any) -> str:
    """Streamlit's own format would follow the browser's language, not the visitor's choice."""
    decimals = f"{value:.3f}".partition(".")[2].rstrip("0")
    return worded(figure(value, f",.{len(decimals)}f"))


def show_text_table(frame: pd.DataFrame) -> None:
    """A few rows of text, named by the index, that wrap and that a screen reader can follow."""
    text = frame.map(plain).rename(index=plain, columns=plain)
    text = text.rename_axis(index=plain(frame.index.name) if frame.index.name else None)
    st.table(text, border="horizontal", hide_index=False)


def show_job(job: Job, name: str, partial: Callable[[tuple[Any, ...]], None] | None = None) -> None:
    """A job's progress with a Stop button, or why it ended early.

    While it runs, ``partial`` draws what it has published. When it ends the whole page reruns, and
    the page draws ``job.outcome`` or ``job.partial`` itself.
    """
    if job.running:
        st.fragment(_watch, run_every=POLL_SECONDS * (3 if partial else 1))(name, partial)
    elif job.error:
        show_error(job.error, key=name)
    elif job.stopped:
        st.info(worded(msg("Stopped before the end.")), icon=":material/stop_circle:")


def _watch(name: str, partial: Callable[[tuple[Any, ...]], None] | None) -> None:
    job = current_state().jobs.get(name)
    if job is None or not job.running:
        st.rerun()
    with speaking(visitor_language()):
        with st.container(horizontal=True, vertical_alignment="bottom"):
            st.progress(job.fraction, plain(job.doing))
            st.button(worded(msg("Stop")), key=f"stop-{name}", on_click=job.stop)
        if partial and job.partial:
            partial(job.partial)
