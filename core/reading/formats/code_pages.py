"""Which old code page a few words are in.

A table has little text, on which a statistical detector often ties: it rates Foèa as highly as
Foča. So each reading is first checked against the spelling of the languages that use its page.
"""

import re
from dataclasses import dataclass
from itertools import pairwise

_PLAUSIBLE_SHARE = 0.9
# The detector's coherence runs from 0 to 1, and is 0 where there are too few letters to judge.
_COHERENT, _CLEAR_LEAD = 0.3, 0.15
_LITTLE_CHAOS = 0.1
_FEWEST_WORDS = 3
_MOST_OFFERED = 5
# The pages of the dashboard's own languages, which need no more than to read well.
_EXPECTED = ("cp1252", "cp1256")

_PUNCTUATION = re.compile(
    "[\xa0¡¿«»°·´‘’“”„–—…•€§©®±×µ²½،؛؟]|(?<![A-Za-z])[\u200e\u200f]|^£$|[ºª³]$"
)
_SYMBOL = re.compile("[´§©®±×µ²³½]")
_CONSONANT = "[b-df-hj-np-tv-z]"
# Where Western languages have a letter that is another in the Central European or Turkish page.
_WESTERN = (
    rf"(?=.*[a-z])(?:[a-zàáäçéêëìíïòóôöùúûüßœå]|â(?!j)|î(?=[lmntc])|ñ(?=[aeiouáéíóú])|ã(?=[eios]|$)|õ(?=e)"
    rf"|è(?={_CONSONANT}{{1,3}}u?e|s?$)|[æø](?=[a-z]))+|[àáéèóúñ]"
)
_CENTRAL = (
    "[a-zčćđšž]+|(?:[a-ząćęłóśźż]|ń(?![aeiouy]))+|[a-záäčďéěíĺľňóôŕřšťúůýž]+|[a-záéíóöőúüű]+"
    "|[a-zăâîşţ]+|[a-zçë]+"
)
_CYRILLIC = "[а-яёђѓєѕіїјљњћќўџґ]+"
_SPELLINGS = {
    page: re.compile(pattern)
    for pattern, pages in {
        _WESTERN: ("cp1252", "mac-roman", "cp850"),
        f"[\u0621-\u0652]+|{_WESTERN}": ("cp1256",),
        f"(?=.*[a-z])(?:{_CENTRAL})": ("cp1250", "iso8859-2", "cp852"),
        "(?=.*[a-z])[a-zâçğıîöşûü\u0307]+": ("cp1254",),
        "(?=.*[a-z])(?:[a-ząčęėįšųūž]+|[a-zāčēģīķļņšūž]+|[a-zäõöüšž]+)": ("cp1257",),
        _CYRILLIC: ("cp1251", "koi8-r", "cp866"),
        "[ά-ώΐ]+": ("cp1253",),
        "(?:[אבגדהוזחטיכלמנסעפצקרשת]+[ךםןףץ]?)": ("cp1255",),
    }.items()
    for page in pages
}


@dataclass(frozen=True)
class _Reading:
    """``share`` of the words are spelt plausibly. The other two figures are the detector's."""

    page: str
    share: float
    coherence: float
    chaos: float


def rank_code_pages(words: list[bytes], pages: list[str]) -> tuple[list[str], bool]:
    """The likeliest ``pages`` that read ``words`` differently, and whether the first is sure."""
    from charset_normalizer import from_bytes

    sample = b" ".join(words)
    readings: dict[str, _Reading] = {}
    for page in pages:
        share = sum(spells_words(word.decode(page), page) for word in words) / (len(words) or 1)
        match = from_bytes(
            sample, cp_isolation=[page], threshold=1.0, preemptive_behaviour=False
        ).best()
        reading = _Reading(page, share, *((match.coherence, match.chaos) if match else (0, 1)))
        text = sample.decode(page)
        if text not in readings or share > readings[text].share:
            readings[text] = reading
    ranked = sorted(
        readings.values(), key=lambda r: (-r.share, r.page not in _EXPECTED, -r.coherence, r.chaos)
    )
    best, *others = ranked
    rivals = [other for other in others if other.share == best.share]
    if best.page in _EXPECTED:
        sure = not any(
            rival.page in _EXPECTED
            or (best.page == "cp1256" and rival.coherence > best.coherence + _CLEAR_LEAD)
            for rival in rivals
        )
    else:
        lead = best.coherence - max((rival.coherence for rival in rivals), default=0)
        alone = not rivals and best.share == 1 and len(words) >= _FEWEST_WORDS
        sure = (best.coherence >= _COHERENT and lead >= _CLEAR_LEAD) or (
            alone and best.chaos <= _LITTLE_CHAOS and best.page.startswith("cp125")
        )
    # The commonest page is offered even where it reads badly, to show what the others avoid.
    offered = [
        reading.page
        for place, reading in enumerate(ranked)
        if place < _MOST_OFFERED or reading.page == "cp1252"
    ]
    return offered, sure and best.share >= _PLAUSIBLE_SHARE


def spells_words(text: str, page: str | None = None) -> bool:
    """Whether ``text`` could be words in a language of that code page, or of any."""
    spellings = [_SPELLINGS[page]] if page else _SPELLINGS.values()
    return len(_SYMBOL.findall(text)) <= 1 and all(
        part.isascii()
        or (_has_usual_case(part) and any(each.fullmatch(part.lower()) for each in spellings))
        for part in _PUNCTUATION.sub(" ", text).split()
    )


def _has_usual_case(word: str) -> bool:
    """A capital after a small letter is ASCII, as in fechaDefunción, or else a misreading."""
    return not any(
        before.islower() and letter.isupper() and not letter.isascii()
        for before, letter in pairwise(word)
    )
