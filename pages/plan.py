"""Planning a study: the precision to expect, before the data exist."""

from typing import Any

import streamlit as st

from core.charts.planning import further_list_chart
from core.language import joined, msg
from core.planning import plan, words
from core.planning.study import LARGEST_POPULATION, MOST_CONTRAST, MOST_LISTS, MOST_MISSING
from pages.sections.exploration import remembered
from pages.widgets.controls import control
from pages.widgets.display import page_header, show_chart, show_points
from pages.widgets.text import plain

FIRST_SIZES = (3000, 2000, 1500)
SIZES_IN_A_ROW = 5

state = page_header(
    msg("Plan a study"),
    msg("Before the data exist: how precise would an estimate from your lists be?"),
)


def number(place: Any, label: str, first: int, lowest: int, highest: int, **look: Any) -> int:
    def widget(value: int, key: str) -> int:
        return int(control(place.number_input, label, lowest, highest, value, key=key, **look))

    return int(remembered(state, f"plan {label}", widget, first))


top = st.columns(SIZES_IN_A_ROW, vertical_alignment="bottom")
population = number(top[0], msg("People in all (guess)"), 20_000, 10, LARGEST_POPULATION, step=1000)
lists = number(top[1], msg("Number of lists"), len(FIRST_SIZES), 2, MOST_LISTS)
missing = number(
    top[2],
    msg("Incomplete (%)"),
    20,
    0,
    round(100 * MOST_MISSING),
    step=5,
    help=msg("The share of records that would lack a detail such as age."),
)
contrast = number(
    top[3],
    msg("Contrast"),
    1,
    1,
    MOST_CONTRAST,
    help=msg(
        "How uneven the recording is. At 2, half of the people have twice the others' odds of "
        "being on each list, as men and women might. At 1, everyone is alike."
    ),
)
wanted = number(
    top[4],
    msg("Wanted ± (%)"),
    20,
    1,
    100,
    help=msg("Half the width of the 95% interval, as a share of the people in all."),
)
sizes = []
for position in range(lists):
    if position % SIZES_IN_A_ROW == 0:
        row = st.columns(SIZES_IN_A_ROW)
    first = FIRST_SIZES[min(position, len(FIRST_SIZES) - 1)]
    place, label = (
        row[position % SIZES_IN_A_ROW],
        msg("People on list {number}", number=position + 1),
    )
    sizes.append(number(place, label, first, 1, LARGEST_POPULATION, step=100))

study = plan(population, sizes, missing / 100, wanted / 100, contrast)
with st.container(border=True):
    with st.container(key="answer"):
        st.markdown(plain(study.sentence))
    st.markdown(plain(joined(words.overlap(study))))

st.header(plain(msg("Is a further list needed?")), anchor=False)
st.markdown(plain(words.further(study)))
if ways := words.further_ways(study):
    show_points(ways)
    alt = msg("The margin of error against the size of a further list, for both ways to use it")
    show_chart(further_list_chart(study), "further-list", alt)
st.header(plain(msg("What this rests on")), anchor=False)
show_points(words.assumptions(study))
