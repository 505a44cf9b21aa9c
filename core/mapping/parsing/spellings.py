"""Which spellings of a category are one: surely, or so probably that it is worth asking.

Fuzzy matching, as in rapidfuzz, would also join Niger to Nigeria and PS 10 to PS 11. These rules
join only what differs in writing, and never in a letter or a digit.
"""

import re
import unicodedata
from collections.abc import Collection

from .column_names import suggests
from .vocabulary import FEMALE, MALE, category_key, fold, is_no, is_yes

# The marks of other scripts, such as Thai tones and Japanese voicing, make different letters.
_OPTIONAL_MARKS = re.compile("(?<=[a-z\u0370-\u03ff\u0620-\u064a])[\u0300-\u036f\u064b-\u065f]+")
_PLAIN_LETTERS = str.maketrans(
    {"đ": "d", "ł": "l", "ø": "o", "ı": "i", "œ": "oe", "æ": "ae", "ة": "ه", "ى": "ي", "ی": "ي"}
)
_BETWEEN_LETTERS = re.compile(r"(?<=[^\W\d_])[-_'.]+(?=[^\W\d_])")
_ROMAN_NUMERAL = re.compile("[ivx]+")
_LONGEST_UNDOTTED = 3
_SHORTEST_FULL_WORD = 4


def shared_meanings(keys: Collection[str], column: str) -> dict[str, str]:
    """For each `category_key`, what it shares with those that surely mean the same."""
    plain = {key: _without_accents(key) for key in keys}
    words = set(plain.values())
    sexes = _sexes(words)
    if suggests(column, "sex") or len(sexes) >= max(2, 0.75 * len(words)):
        return {key: sexes.get(word, word) for key, word in plain.items()}
    if all(is_yes(word) or is_no(word) or word in ("0", "1") for word in words):
        return {key: str(is_yes(word) or word == "1") for key, word in plain.items()}
    return plain


def _without_accents(key: str) -> str:
    letters = _OPTIONAL_MARKS.sub("", unicodedata.normalize("NFD", key))
    return _BETWEEN_LETTERS.sub("", letters).translate(_PLAIN_LETTERS)


def _sexes(words: set[str]) -> dict[str, str]:
    sexes = dict.fromkeys(words & MALE, "male") | dict.fromkeys(words & FEMALE, "female")
    # M is male beside F, but mujer beside H. With signs of both, it stays apart.
    mujer = bool(words & {"h", "hombre", "hombres", "mujer", "mujeres"})
    male = bool(words & {"f", "male", "masculino", "masculin", "homme", "femme"}) or not mujer
    if "m" in words and mujer != male:
        sexes["m"] = "female" if mujer else "male"
    elif "m" in words and "f" in words and "h" not in words:
        sexes["m"] = "male"
    return sexes


def find_abbreviations(labels: Collection[str]) -> dict[str, str]:
    """The labels that look like a short form of exactly one other, with that other."""
    words = {label: re.findall(r"[^\W_]+\.?", fold(label)) for label in labels}
    by_initial: dict[str, list[str]] = {}
    for label in filter(words.get, labels):
        by_initial.setdefault(words[label][0][0], []).append(label)
    found = {}
    for group in by_initial.values():
        for short in group:
            fuller = [
                full
                for full in group
                if _shortens(words[short], words[full]) or _is_initials(short, words[full])
            ]
            if len(fuller) == 1:
                found[short] = fuller[0]
    return {short: full for short, full in found.items() if full not in found}


def _shortens(short: list[str], full: list[str]) -> bool:
    if len(short) != len(full):
        return False
    differing = [(s, f) for s, f in zip(short, full, strict=True) if s.strip(".") != f.strip(".")]
    return bool(differing) and all(_shortens_word(*pair) for pair in differing)


def _shortens_word(short: str, full: str) -> bool:
    stem = short.rstrip(".")
    if not (stem.isalpha() and full.isalpha()) or _ROMAN_NUMERAL.fullmatch(full):
        return False
    if len(full) < max(_SHORTEST_FULL_WORD, len(stem) + 2):
        return False
    if short.endswith(".") or (len(stem) > 1 and not re.search("[^b-df-hj-np-tv-xz]", stem)):
        # St. for Saint, Gral. for General, Nth for North.
        return bool(re.match(".*".join(stem), full))
    return (
        len(stem) <= _LONGEST_UNDOTTED and full.startswith(stem) and not (stem[1:] and is_no(stem))
    )


def _is_initials(short: str, full: list[str]) -> bool:
    letters = re.sub(r"[. ]", "", category_key(short))
    if not (short.isupper() and letters.isalpha() and len(letters) >= 2):
        return False
    main = [word for word in full if len(word) > 3]
    return any(fold(letters) == "".join(word[0] for word in words) for words in (full, main))
