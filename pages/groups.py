"""Who are the unrecorded?"""

import streamlit as st

from core.charts.groups import group_shares_chart, group_totals_chart
from core.explore import group_table
from core.explore.groups import in_shown_order, order_from
from core.explore.tables import groups_table
from core.inference.groups_membership import find_covariate
from core.wording import confidence
from pages.parts.exploration import findings, pick, remembered, require_reliable_fit, show_sentence
from pages.parts.sharing import may_download
from pages.shared.guards import do_first, require_dataset
from pages.shared.text import plain
from pages.shared.widgets import next_step, page_header, show_chart, show_table

state = page_header("Groups", "Who are the unrecorded? The total, divided by one of your columns.")
dataset = require_dataset(state)
if not dataset.covariates:
    do_first("Groups need a covariate, such as sex or age.", "columns", "Go to Columns")
fit = require_reliable_fit(state)

left, right = st.columns(2)
with left:
    column = pick(state, "by", "Divide by", [each.name for each in dataset.covariates])
levels = find_covariate(dataset, column).levels or ()
if len(levels) > 1:
    orders, name = state.mapping.level_order, f"order-{column}"
    before = [each for each in state.choices.get(name, orders.get(column, ())) if each in levels]
    first = remembered(
        state,
        name,
        lambda value, key: right.multiselect(
            "Show first",
            levels,
            [each for each in value if each in levels],
            key=key,
            placeholder="Natural order",
            help="The rest follow on from the last one you pick. For a year that begins in "
            "October, pick just 10.",
        ),
        before,
    )
    if first != before:
        state.update(level_order={**orders, column: order_from(levels, first)})

tables = findings(state)["groups"]
if column not in tables:
    with st.spinner("Dividing the total"):
        tables[column] = group_table(fit, column)
table = in_shown_order(tables[column], state.dataset)

show_sentence(table.sentence, fit.result.verdict)
shareable = may_download(state, (group.known for group in table.groups.values()))
totals, shares = st.columns([3, 2])
with totals:
    chart = group_totals_chart(table, dataset.unit)
    show_chart(chart, "group-totals", "The recorded and unrecorded in each group", shareable)
with shares:
    chart = group_shares_chart(table)
    show_chart(chart, "group-shares", "The share recorded in each group", shareable)
st.caption(f"Lines are {confidence(fit.result.settings.level)} intervals. {plain(table.note)}")
show_table(groups_table(table), "groups.csv" if shareable else None)
next_step("classical")
