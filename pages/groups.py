"""Who are the unrecorded?"""

import streamlit as st

from core.charts.groups import group_shares_chart, group_totals_chart, is_over_time
from core.errors import UncountedError
from core.explore.groups import order_from
from core.explore.tables import groups_table
from core.groups.levels import CROSS, levels_of
from core.groups.membership import find_covariate
from core.groups.names import rounded_groups
from core.groups.sentences import members_lines
from core.language import joined, msg
from core.language.numbers import confidence
from pages.sections.exploration import (
    groups_of,
    pick,
    remembered,
    require_reliable_fit,
    show_sentence,
)
from pages.sections.sharing import may_download
from pages.widgets.controls import control
from pages.widgets.display import (
    download_table,
    next_step,
    page_header,
    show_chart,
    show_error,
    show_text_table,
)
from pages.widgets.guards import do_first, require_dataset
from pages.widgets.text import plain

state = page_header(
    msg("Groups"), msg("Who are the unrecorded? The total, divided by one column or two.")
)
dataset = require_dataset(state)
if not dataset.covariates:
    do_first(msg("Groups need a covariate, such as sex or age."), "columns", msg("Go to Columns"))
fit = require_reliable_fit(state)

left, middle, right = st.columns(3)
names, second = [each.name for each in dataset.covariates], ""
with left:
    column = pick(state, "by", msg("Divide by"), names)
if others := [name for name in names if name != column]:
    options = ["", *others]
    second = remembered(
        state,
        f"and-by-{column}",
        lambda value, key: control(
            middle.selectbox,
            msg("And by"),
            options,
            options.index(value) if value in options else 0,
            key=key,
            names={"": msg("No second column")},
        ),
        "",
    )
covariate = find_covariate(dataset, column)
levels = covariate.levels or ()
# Dates have but one order, whereas a year of months can begin anywhere.
if len(levels) > 1 and levels_of(covariate, dataset.counts).period in (None, "month_of_year"):
    orders, name = state.mapping.level_order, f"order-{column}"
    before = [each for each in state.choices.get(name, orders.get(column, ())) if each in levels]
    first = remembered(
        state,
        name,
        lambda value, key: control(
            right.multiselect,
            msg("Show first"),
            levels,
            [each for each in value if each in levels],
            key=key,
            placeholder=msg("Natural order"),
            help=msg(
                "The rest follow on from the last one you pick. For a year that begins in "
                "October, pick just 10."
            ),
        ),
        before,
    )
    if first != before:
        state.update(level_order={**orders, column: order_from(levels, first)})

try:
    with st.spinner(plain(msg("Dividing the total"))):
        table = groups_of(state, fit, f"{column}{CROSS}{second}" if second else column)
except UncountedError as error:
    show_error(error, key="groups")
    st.stop()

show_sentence(table.sentence, fit.result.verdict)
shareable = may_download(state, (group.known for group in table.groups.values()))
totals, shares = (st.container(), st.container()) if is_over_time(table) else st.columns([3, 2])
with totals:
    show_chart(group_totals_chart(table, dataset.unit), "group-totals", downloads=shareable)
with shares:
    show_chart(group_shares_chart(table), "group-shares", downloads=shareable)
level = confidence(fit.result.settings.level)
intervals = msg("The charts show {level} intervals.", level=level)
st.caption(plain(joined([intervals, table.note, *members_lines(table.joined)])))
show_text_table(rounded_groups(table.joined, fit.result))
if shareable:
    download_table(groups_table(table), "groups.csv")
next_step("classical")
