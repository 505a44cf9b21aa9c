"""Which encoding a text is in."""

import codecs
import re
from itertools import islice

from ...errors import FileError, Fix
from ...language import msg
from ..cells import quoted
from ..table import ENCODINGS
from .code_pages import rank_code_pages, spells_words

_BYTES_AT_ONCE = 2**20
_WORDS_JUDGED = 2_000

# UTF-32's mark begins with UTF-16's, so it comes first.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_WORD_BEYOND_ASCII = re.compile(rb"(?<![A-Za-z])[A-Za-z]{0,40}+[\x80-\xff][A-Za-z\x80-\xff]{0,40}")


def choose_encoding(data: bytes, given: str | None, by_line: bool = True) -> str:
    """The encoding in which all of ``data`` can be read.

    ``by_line`` says that the lines of ``data`` are those of the file, so that errors may cite them.
    """
    encoding = given or _marked(data)
    if given and codecs.lookup(given).name == "utf-16":
        encoding = _marked(data) or "utf-16-le"
    line = _first_bad_line(data, encoding or "utf-8")
    if line is None:
        return encoding or "utf-8"
    if encoding:
        label = ENCODINGS.get(encoding, encoding)
        raise FileError(
            msg("Line {line} cannot be read as {encoding} text.", line=line, encoding=label)
            if by_line
            else msg("The file's text cannot be read as {encoding}.", encoding=label),
            msg("Choose another encoding, or save the file again as “CSV UTF-8”."),
            "wrong_encoding",
            [Fix(msg("Detect the encoding"), {"encoding": None})] if given else [],
        )
    words = _words(data)
    if by_line and any(map(_is_utf8_word, words)):
        raise FileError(
            msg(
                "The file is partly UTF-8, but line {line} is in another encoding, so the same "
                "word could be read as two.",
                line=line,
            ),
            msg(
                "Retype the accented or Arabic letters from that line on, or export the file again."
            ),
            "mixed_encodings",
        )
    return _code_page(data, words)


def overrides_utf8(data: bytes, encoding: str) -> bool:
    """Whether a code page was chosen for words in UTF-8, as when a newer export has changed."""
    return (
        not codecs.lookup(encoding).name.startswith("utf")
        and any(map(_is_utf8_word, _words(data)))
        and _first_bad_line(data, "utf-8") is None
    )


def _marked(data: bytes) -> str | None:
    """The wide encoding that a byte-order mark or the pattern of zero bytes gives away."""
    for mark, encoding in _MARKS.items():
        if data.startswith(mark):
            return encoding
    head = data[:4096]
    even, odd = head[0::2].count(0), head[1::2].count(0)
    if max(even, odd) > max(len(head) / 20, 10 * min(even, odd)):
        return "utf-16-le" if odd > even else "utf-16-be"
    return None


def _first_bad_line(data: bytes, encoding: str) -> int | None:
    decoder = codecs.getincrementaldecoder(encoding)()
    for start in range(0, len(data), _BYTES_AT_ONCE):
        end = start + _BYTES_AT_ONCE
        try:
            decoder.decode(data[start:end], final=end >= len(data))
        except UnicodeError as error:
            stop = start + getattr(error, "start", 0)
            return max(data.count(b"\n", 0, stop), data.count(b"\r", 0, stop)) + 1
    return None


def _words(data: bytes) -> list[bytes]:
    """The first distinct words that the encoding matters to."""
    found = islice(_WORD_BEYOND_ASCII.finditer(data), 50 * _WORDS_JUDGED)
    return list(dict.fromkeys(match[0] for match in found))[:_WORDS_JUDGED]


def _code_page(data: bytes, words: list[bytes]) -> str:
    readable = [name for name in ENCODINGS if "utf" not in name and not _first_bad_line(data, name)]
    ranked, sure = rank_code_pages(words, readable)
    if sure:
        return ranked[0]
    # The preview shows first the words on which the likeliest two differ.
    telling = sorted(words, key=lambda word: len({word.decode(name) for name in ranked[:2]}) < 2)
    sample = b", ".join(telling[:3])
    raise FileError(
        msg(
            "The file does not say which encoding it is in, and its words can be read in several "
            "ways."
        ),
        msg("Choose the encoding in which the words look right, or save the file as “CSV UTF-8”."),
        "ambiguous_encoding",
        [
            Fix(
                msg(
                    "{encoding}: {words}",
                    encoding=ENCODINGS[name],
                    words=quoted(sample.decode(name)),
                ),
                {"encoding": name},
            )
            for name in ranked
        ],
    )


def _is_utf8_word(word: bytes) -> bool:
    # Short words of a code page can be valid UTF-8 by chance, but then spell nonsense.
    try:
        text = word.decode()
    except UnicodeDecodeError:
        return False
    return text.startswith("\ufeff") or (len(text) > 1 and spells_words(text))
