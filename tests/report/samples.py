"""Add the present format's sample and schema: ``python -m tests.report.samples``."""

import json
import tempfile
from dataclasses import replace
from pathlib import Path

from pytest import MonkeyPatch

from core import latent_classes
from core.explore import (
    Exploration,
    Reference,
    classical_estimates,
    compare_missing_data,
    compare_subsets,
    tilt_curve,
)
from core.latent import LatentSettings, fit_latent_classes
from core.report.saved import DOUBLY_ROBUST, FORMAT_VERSION, LATENT_CLASSES, saved_model
from tests.exports import RARE, saved_analysis, sensitive_file
from tests.latent.populations import SPARSE_LISTS, sample_briefly, sparse_file

FOLDER = Path(__file__).with_name("saved")
# The files of this format and of earlier ones are never rewritten.
LAST_RELEASED = 1


def explore_everything(fit):
    other_ways = compare_missing_data(fit.dataset, fit.settings, workers=1)
    return Exploration(
        runs=other_ways.runs,
        references=(Reference("Official count", 9000),),
        subsets=compare_subsets(fit.dataset, fit.settings, workers=1),
        missing_data=other_ways,
        tilts=(tilt_curve(fit, "age", "0–14"),),
        classical=classical_estimates(fit.dataset, fit.result),
    )


def with_latent_classes(fit):
    latent = fit_latent_classes(fit.dataset, LatentSettings(by="sex"), workers=1)
    return replace(explore_everything(fit), latent_classes=latent)


def record_types():
    """Every saved record's fields and their types, without the prose."""

    def bare(part):
        if not isinstance(part, dict):
            return [bare(each) for each in part] if isinstance(part, list) else part
        return {
            key: bare(value)
            for key, value in part.items()
            # Only some versions of pydantic state that further fields are forbidden.
            if not (key in ("title", "description") and isinstance(value, str))
            and (key, value) != ("additionalProperties", False)
        }

    kinds = (saved_model(kind).model_json_schema() for kind in (DOUBLY_ROBUST, LATENT_CLASSES))
    return bare({name: each for kind in kinds for name, each in kind["$defs"].items()})


def main():
    with tempfile.TemporaryDirectory() as name, MonkeyPatch.context() as monkeypatch:
        sample_briefly(monkeypatch)
        folder = Path(name)
        sensitive_file().to_csv(folder / "records.csv", index=False)
        saved_analysis(
            folder / "records.csv",
            folder,
            explore=with_latent_classes,
            learner="auto",
            missing_values={"village": [RARE]},
            title="Invented deaths",
            author="مكتب الإحصاء",
            notes="A sample of the format.",
        )
        sample = json.loads((folder / "analysis.json").read_bytes())
        latent_classes(sparse_file(), SPARSE_LISTS, by="region", workers=1, save=folder / "l.json")
        latent = json.loads((folder / "l.json").read_bytes())
    FOLDER.mkdir(exist_ok=True)
    files = {"json": sample, "latent.json": latent, "schema.json": record_types()}
    for suffix, content in files.items():
        mode = "w" if FORMAT_VERSION > LAST_RELEASED else "x"
        with (FOLDER / f"v{FORMAT_VERSION}.{suffix}").open(mode, encoding="utf-8") as file:
            print(json.dumps(content, ensure_ascii=False), file=file)


if __name__ == "__main__":
    main()
