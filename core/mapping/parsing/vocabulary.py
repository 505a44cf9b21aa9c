"""The words for yes, no, unknown and the sexes in English, Spanish, French and Arabic."""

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


def squeezed(text: str) -> str:
    """``text`` folded, and with nothing but its letters and digits."""
    return re.sub(r"[\W_]+", "", fold(text))


def _phrases(listing: str) -> frozenset[str]:
    return frozenset(map(squeezed, listing.split(",")))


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
    prefer not to answer, prefer not to disclose, prefer not to respond, refused to answer,
    refuse to answer, refusal, declined, declined to answer, decline to answer, did not answer,
    not answered, not asked, not collected, not disclosed, undisclosed, not identified,
    unidentified, not mentioned, not indicated, not documented, not entered, not found, no value,
    no record, no reply, doesn't know, does not know, didn't know, I don't know, I do not know,
    can't say, can't remember, don't remember, uncertain, indeterminate, to be determined,
    to be confirmed, tbc, data not available, information not available, missing information,
    unknow, uknown, unknwon,
    sin identificar, sin identificación, no identificado, no identificada, sin definir, no definido,
    sin clasificar, sin precisar, sin asignar, sin reporte, por determinar, por establecer,
    por definir, por confirmar, prefiero no responder, prefiere no responder, prefiero no decir,
    prefiero no decirlo, prefiere no decir, prefiero no contestar, no sabe no contesta,
    no recuerda, no respondió, no indica, no precisa, no especifica, no refiere, no reporta,
    no declarado, no registrada, no reportada, no determinada, no informada, no conocido,
    no hay dato, no hay datos, no hay información, dato faltante, desconocidos, desconoce,
    non identifié, non identifiée, non indiqué, non indiquée, non déclaré, non communiqué,
    non défini, non documenté, non déterminée, non connue, non répondu, non réponse, refus,
    refuse de répondre, refus de répondre, préfère ne pas répondre, je préfère ne pas répondre,
    préfère ne pas dire, ne souhaite pas répondre, ne sais pas, ne se prononce pas, nspp,
    pas de réponse, aucune réponse, aucune donnée, donnée manquante, à déterminer, à préciser,
    indisponible, ignoré, inconnus,
    مجهول الهوية, غير معرف, غير مصرح, غير مدون, غير موثق, غير موجود, غير مسجلة, غير مذكورة,
    لم يحدد, لم يذكر, لم يتم التحديد, لا أدري, لا إجابة, بدون إجابة, رفض الإجابة, يرفض الإجابة,
    أفضل عدم الإجابة, يفضل عدم الإجابة, لا معلومات, لا بيانات, بدون بيانات,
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
# Too short to mean "unknown" wherever they stand: a covariate's other values decide.
LIKELY_UNKNOWN_CODES = _phrases("dk, dnk, idk, dkna, pnta, nsnr, nsnc")
POSSIBLY_UNKNOWN_CODES = _phrases("nd, sd, nc, nr, ns, nk")
# Beside other fates, "missing" is what happened to the person.
MISSING_PERSON = _phrases("missing, مفقود, مفقودة")
FATES = _phrases(
    """dead, killed, deceased, alive, found, injured, wounded, detained, released,
    قتيل, شهيد, متوفى, جريح, مصاب, معتقل, حي"""
)
# As `spellings` compares them, with ه for ة and ي for ى. "M" may be either.
MALE = _phrases(
    """male, males, man, men, masc, masculine, masculino, masculin, h, hombre, hombres, varón,
    homme, hommes, ذكر, ذكور, رجل"""
)
FEMALE = _phrases(
    """female, females, woman, women, f, w, fem, feminine, femenino, femenina, féminin, mujer,
    mujeres, femme, femmes, انثي, اناث, امراه"""
)
# Without their punctuation these are codes of places (ND, SD, NC), so they need it. Then come
# marks alone, Stata's .a to .z, and Excel's errors.
_UNKNOWN_SIGNS = re.compile(
    r"(n[/.] ?[cdkrs]|s[/.] ?[di]|d/k|ns ?/ ?n[rc])\.?|[-?؟¿._/* ]+|\.[a-z]"
    r"|#(n/[ad]|[¡¿]?(value|valor|valeur|ref|div/0|num|nul+o?|name|nom|nombre)[!?])"
)


def is_yes(text: str) -> bool:
    return _lowered(text) in TICKS or ("?" not in text and squeezed(text) in _YES)


def is_no(text: str) -> bool:
    return _lowered(text) == "☐" or ("?" not in text and squeezed(text) in _NO)


def is_unknown_word(text: str) -> bool:
    """Whether ``text`` only says "unknown", like ``N/A``, ``9. Unknown``, ``unknown/unclear``."""
    folded = re.sub(r"^-?\d+ ?[-.:=)] ?(?=[^\W\d])", "", fold(text))
    if _UNKNOWN_SIGNS.fullmatch(folded) or squeezed(folded) in _UNKNOWN:
        return True
    return all(squeezed(part) in _UNKNOWN for part in re.split(r"[/,;|]| (?:or|o|ou|او) ", folded))


def mentions_unknown(text: str) -> bool:
    """Whether a longer answer, such as ``other or unknown``, may be a placeholder."""
    return not _PLAINLY_UNKNOWN.isdisjoint(re.split(r"[\W_]+", fold(text)))
