"""Example files, and a template for the user's own."""

from dataclasses import dataclass, replace
from functools import cache
from itertools import product

import pandas as pd

from ..language import msg
from ..mapping.roles import Mapping
from ..report.csv_files import to_csv

# Ball, Betts, Scheuren, Dudukovic and Asher (2002), in the order of the profiles 0001 to 1111.
KOSOVO_COUNTS = (306, 936, 123, 845, 31, 217, 32, 1131, 106, 228, 42, 177, 18, 181, 27)
KOSOVO_LISTS = ("EXH", "ABA", "OSCE", "HRW")


@dataclass(frozen=True, eq=False)
class Example:
    """A table to try Uncounted on.

    Attributes
    ----------
    title, description
        What the Start page says of it.
    file_name
        The name under which it is loaded.
    frame, mapping
        The table, and its columns' roles.
    true_size
        The number of people in all, which is known only for simulated populations.

    Examples
    --------
    >>> frame = pd.DataFrame({"a": [1, 0], "b": [1, 1]})
    >>> example = Example("Two people", "Invented.", "two.csv", frame, Mapping(lists=("a", "b")))
    >>> example.to_csv().decode("utf-8-sig").splitlines()
    ['a,b', '1,1', '0,1']
    """

    title: str
    description: str
    file_name: str
    frame: pd.DataFrame
    mapping: Mapping
    true_size: int | None = None

    def to_csv(self) -> bytes:
        return to_csv(self.frame)


@cache
def examples() -> tuple[Example, ...]:
    from ..simulation.populations import PaperPopulation
    from .population import ThreeListPopulation

    three, paper = ThreeListPopulation(), PaperPopulation(missing=0.25)
    kosovo = pd.DataFrame(list(product([0, 1], repeat=4))[1:], columns=list(KOSOVO_LISTS))
    return (
        Example(
            msg("Three lists, missing ages"),
            msg(
                "Invented deaths from a hospital, a survey and obituaries, which often give no age."
            ),
            "three-lists-example.csv",
            three.sample(seed=0),
            replace(
                three.mapping, list_labels={name: name.title() for name in three.mapping.lists}
            ),
            three.size,
        ),
        Example(
            msg("The paper's simulation"),
            msg("Invented people on two lists, with the region missing for a quarter of them."),
            "paper-example.csv",
            paper.sample(seed=0),
            replace(paper.mapping, list_labels={"list1": "List 1", "list2": "List 2"}),
            paper.size,
        ),
        Example(
            msg("Kosovo, 1999"),
            msg(
                "Killings on four lists, as counts published by Ball, Betts, Scheuren, Dudukovic "
                "and Asher (2002)."
            ),
            "kosovo-counts.csv",
            kosovo.assign(count=KOSOVO_COUNTS),
            Mapping(KOSOVO_LISTS, count="count", list_labels={"EXH": "Exhumations"}, unit="deaths"),
        ),
    )


def template_csv() -> bytes:
    """A few invented rows that show the layout: one row a person, one column a list.

    Returns
    -------
    bytes
        A CSV file.

    Examples
    --------
    >>> template_csv().decode("utf-8-sig").splitlines()[:2]
    ['id,hospital,survey,obituaries,sex,age', '1,1,0,0,female,34']
    """
    rows = [
        (1, 1, 0, 0, "female", 34),
        (2, 1, 1, 0, "male", 19),
        (3, 0, 0, 1, "male", None),
        (4, 0, 1, 1, "female", 7),
        (5, 1, 1, 1, "male", 52),
    ]
    columns = ["id", "hospital", "survey", "obituaries", "sex", "age"]
    return to_csv(pd.DataFrame(rows, columns=columns).astype({"age": "Int64"}))
