"""What a report says about one table of groups."""

from collections.abc import Iterator
from functools import partial

from ..charts.groups import group_totals_chart, is_over_time
from ..estimation import Result
from ..explore import GroupTable, tables
from ..groups.names import columns_name, rounded_groups
from ..groups.sentences import members_lines
from ..language import msg
from .blocks import Chart, Heading, Part, TableBlock

MOST_GROUPS_DRAWN = 30


def group_blocks(table: GroupTable, result: Result, sentence: str) -> Iterator[Part]:
    """The ``sentence``, the chart, and the table, which only the workbook has unrounded."""
    named = [group for group in table.joined if group.blocks]
    by = columns_name(named) if named else table.column
    yield Heading(msg("By {column}", column=by), 3)
    yield sentence
    if named and (is_over_time(table) or len(named) <= MOST_GROUPS_DRAWN):
        alt = msg("The recorded and the estimated total in each group of {column}.", column=by)
        yield Chart(partial(group_totals_chart, table, result.unit), alt)
    shown = rounded_groups(table.joined, result).rename_axis(msg("Group"))
    name = msg("Groups by {column}", column=by)
    yield TableBlock(name, tables.groups_table(table), [shown], table.note)
    yield table.note
    if members := members_lines(table.joined):
        yield list(members)
