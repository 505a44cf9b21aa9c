"""Charts of the groups of one covariate. A thin group gets its row, but no estimate."""

from ..explore import GroupTable
from .description import Axis, Chart, Mark, Points
from .layouts import recorded_bars


def group_totals_chart(table: GroupTable, unit: str) -> Chart:
    """Recorded and unrecorded in each group, with the total's interval."""
    groups = table.groups.values()
    return recorded_bars(
        "The recorded and the unrecorded in each group.",
        _rows(table),
        [group.recorded for group in groups],
        [None if group.thin else group.headline for group in groups],
        Axis(unit[:1].upper() + unit[1:]),
    )


def group_shares_chart(table: GroupTable) -> Chart:
    """The share of each group that the lists recorded."""
    shares = [
        None if group.thin else group.headline.share_recorded for group in table.groups.values()
    ]
    marks = [Mark(row, s.value, (s.lower, s.upper)) for row, s in enumerate(shares) if s]
    values = Axis("Share recorded", "share", limits=(0, 1))
    alt = "The share of each group that was recorded."
    return Chart(alt, _rows(table), values, [Points(marks)], horizontal=True)


def _rows(table: GroupTable) -> Axis:
    names = [f"{name} (too thin)" if group.thin else name for name, group in table.groups.items()]
    return Axis(names=names, wrap=24)
