"""Say which columns are the lists and which are details about each person."""

from core.language import msg
from pages.sections.column_details import choose_details, show_detail_options
from pages.sections.column_lists import choose_lists, show_list_options, show_record_options
from pages.sections.column_outcome import show_outcome
from pages.widgets.display import page_header, show_steps
from pages.widgets.guards import require_table

state = page_header(msg("Columns"), msg("We have filled in a guess. Correct whatever is wrong."))
require_table(state)

choose_lists(state)
choose_details(state)
dataset = show_outcome(state)

show_list_options(state)
show_detail_options(state)
show_record_options(state)
if dataset is not None:
    show_steps(dataset.steps)
