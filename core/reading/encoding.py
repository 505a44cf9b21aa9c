"""Which encoding a text file is in."""

import codecs
import re
from itertools import islice

from ..errors import FileError, Fix
from .cells import quoted
from .table import ENCODINGS

_BYTES_AT_ONCE = 2**20
_WORDS_JUDGED = 2_000
_PLAUSIBLE_SHARE = 0.9

# UTF-32's mark begins with UTF-16's, so it comes first.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_WORD_BEYOND_ASCII = re.compile(rb"(?<![A-Za-z])[A-Za-z]{0,40}+[\x80-\xff][A-Za-z\x80-\xff]{0,40}")
_PUNCTUATION = re.compile("[\xa0¡¿«»°ºª·´‘’“”–—…•€£§©®±×µ²³½،؛؟\u200e\u200f]")
_SYMBOL = re.compile("[´§©®±×µ²³½]")
_ACCENTED = "àáâãäåæçèéêëìíîïñòóôõöøœùúûüßšž"
_WESTERN = re.compile(
    rf"(?=.*[A-Za-z])(?:[A-Z{_ACCENTED.upper()}]*[a-z{_ACCENTED}]*)(?:[A-Z][a-z{_ACCENTED}]*)*+"
    r"|[àáéóúÀÁÉÓÑ]"
)
_ARABIC = re.compile("[\u0621-\u0652]+")


def choose_encoding(data: bytes, given: str | None) -> str:
    """The encoding in which all of ``data`` can be read."""
    encoding = given or _marked(data)
    if given and codecs.lookup(given).name == "utf-16":
        encoding = _marked(data) or "utf-16-le"
    line = _first_bad_line(data, encoding or "utf-8")
    if line is None:
        return encoding or "utf-8"
    if encoding:
        raise FileError(
            f"Line {line:,} cannot be read as {ENCODINGS.get(encoding, encoding)} text.",
            "Choose another encoding, or save the file again as “CSV UTF-8”.",
            "wrong_encoding",
            [Fix("Detect the encoding", {"encoding": None})] if given else [],
        )
    return _code_page(data, line)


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


def _code_page(data: bytes, line: int) -> str:
    """The code page in which the file's words look like words, if just one does."""
    found = islice(_WORD_BEYOND_ASCII.finditer(data), 50 * _WORDS_JUDGED)
    words = list(dict.fromkeys(match[0] for match in found))[:_WORDS_JUDGED]
    if any(map(_is_utf8_word, words)):
        raise FileError(
            f"The file is partly UTF-8, but line {line:,} is in another encoding, so the same "
            "word could be read as two.",
            "Retype the accented or Arabic letters from that line on, or export the file again.",
            "mixed_encodings",
        )
    readable = [name for name in ENCODINGS if "utf" not in name and not _first_bad_line(data, name)]
    shares = {
        name: sum(_looks_like_words(word.decode(name)) for word in words) / (len(words) or 1)
        for name in ("cp1252", "cp1256")
        if name in readable
    }
    best = [name for name, share in shares.items() if share == max(shares.values())]
    agree = len({b" ".join(words).decode(name) for name in best}) == 1
    if agree and shares[best[0]] >= _PLAUSIBLE_SHARE:
        return best[0]
    sample = b" ".join(words[:3])
    raise FileError(
        f"The file does not say which encoding it is in, and from line {line:,} on that matters.",
        "Choose the encoding in which the words look right, or save the file as “CSV UTF-8”.",
        "ambiguous_encoding",
        [
            Fix(f"{ENCODINGS[name]}: {quoted(sample.decode(name))}", {"encoding": name})
            for name in readable
        ],
    )


def _is_utf8_word(word: bytes) -> bool:
    # Short words of a code page can be valid UTF-8 by chance, but then spell nonsense.
    try:
        text = word.decode()
    except UnicodeDecodeError:
        return False
    return text.startswith("\ufeff") or (len(text) > 1 and _looks_like_words(text))


def _looks_like_words(text: str) -> bool:
    parts = _PUNCTUATION.sub(" ", text).split()
    if len(_SYMBOL.findall(text)) > 1:
        return False
    return all(_WESTERN.fullmatch(part) or _ARABIC.fullmatch(part) for part in parts)
