"""Keeping the order of text that mixes the two directions of writing.

Unicode's isolates fence off a name or a number. Messages bring their own in Arabic; `fenced` adds
those that other text needs, and `with_marks` rewrites them for programs that know no isolates.
"""

import re
from collections.abc import Iterator

from ..language import RIGHT_TO_LEFT, Message, current_language, worded

LTR, RTL, OWN, END = "\u2066", "\u2067", "\u2068", "\u2069"
ISOLATE = re.compile("([\u2066-\u2069])")
MARKS = {False: "\u200e", True: "\u200f"}

_LETTERS = "\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc"
# A number inside the run, or at the end of a name, is part of that name.
_RUN = re.compile(rf"[{_LETTERS}](?:[{_LETTERS} \d]*[{_LETTERS}])?(?: ?\d+(?=”|$))?")
# These have no place in XML, or would turn the text around them about.
_CONTROL = re.compile("[\x00-\x08\x0e-\x1f\x7f-\x9f\u202a-\u202e\ud800-\udfff\ufffe\uffff]")
_BREAK = re.compile("[\t-\r\u2028\u2029]+")


def isolate_direction(text: str) -> str:
    """Fence off Arabic and Hebrew, which would otherwise reorder the numbers around them."""
    if _RUN.search(text) and not re.search("[A-Za-z]", text):
        return f"{RTL}{text}{END}"
    return _RUN.sub(f"{RTL}\\g<0>{END}", text)


def reads_right_to_left() -> bool:
    """Whether the current language does."""
    return current_language() in RIGHT_TO_LEFT


def opens_right_to_left(text: str) -> bool:
    """Whether the first letter of ``text`` is Arabic or Hebrew."""
    return bool(_RUN.match(next(filter(str.isalpha, text), "")))


def cleaned(text: str) -> str:
    """``text`` on one line, without control characters."""
    return _BREAK.sub(" ", _CONTROL.sub("", text))


def fenced(text: object) -> str:
    """``text`` in the current language, on one line, and safe to set in its direction."""
    return fenced_line(worded(text), isinstance(text, Message))


def fenced_line(line: str, is_message: bool) -> str:
    """As `fenced`, for a line that is worded already."""
    line = cleaned(line)
    if not reads_right_to_left():
        return isolate_direction(ISOLATE.sub("", line))
    line = next(balanced([line]))
    own = "".join(piece for piece, depth, _ in pieces(line, True) if not depth)
    letters = [bool(_RUN.match(letter)) for letter in own if letter.isalpha()]
    if is_message:  # A translation may hold Latin terms, or only places.
        translated = any(letters) or (own != line and not letters)
    else:
        translated = 2 * sum(letters) > len(letters)
    if translated or not line:
        return line
    # A Latin name, a bare number, or a sentence that has no translation.
    return f"{LTR}{line if own != line else isolate_direction(line)}{END}"


def balanced(lines: list[str]) -> Iterator[str]:
    """Each line with its isolates closed, and opened again on the next where they run on."""
    opened: list[str] = []
    for line in lines:
        kept = opened.copy()
        for piece in ISOLATE.split(line):
            if piece == END and not opened:
                continue
            if piece == END:
                opened.pop()
            elif piece in (LTR, RTL, OWN):
                opened.append(piece)
            kept.append(piece)
        yield "".join(kept) + END * len(opened)


def pieces(text: str, right_to_left: bool) -> Iterator[tuple[str, int, bool]]:
    """The text between isolates, each with its depth and whether it runs from right to left."""
    directions, parts = [right_to_left], ISOLATE.split(text)
    for place, part in enumerate(parts):
        if part == END:
            directions = directions[:-1] or directions
        elif part in (LTR, RTL, OWN):
            directions.append(opens_right_to_left(parts[place + 1]) if part == OWN else part == RTL)
        elif part:
            yield part, len(directions) - 1, directions[-1]


def with_marks(text: str, right_to_left: bool) -> tuple[bool, list[tuple[str, bool]]]:
    """The direction of a paragraph and its runs, for Word and Excel, which show isolates as boxes.

    Direction marks on both sides of each border keep the order that the isolates gave.
    """
    found = list(pieces(text, right_to_left))
    outermost = min((depth for _, depth, _ in found), default=0)
    base = next((way for _, depth, way in found if depth == outermost), right_to_left)
    runs = []
    for piece, depth, way in found:
        if depth == outermost:
            runs.append((piece, way))
        else:
            outer, inner = (MARKS[base], base), MARKS[way]
            runs += [outer, (f"{inner}{piece}{inner}", way), outer]
    return base, runs
