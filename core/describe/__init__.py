"""How the lists overlap and what is missing for whom, before anything is estimated."""

from .counts import Description, Tally, describe
from .findings import findings
from .tables import profile_table, tally_table

__all__ = ["Description", "Tally", "describe", "findings", "profile_table", "tally_table"]
