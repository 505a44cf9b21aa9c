"""What the user says each column means."""

from dataclasses import dataclass, field


@dataclass(frozen=True)
class Mapping:
    """The roles of a table's columns. Every field is also a keyword of `estimate`."""

    lists: tuple[str, ...] = ()
    always_observed: tuple[str, ...] = ()
    sometimes_missing: tuple[str, ...] = ()
    bins: dict[str, tuple[float, ...]] = field(default_factory=dict)
    categorical: tuple[str, ...] = ()
    count: str | None = None
    merge: dict[str, tuple[str, ...]] = field(default_factory=dict)
    list_labels: dict[str, str] = field(default_factory=dict)
    unit: str = "people"
