"""What was saved with any release opens, whole, in this one."""

import json

import pytest

from core import open_analysis
from core.report import to_html, to_json, to_workbook
from core.report.saved import FORMAT_VERSION
from tests.exports import report_text, sheets_of
from tests.report.samples import FOLDER, record_types


def leaves(part, place=()):
    if not isinstance(part, dict | list):
        return {place: part}
    items = part.items() if isinstance(part, dict) else enumerate(part)
    return {at: leaf for key, item in items for at, leaf in leaves(item, (*place, key)).items()}


@pytest.mark.parametrize("version", range(1, FORMAT_VERSION + 1))
def test_every_version_opens_and_loses_nothing(version):
    path = FOLDER / f"v{version}.json"
    saved = json.loads(path.read_bytes())
    assert saved["format_version"] == version
    analysis = open_analysis(path)
    again = json.loads(to_json(analysis))
    assert leaves(saved["analysis"]).items() <= leaves(again["analysis"]).items()
    assert analysis.result.sentence in report_text(to_html(analysis))
    total = dict(sheets_of(to_workbook(analysis))["Summary"])["Estimated total"]
    quoted = "one_step" if version == 1 else "adjusted"
    assert total == pytest.approx(saved["analysis"]["result"][quoted]["total"])


@pytest.mark.parametrize("version", range(2, FORMAT_VERSION + 1))
def test_every_version_of_a_latent_class_analysis_opens_and_loses_nothing(version):
    path = FOLDER / f"v{version}.latent.json"
    analysis = open_analysis(path)
    saved, again = (json.loads(each)["analysis"] for each in (path.read_bytes(), to_json(analysis)))
    assert leaves(saved).items() <= leaves(again).items()
    assert analysis.result.sentence in report_text(to_html(analysis))


def test_the_format_changes_only_with_its_version():
    stored = json.loads((FOLDER / f"v{FORMAT_VERSION}.schema.json").read_bytes())
    assert record_types() == stored, "raise FORMAT_VERSION: see docs/architecture.md"
