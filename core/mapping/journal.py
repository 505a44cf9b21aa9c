"""The record of what was done to the file, with the questions and problems met on the way."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field

from ..errors import Fix, MappingError
from ..language import Message, joined, listed, msg, plural
from ..language.notices import Notice, Severity
from ..reading.cells import quoted as quoted_cell
from .roles import EVERY_COLUMN, Mapping


def quoted(texts: Iterable[str], most: int = 4) -> str:
    """The first few of ``texts``, in quotation marks and cut short."""
    shown: list[str] = [quoted_cell(text) for text in texts]
    if len(shown) > most:
        shown[most:] = [plural("{count} more", "{count} more", len(shown) - most)]
    return listed(shown)


@dataclass(frozen=True)
class Question:
    """Something that may be a mistake and would change the total, which only the user can tell.

    ``code`` is one of `roles.QUESTIONS`, and ``about`` the columns or lists concerned. ``seen``
    and ``advice`` are whole sentences, and a report's first page stops at "Try".
    ``fixes`` come soundest first, and ``all_is_well`` labels
    the last answer, which changes nothing.
    """

    code: str
    about: Sequence[str]
    seen: str
    advice: str
    fixes: Sequence[Fix]
    all_is_well: str
    count: int | None = None


def _parts(text: str) -> list[str]:
    """What was joined to make ``text``, since a report leaves out the part that starts "Try"."""
    source = text.source if isinstance(text, Message) else text
    if isinstance(source, dict) and "joined" in source:
        return [Message(part) for part in source["joined"]]
    return [text]


def is_confirmed(mapping: Mapping, code: str, name: str) -> bool:
    """Whether the user has answered that question about that column or list with "all is well"."""
    return any(
        code in codes and given.casefold() in (name.casefold(), EVERY_COLUMN)
        for given, codes in mapping.confirm.items()
    )


class MappingProblems(MappingError):
    """Every problem of a mapping at once.

    It has the code of the first, and the causes, remedies and fixes of all. ``problems`` holds
    them one by one, and ``offers`` the open questions with their answers.
    """

    problems: tuple[MappingError, ...] = ()
    offers: tuple[tuple[Notice, Fix], ...] = ()


@dataclass
class Journal:
    """Steps travel into shared reports.

    So a step may quote a category, or count those who have it, only if the first column that it
    names is that one and its code is among `report.rare_values.VALUE_NOTICES`. Offers stay with the
    analyst, and may quote anything.
    """

    steps: list[Notice] = field(default_factory=list)
    offers: list[tuple[Notice, Fix]] = field(default_factory=list)
    problems: list[MappingError] = field(default_factory=list)

    def add(
        self,
        code: str,
        message: str,
        count: int | None = None,
        severity: Severity = "routine",
        offers: Iterable[Fix] = (),
    ) -> None:
        """Record a step, unless it concerned nothing."""
        if count != 0:
            step = Notice(code, message, severity, count)
            self.steps.append(step)
            self.offers.extend((step, fix) for fix in offers)

    def ask(self, question: Question, mapping: Mapping, harmless: bool = False) -> None:
        """An open question is a caution, so that no result is stable.

        It is a note once it is answered, or if it concerns too few people to matter (``harmless``).
        """
        code, confirm = question.code, mapping.confirm
        message = joined([question.seen, *_parts(question.advice)])
        if harmless:
            self.add(code, message, question.count, "note", question.fixes)
            return
        if all(is_confirmed(mapping, code, name) for name in question.about):
            about = {EVERY_COLUMN, *(name.casefold() for name in question.about)}
            rest = {
                name: kept
                for name, codes in confirm.items()
                if (kept := tuple(c for c in codes if c != code or name.casefold() not in about))
            }
            message = joined([question.seen, msg("You confirmed that this is as it should be.")])
            self.add(
                code, message, question.count, "note", [Fix(msg("Ask again"), {"confirm": rest})]
            )
            return
        answer = {name: (*confirm.get(name, ()), code) for name in question.about}
        fixes = [*question.fixes, Fix(question.all_is_well, {"confirm": confirm | answer})]
        self.add(code, message, question.count, "caution", fixes)

    def collect(self, error: MappingError) -> None:
        """Keep a problem for `raise_problems`."""
        self.problems.extend(error.problems if isinstance(error, MappingProblems) else [error])

    @contextmanager
    def collecting(self) -> Iterator[None]:
        """Collect a problem, and carry on to find the others."""
        try:
            yield
        except MappingError as error:
            self.collect(error)

    def raise_problems(self) -> None:
        """Raise `MappingProblems` if any were collected."""
        problems = tuple({problem.cause: problem for problem in self.problems}.values())
        if not problems:
            return
        together = MappingProblems(
            joined((problem.cause for problem in problems), "\n"),
            joined(dict.fromkeys(problem.remedy for problem in problems), "\n"),
            problems[0].code,
            [fix for problem in problems for fix in problem.fixes],
        )
        together.problems = problems
        together.offers = tuple(pair for pair in self.offers if pair[0].severity == "caution")
        raise together
