"""A column that says who is on a list."""

from dataclasses import dataclass

import numpy as np

from ...computing.arrays import Bools
from ...errors import Fix, MappingError
from ...language import joined, listed, msg, plural
from ..journal import Journal, quoted
from ..roles import Mapping, for_column
from .cells import Cells, Sheet
from .vocabulary import CROSSES, TICKS, fold, is_no, is_unknown_word, is_yes

_MOST_CODES_OFFERED = 4


@dataclass(frozen=True, eq=False)
class Answers:
    """What each distinct value of a list column says. ``unclear`` ones need the user's word."""

    cells: Cells
    yes: Bools
    no: Bools
    unknown: Bools
    unclear: Bools
    ticks_and_crosses: bool


def read_answers(cells: Cells) -> Answers:
    yes = (cells.numbers == 1) | cells.words_where(is_yes)
    no = (cells.numbers == 0) | cells.words_where(is_no)
    unknown = cells.words_where(is_unknown_word)
    ticks = cells.words_where(lambda word: fold(word) in TICKS)
    crosses = cells.words_where(lambda word: fold(word) in CROSSES)
    # An x marks a box, unless nothing else in the column could mean no. Beside a tick, a drawn
    # cross is as likely to mean no.
    if not yes.any() or no.any() or cells.records[-1]:
        yes |= cells.words_where(lambda word: fold(word) == "x") if ticks.any() else crosses
    unclear = cells.filled & ~(yes | no | unknown)
    return Answers(cells, yes, no, unknown, unclear, bool(ticks.any() and (crosses & yes).any()))


def plainly_on_list(sheet: Sheet, name: str) -> Bools:
    """The rows that say yes, for guessing. Unclear codes count as no."""
    cells = sheet.cells(name)
    on: Bools = read_answers(cells).yes[cells.position]
    return on


def read_list_columns(
    sheet: Sheet, names: list[str], mapping: Mapping, journal: Journal
) -> dict[str, Bools]:
    """For each of the columns ``names``, which rows are on that list."""
    by_list = [read_answers(sheet.cells(name)) for name in names]
    doubtful = [
        answers
        for answers in by_list
        if answers.unclear.any() and not for_column(mapping.on_list, answers.cells.name)
    ]
    by_codes: dict[tuple[str, ...], list[Answers]] = {}
    for answers in doubtful:
        by_codes.setdefault(tuple(_codes(answers)), []).append(answers)
    Journal(
        problems=[_ask_about_codes(same, mapping) for same in by_codes.values()]
    ).raise_problems()
    on_list = {}
    for answers in by_list:
        cells = answers.cells
        codes = for_column(mapping.on_list, cells.name)
        yes = _apply_codes(answers, codes, journal) if codes else answers.yes
        on_list[cells.name] = yes[cells.position]
        if answers.ticks_and_crosses and not codes:
            ticks = cells.texts(cells.words_where(lambda word: fold(word) != "x") & yes)
            journal.add(
                "ticks_and_crosses",
                msg(
                    "The list {name} holds both ticks and x. Both were read as on the list.",
                    name=cells.name,
                ),
                cells.count(yes),
                "note",
                [_codes_fix(msg("x means not on the list"), mapping, {cells.name: tuple(ticks)})],
            )
    _record_silences(by_list, on_list, journal)
    return on_list


def _apply_codes(answers: Answers, codes: tuple[str, ...], journal: Journal) -> Bools:
    cells = answers.cells
    yes = cells.matching(codes)
    others = cells.filled & ~yes & ~answers.unknown
    # A single other code is the opposite of the chosen one. More may have been overlooked.
    overlooked = (others & ~answers.no).sum() > 1 or (others & cells.words_where(is_yes)).any()
    journal.add(
        "list_codes",
        joined(
            [
                plural(
                    "In {column}, the codes you chose put {count} record on the list.",
                    "In {column}, the codes you chose put {count} records on the list.",
                    cells.count(yes),
                    column=cells.name,
                ),
                plural(
                    "{count} record with another code counted as not on it.",
                    "{count} records with another code counted as not on it.",
                    cells.count(others),
                ),
            ]
        ),
        cells.count(yes),
        "note" if overlooked else "routine",
    )
    return yes


