"""What a column's name suggests that it holds."""

import re

from .vocabulary import fold

_WORDS = {
    "id": "id ids uuid guid uid identifier identificador identifiant index key serial code cedula "
    "dni passport phone telefono telephone hash folio رقم الرقم هوية الهوية معرف المعرف",
    "name": "name names surname firstname lastname fullname nombre nombres apellido apellidos nom "
    "prenom alias address direccion adresse اسم الاسم",
    "sex": "sex gender male female woman women man men sexo genero mujer hombre sexe genre femme "
    "homme جنس الجنس النوع",
    "age": "age ages agegroup edad عمر العمر السن العمرية",
    "month": "month mes mois شهر الشهر",
    "year": "year ano anio annee سنة السنة عام",
    "date": "date fecha dod تاريخ التاريخ",
    "place": "place location district region province governorate gov state county city town "
    "village municipality country area lugar distrito provincia departamento municipio ciudad pais "
    "lieu commune departement ville pays مكان المكان منطقة المنطقة محافظة المحافظة مدينة المدينة",
    "birth": "birth born dob nacimiento naissance الميلاد",
    "list": "list lists source src lista fuente liste registry register registro registre قائمة "
    "القائمة مصدر المصدر",
    "sources": "source sources list lists dataset fuente fuentes lista listas liste listes قائمة "
    "القائمة القوائم مصدر المصدر المصادر",
    "history": "history histories ch pattern profile capture historia historial patron perfil "
    "historique profil",
    "tally": "n num nb rep reps reports times captures matches overlap score weight",
    "logistics": "start end today deviceid enumerator lat lon lng latitude longitude gps notes",
    "trait": "is has child adult minor civilian combatant urban rural married dead died alive "
    "complete missing pregnant disabled displaced refugee duplicate verified flag",
}
_KINDS = {kind: frozenset(fold(words).split()) for kind, words in _WORDS.items()}
_COUNT = re.compile(
    r"(n|counts?|freq|frequency|number|total|people|persons|cases|deaths|frecuencia|conteo|cantidad"
    r"|casos|effectifs?|frequence|nombre de cas|(ال)?(عدد|تكرار))"
    r"|(n|num|number|count)( of)? (people|persons|cases|deaths|victims|records)"
)
_PERSON_ID = re.compile(
    r"((person|victim|individual|case|record|match|matchgroup|match group|cluster|entity|unique"
    r"|patient|national|link) ?)?(id|uuid|uid|identifier)"
    r"|(id|identificador|identifiant)( de)?( la)?( (person|persona|personne|victima|victime))?"
    r"|(رقم )?(الهوية|المعرف)|معرف( الشخص)?"
)


def words_of(name: str) -> list[str]:
    """The words of a column's name, in lower case and without accents."""
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", name)
    return re.findall(r"[^\W\d_]+|\d+", fold(spaced))


def suggests(name: str, *kinds: str) -> bool:
    """Whether a word of ``name`` belongs to one of the ``kinds``."""
    return any(not _KINDS[kind].isdisjoint(words_of(name)) for kind in kinds)


def names_a_count(name: str) -> bool:
    return bool(_COUNT.fullmatch(" ".join(words_of(name))))


def names_a_person_id(name: str) -> bool:
    """True for ``id`` and ``victim_id``, but not for ``household_id``."""
    return bool(_PERSON_ID.fullmatch(" ".join(words_of(name))))
