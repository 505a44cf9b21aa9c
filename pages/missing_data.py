"""How the lists overlap, and what is missing for whom."""

import streamlit as st

from core.charts.missingness import incomplete_chart, overlap_chart
from core.describe import describe, findings, profile_table, tally_table
from core.language import msg
from pages.sections.patterns import show_patterns
from pages.sections.sharing import may_download
from pages.widgets.display import bullets, next_step, page_header, show_chart, show_table
from pages.widgets.guards import require_dataset
from pages.widgets.text import plain

state = page_header(
    msg("Missing data"), msg("How your lists overlap, and what is missing for whom.")
)
dataset = require_dataset(state)
description = state.remember("description", state.data_key, lambda: describe(dataset))

with st.container(border=True):
    st.markdown(f"**{plain(msg('What stands out'))}**")
    st.markdown(bullets(findings(description)))

st.header(plain(msg("Who is on which lists")), anchor=False)
st.caption(
    plain(
        msg(
            "Each bar counts those on exactly the lists marked under it. Blue bars are the "
            "overlap: the smaller it is, the more the lists have missed."
        )
    )
)
show_chart(overlap_chart(description), "overlap", msg("Records in each combination of lists"))

st.header(plain(msg("Incomplete records, by list")), anchor=False)
if description.everyone.incomplete:
    st.caption(
        plain(msg("A record is incomplete if any of its sometimes-missing columns is blank."))
    )
    show_chart(
        incomplete_chart(list(description.profiles.values())),
        "incomplete-by-profile",
        msg("The share of incomplete records in each combination of lists"),
    )
else:
    st.caption(plain(msg("There are none.")))
with st.expander(
    plain(msg("These counts as a table")), expanded=bool(description.everyone.incomplete)
):
    show_table(profile_table(description), "profiles.csv")

if any(column.incomplete for column in description.by_column):
    st.header(plain(msg("Blanks, by column")), anchor=False)
    show_chart(
        incomplete_chart(description.by_column, msg("Share blank")),
        "blanks-by-column",
        msg("The share of blanks in each column"),
    )

show_patterns(state, dataset)

if description.everyone.incomplete and description.by_group:
    st.header(plain(msg("Incomplete records, by group")), anchor=False)
    st.caption(plain(msg("The estimate allows for gaps that differ by list and by these columns.")))
    tabs = st.tabs([plain(column) for column in description.by_group])
    for number, (tab, tallies) in enumerate(zip(tabs, description.by_group.values(), strict=True)):
        with tab:
            name = f"incomplete-by-group-{number + 1}"
            counts = (n for each in tallies for n in (each.people, each.incomplete, each.complete))
            shareable = may_download(state, counts)
            alt = msg("The share incomplete in each group")
            show_chart(incomplete_chart(tallies), name, alt, shareable)
            with st.expander(plain(msg("These counts as a table"))):
                show_table(tally_table(tallies, msg("Group")), f"{name}.csv" if shareable else None)

next_step("estimate")