def _record_silences(by_list: list[Answers], on_list: dict[str, Bools], journal: Journal) -> None:
    """Count the blanks and words for unknown that were read as not on the list."""
    blanks = {answers.cells.name: int(answers.cells.records[-1]) for answers in by_list}
    # Where a column also says no, a blank may have meant something else.
    beside_no = any(answers.no.any() and answers.cells.records[-1] for answers in by_list)
    journal.add(
        "list_blanks",
        plural(
            "{count} blank list cell counted as not on the list ({counts_by_list}).",
            "{count} blank list cells counted as not on the list ({counts_by_list}).",
            sum(blanks.values()),
            counts_by_list=_by_list(blanks),
        ),
        sum(blanks.values()),
        "note" if beside_no else "routine",
    )
    unknown, words = {}, set()
    for answers in by_list:
        cells = answers.cells
        chosen = answers.unknown.copy()
        chosen[cells.position[on_list[cells.name]]] = False
        unknown[cells.name] = cells.count(chosen)
        words.update(cells.texts(chosen))
    journal.add(
        "list_unknown_words",
        plural(
            "{count} list cell holding {values} counted as not on the list ({counts_by_list}).",
            "{count} list cells holding {values} counted as not on the list ({counts_by_list}).",
            sum(unknown.values()),
            values=quoted(sorted(words)),
            counts_by_list=_by_list(unknown),
        ),
        sum(unknown.values()),
        "note",
    )


def _by_list(counts: dict[str, int]) -> str:
    return joined((joined([name, count], ": ") for name, count in counts.items() if count), ", ")


def _codes_fix(label: str, mapping: Mapping, codes: dict[str, tuple[str, ...]]) -> Fix:
    return Fix(label, {"on_list": {**mapping.on_list, **codes}})


def _codes(answers: Answers) -> list[str]:
    return sorted(answers.cells.texts(answers.cells.filled & ~answers.unknown))


def _ask_about_codes(doubtful: list[Answers], mapping: Mapping) -> MappingError:
    """Ask about unclear columns that use the same codes."""
    answers = doubtful[0]
    cells, codes = answers.cells, _codes(answers)
    names = [other.cells.name for other in doubtful]
    choices: dict[str, list[str]] = {}
    if answers.yes.any() and answers.no.any() and answers.unclear.sum() <= _MOST_CODES_OFFERED:
        yes, unclear = cells.texts(answers.yes), cells.texts(answers.unclear)
        choices[msg("{values}: on the list", values=quoted(unclear))] = yes + unclear
        choices[msg("{values}: not on the list", values=quoted(unclear))] = yes
    elif len(codes) <= _MOST_CODES_OFFERED:
        choices = {
            msg("{values} means on the list", values=quoted([code])): [code] for code in codes
        }
    elif answers.no.any() and np.all(cells.numbers[answers.unclear] > 1) and len(codes) <= 50:
        choices[msg("Any number above 0 means on the list")] = cells.texts(cells.numbers > 0)
    same = msg("The same codes stand in {columns}.", columns=listed(names[1:])) if names[1:] else ""
    return MappingError(
        joined(
            [
                msg(
                    "The list column {column} is not yes/no: it holds {cells}.",
                    column=cells.name,
                    cells=cells.cite(answers.unclear),
                ),
                same,
            ]
        ),
        msg(
            "Say which codes mean “on the list”, correct the cells, or choose another column. "
            "Understood without asking are 1/0, yes/no, true/false, and a tick or x against a "
            "blank."
        ),
        "list_not_yes_no",
        [
            _codes_fix(label, mapping, dict.fromkeys(names, tuple(chosen)))
            for label, chosen in choices.items()
        ],
    )
