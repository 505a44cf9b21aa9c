"""A refusal for an empty overlap leads somewhere, in Python, the terminal and the dashboard."""

import pickle

import pytest

import core
from core.cli.main import main
from core.report import from_json, to_json
from pages.sections.sharing import analysis_of, latent_analysis_of
from pages.visitor.latent import latent_result
from tests.dashboard import click, open_page, settle, state_with, text_of
from tests.latent.populations import SPARSE_LISTS, sample_briefly, sparse_file

IN_ORDER = ["among lists that do overlap", "Use latent classes", "Merge lists"]


def refusal_of(frame, lists=SPARSE_LISTS):
    with pytest.raises(core.NotEstimableError) as refusal:
        core.estimate(frame, lists)
    return refusal.value


def are_in_order(text):
    return sorted(IN_ORDER, key=text.index) == IN_ORDER


def test_the_ways_come_soundest_first_and_each_says_what_it_assumes():
    error = pickle.loads(pickle.dumps(refusal_of(sparse_file())))
    assert [way.code for way in error.ways] == ["assume_among", "latent_classes", "merge"]
    assert all("assumes" in way.assumes and way.assumes in error.remedy for way in error.ways)
    assert error.fixes[0].changes["assume_among"] and error.fixes[-1].changes["merge"]
    for fix in error.fixes:
        assert core.estimate(sparse_file(), SPARSE_LISTS, **fix.changes).observed


def test_leaving_out_a_derived_column_comes_before_all_else():
    frame = sparse_file().eval("either = a | b")
    error = refusal_of(frame, ["a", "b", "c", "either"])
    assert error.ways[0].code == "leave_out"
    result = core.estimate(frame, ["a", "b", "c", "either"], **error.fixes[0].changes)
    assert result.lists == ("a", "b", "c")


def test_lists_that_share_no_one_are_offered_no_model():
    frame = sparse_file()
    error = refusal_of(frame[frame[SPARSE_LISTS].sum(axis=1) == 1])
    assert not error.ways and "record linkage" in error.remedy


def test_the_terminal_gives_the_ways_in_order(sparse_path, capsys):
    assert main(["estimate", str(sparse_path), "--lists", "a,b,c,d,e"]) == 2
    text = capsys.readouterr().err
    assert are_in_order(text)
    assert text.index("--assume-among") < text.index("latent-classes") < text.index("--merge")


def sparse_state(**options):
    return state_with(sparse_file(), lists=SPARSE_LISTS, always_observed=["region"], **options)


def test_the_dashboard_goes_from_a_refusal_to_a_checked_latent_class_analysis(briefly):
    state = sparse_state()
    app = open_page("estimate", state)
    assert are_in_order(text_of(app))
    click(app, "Fit latent classes")
    assert core.latent_classes(sparse_file(), SPARSE_LISTS).sentence in text_of(app)

    next(box for box in app.selectbox if box.label == "Fit separately by").select("region")
    assert "we estimate" not in text_of(settle(app))
    click(app, "Fit latent classes")
    result = latent_result(state)
    assert len(result.strata) == 2
    assert "Report (PDF)" in [one.label for one in open_page("share", state).get("download_button")]

    colleague = state_with(sparse_file())
    colleague.saved = from_json(to_json(latent_analysis_of(state, result)))
    app = open_page("reopen", colleague)
    assert result.sentence in text_of(app)
    assert "The numbers agree" in click(app, "Use the saved settings").success[0].value


def test_beside_the_main_estimate_they_reach_the_exports_only_once_run(briefly):
    state = sparse_state(assume_among=["a", "b", "c"], learner="logistic", repeats=1)
    app = open_page("estimate", state)
    assert analysis_of(state, state.fit).exploration.latent_classes is None
    text = text_of(click(app, "Fit latent classes"))
    assert text.index(state.fit.result.sentence) < text.index(latent_result(state).sentence)
    analysis = analysis_of(state, state.fit)
    assert analysis.exploration.latent_classes.total == latent_result(state).total

    colleague = state_with(sparse_file())
    colleague.saved = from_json(to_json(analysis))
    app = click(open_page("reopen", colleague), "Use the saved settings")
    assert "The numbers agree" in app.success[0].value
    assert "Latent-class total" in str(app.table[0].value.index)

    state.update(lists=SPARSE_LISTS[:4])
    assert latent_result(state) is None


def test_the_page_offers_a_longer_run_in_place_of_a_number(monkeypatch):
    sample_briefly(monkeypatch, converges=False)
    state = sparse_state()
    app = click(open_page("estimate", state), "Fit latent classes")
    assert "has not converged" in text_of(app) and "we estimate" not in text_of(app)
    assert not app.get("plotly_chart")
    click(app, "Run it for longer")
    assert latent_result(state).settings.effort == 4
