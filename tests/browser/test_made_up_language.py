"""Every page in a made-up language, in which text that escaped the catalogues stands out."""

import os
import re

from core.language import LANGUAGES
from core.language.catalogue import OTHER_FOLDER
from pages.widgets.navigation import PAGES
from tests.browser.harness import Visitor, serve
from tests.language.made_up import write_made_up

# Every word of the user's begins with this.
OWN = "zz"
FILE = "zz1,zz2,zz3,zzsex,zzage,n\n" + "".join(
    f"{','.join(f'{profile:03b}')},{sex},{age},{20 + (7 * profile + 3 * place) % 11}\n"
    for profile in range(1, 8)
    for place, (sex, age) in enumerate((s, a) for s in ("zzf", "zzm") for a in ("zzo", "zzy", ""))
)
UNTRANSLATED = re.compile(
    "|".join(
        [
            rf"{OWN}[\w.]*",
            *LANGUAGES.values(),
            "Uncounted|CSV|Excel|OpenDocument|Stata|SPSS|Parquet|MARK|PDF|Word|HTML|PNG|SVG|UTF-8",
            r"^\[\d\] .*|Mateo Dulce Rubio.*|Doubly Robust Machine Learning.*",  # Citations
        ]
    )
)
# Folded text counts too. Icons are written as words, and Streamlit's own are shrunk to nothing.
SHOWN_TEXT = """() => {
    const skipped = 'script, style, .katex, [data-testid="stIconMaterial"], [translate="no"]';
    const app = document.querySelector('[data-testid="stApp"]');
    const walker = document.createTreeWalker(app, NodeFilter.SHOW_TEXT);
    const texts = [...app.querySelectorAll("input:not([type=checkbox], [type=radio]), textarea")]
        .flatMap((box) => [box.placeholder, box.value]);
    while (walker.nextNode()) {
        const parent = walker.currentNode.parentElement;
        if (!parent.closest(skipped) && getComputedStyle(parent).fontSize !== "0px")
            texts.push(walker.currentNode.data);
    }
    return texts.join("\\n");
}"""


def escaped(visitor):
    outside = re.sub("⟦[^⟦⟧]*⟧", "\n", visitor.page.evaluate(SHOWN_TEXT).replace("\u2060", ""))
    lines = outside.splitlines()
    return {line for line in lines if re.search("[A-Za-z]{2}", UNTRANSLATED.sub("", line))}


def test_no_text_escapes_the_catalogues(browser, tmp_path):
    write_made_up(tmp_path, "es", "ar")
    (file := tmp_path / f"{OWN}.csv").write_text(FILE)
    with serve(env=os.environ | {OTHER_FOLDER: str(tmp_path)}) as address:
        visitor = Visitor(browser, address, locale="es-CO").open()
        page, found = visitor.page, {"first": escaped(visitor)}
        assert "⟦How many people" in visitor.text
        visitor.upload(file)
        for number, name in enumerate(PAGES):
            page.get_by_test_id("stSidebarNavLink").nth(number).click()
            found[name] = escaped(visitor.settle())
            if name == "estimate":
                assert "⟦Three ways to compute it⟧" in visitor.text
            if name == "assumptions":
                for question in visitor.main.get_by_role("radio").all()[1:]:
                    question.click()
                    found[name] |= escaped(visitor.settle())

        direction = "[document.documentElement.lang, getComputedStyle(document.body).direction]"
        assert page.evaluate(direction) == ["es", "ltr"]
        page.get_by_test_id("stSidebar").get_by_role("combobox").click()
        page.get_by_role("option", name=LANGUAGES["ar"]).click()
        assert visitor.settle().page.evaluate(direction) == ["ar", "rtl"]
        visitor.close()
    lines = [f"{name}: {line}" for name, lines in found.items() for line in sorted(lines)]
    assert not lines, "\n".join(lines)
