"""The names of months and weekdays in English, Spanish, French and Arabic.

Babel has one set of names for each locale, but a column may mix Levantine, Egyptian and Maghrebi
ones with informal short forms, so they are listed here.
"""

from .vocabulary import fold


def _numbered(lines: str) -> dict[str, int]:
    return {
        name.strip(): number
        for number, line in enumerate(fold(lines).split(";"), start=1)
        for name in line.split(",")
    }


MONTHS = _numbered(
    """january, jan, enero, ene, janvier, janv, يناير, كانون الثاني, جانفي;
    february, feb, febrero, février, févr, fév, فبراير, شباط, فيفري;
    march, mar, marzo, mars, مارس, آذار;
    april, apr, abril, abr, avril, avr, أبريل, نيسان, أفريل;
    may, mayo, mai, مايو, أيار, ماي;
    june, jun, junio, juin, يونيو, حزيران, جوان;
    july, jul, julio, juillet, juil, يوليو, تموز, جويلية, يوليوز;
    august, aug, agosto, ago, août, أغسطس, آب, أوت, غشت;
    september, sep, sept, septiembre, setiembre, septembre, سبتمبر, أيلول, شتنبر;
    october, oct, octubre, octobre, أكتوبر, تشرين الأول;
    november, nov, noviembre, novembre, نوفمبر, تشرين الثاني, نونبر;
    december, dec, diciembre, dic, décembre, ديسمبر, كانون الأول, دجنبر"""
)
WEEKDAYS = _numbered(
    """monday, mon, lunes, lundi, الاثنين;
    tuesday, tue, martes, mardi, الثلاثاء;
    wednesday, wed, miércoles, mercredi, الأربعاء;
    thursday, thu, jueves, jeudi, الخميس;
    friday, fri, viernes, vendredi, الجمعة;
    saturday, sat, sábado, samedi, السبت;
    sunday, sun, domingo, dimanche, الأحد"""
)
