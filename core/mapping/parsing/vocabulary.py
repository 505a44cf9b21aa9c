"""The words for yes, no and unknown in English, Spanish, French and Arabic."""

import re
import unicodedata

from ...reading.names import tidy_name

# Plain dashes and apostrophes; no joiners, emoji selectors or Arabic stretching strokes.
_PLAIN = str.maketrans("–—−‐’", "----'", "\u200c\u200d\ufe0e\ufe0f\u0640")


def _lowered(text: str) -> str:
    return unicodedata.normalize("NFKC", tidy_name(text)).casefold().translate(_PLAIN)


def category_key(text: str) -> str:
    """What two spellings share if they differ only in case, spacing or a closing full stop."""
    key = re.sub(r"(?<!\d) | (?!\d)", "", _lowered(text))
    return key.rstrip(".,;") or key


def fold(text: str) -> str:
    """``text`` in lower case and without accents, for comparing with known words."""
    letters = unicodedata.normalize("NFKD", _lowered(text))
    return "".join(letter for letter in letters if not unicodedata.combining(letter))


def _squeezed(text: str) -> str:
    return re.sub(r"[\W_]+", "", fold(text))


def _phrases(listing: str) -> frozenset[str]:
    return frozenset(map(_squeezed, listing.split(",")))


TICKS = frozenset("✓✔☑✅√🗸🗹")
CROSSES = frozenset("x×✗✘✕✖☒❌")
_YES = _phrases(
    """true, t, yes, y, captured, listed, on list, present, checked,
    sí, verdadero, capturado, capturada, oui, vrai, capturé, capturée, نعم, صحيح, صح"""
)
_NO = _phrases(
    """false, f, no, n, not captured, uncaptured, not listed, unlisted, not on list, absent,
    unchecked, falso, no capturado, no capturada, non, faux, non capturé, non capturée,
    لا, كلا, خطأ"""
)
_PLAINLY_UNKNOWN = _phrases(
    """missing, unknown, desconocido, desconocida, inconnu, inconnue, manquant, manquante,
    مجهول, مجهولة"""
)
_UNKNOWN = _PLAINLY_UNKNOWN | _phrases(
    """na, nan, nat, null, none, unk, unkn, unkown, blank, empty, not known, not available,
    unavailable, not applicable, not stated, not specified, unspecified, not recorded, unrecorded,
    not reported, unreported, not given, not provided, not determined, undetermined, undefined,
    unclear, unsure, not sure, no data, no info, no information, no answer, no response,
    don't know, do not know, refused, prefer not to say, missing data, missing value, tbd,
    se desconoce, sin información, sin info, sin dato, sin datos, sin especificar, sin determinar,
    sin registro, sin respuesta, sin establecer, no sabe, no sé, no se sabe, no responde,
    no contesta, no sabe no responde, no disponible, no especificado, no especificada, no aplica,
    no consta, no informa, no informado, no registra, no registrado, no reportado, no determinado,
    ignorado, ignorada, se ignora, indeterminado, indeterminada, faltante, en blanco,
    non renseigné, non renseignée, non disponible, non précisé, non précisée, non spécifié,
    non spécifiée, non déterminé, non connu, non applicable, indéterminé, indéterminée,
    ne sait pas, je ne sais pas, nsp, sans objet, sans réponse, sans information, pas de données,
    pas d'information, aucune information, données manquantes, valeur manquante,
    غير معروف, غير معروفة, غير معلوم, غير معلومة, غير محدد, غير محددة, غير متوفر, غير متوفرة,
    غير متاح, غير متاحة, غير مذكور, غير مبين, غير مسجل, غير واضح, لا أعرف, لا أعلم, لا يعرف,
    لا ينطبق, لا يوجد, لا توجد بيانات, لا توجد معلومات, مفقود, مفقودة"""
)
# Without their punctuation these are codes of places (ND, SD, NC), so they need it. Then come
# marks alone, Stata's .a to .z, and Excel's errors.
_UNKNOWN_SIGNS = re.compile(
    r"(n[/.] ?[cdkrs]|s[/.] ?[di]|d/k|ns ?/ ?n[rc])\.?|[-?؟¿._/* ]+|\.[a-z]"
    r"|#(n/[ad]|[¡¿]?(value|valor|valeur|ref|div/0|num|nul+o?|name|nom|nombre)[!?])"
)


def is_yes(text: str) -> bool:
    return _lowered(text) in TICKS or ("?" not in text and _squeezed(text) in _YES)


def is_no(text: str) -> bool:
    return _lowered(text) == "☐" or ("?" not in text and _squeezed(text) in _NO)


def is_unknown_word(text: str) -> bool:
    """Whether ``text`` only says "unknown", like ``N/A``, ``9. Unknown``, ``unknown/unclear``."""
    folded = re.sub(r"^-?\d+ ?[-.:=)] ?(?=[^\W\d])", "", fold(text))
    if _UNKNOWN_SIGNS.fullmatch(folded) or _squeezed(folded) in _UNKNOWN:
        return True
    return all(_squeezed(part) in _UNKNOWN for part in re.split(r"[/,;|]| (?:or|o|ou|او) ", folded))


def mentions_unknown(text: str) -> bool:
    """Whether a longer answer, such as ``other or unknown``, may be a placeholder."""
    return not _PLAINLY_UNKNOWN.isdisjoint(re.split(r"[\W_]+", fold(text)))
