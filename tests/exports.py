"""Reading the exports back, and a file with things in it that must not get out."""

import html
import io
import re
import zlib
from base64 import b64decode
from zipfile import ZipFile

import numpy as np
import openpyxl
from pypdf import PdfReader

from core import estimate, open_analysis
from core.examples.files import examples
from core.report import to_html, to_json, to_workbook

ROLES = {
    "lists": ["hospital", "survey", "obituaries"],
    "always_observed": ["sex", "village"],
    "sometimes_missing": ["age"],
    "bins": {"age": [0, 15, 45]},
    "learner": "logistic",
    "repeats": 2,
}
RARE, SECRET = "Rareholm", "Victimname"


def sensitive_file():
    """The example, with a name for everyone and a village that only two people are from."""
    frame = examples()[0].frame[[*ROLES["lists"], "sex", "age"]].reset_index(drop=True)
    villages = np.random.default_rng(0).choice(
        ["North", "South", "East"], len(frame), p=[0.5, 0.4, 0.1]
    )
    frame = frame.assign(village=villages, name=[f"{SECRET} {n}" for n in frame.index])
    frame.loc[[3, 4], "village"] = RARE
    return frame


def saved_analysis(source, folder, **options):
    estimate(source, **ROLES | options, save=folder / "analysis.json")
    return open_analysis(folder / "analysis.json")


def report_source(report):
    """The report with each chart's description in place of its picture. See conftest.py."""

    def described(address):
        content = b64decode(address[1])
        return (
            "" if content.startswith(b"\x89PNG") else html.escape(zlib.decompress(content).decode())
        )

    return re.sub(r"data:image/png;base64,([\w+/=]*)", described, report.decode())


def report_text(report):
    body = re.sub(r"(?s)<style.*?</style>|</?bdi[^>]*>", "", report.decode())
    return " ".join(html.unescape(re.sub(r"<[^>]+>", " ", body)).split())


def pdf_pages(content):
    return [" ".join(page.extract_text().split()) for page in PdfReader(io.BytesIO(content)).pages]


def report_command(report):
    code = re.search(r"(?s)<code>(.*?)</code>", report_source(report))[1]
    return html.unescape(re.sub("</?bdi>", "", code))


def workbook_source(workbook, *only):
    with ZipFile(io.BytesIO(workbook)) as archive:
        return "".join(archive.read(name).decode() for name in only or archive.namelist())


def sheets_of(workbook):
    book = openpyxl.load_workbook(io.BytesIO(workbook))
    return {sheet.title: list(sheet.iter_rows(values_only=True)) for sheet in book}


def every_export(analysis):
    """All the bytes of each export that depend on the analysis, as text."""
    return {
        "report": report_source(to_html(analysis)),
        "workbook": workbook_source(to_workbook(analysis)),
        "saved": to_json(analysis).decode(),
    }
