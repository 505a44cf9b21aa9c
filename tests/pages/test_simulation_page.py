import pytest

from core.charts.interactive import to_plotly
from core.charts.simulation import study_chart
from core.examples.files import examples
from core.simulation import QUICK_SETTINGS, PaperStudy
from core.simulation.performance import Measured, Performance, Scenario
from pages.visitor import state as state_module
from pages.visitor.jobs import Job
from pages.visitor.state import State
from tests.dashboard import click, open_page, settle, text_of


@pytest.fixture(autouse=True)
def no_worker_processes(monkeypatch):
    monkeypatch.setattr(state_module, "Job", lambda key, work, parallel: Job(key, work))


def test_the_papers_study_needs_no_file_and_is_withdrawn_when_its_settings_change():
    app = open_page("simulation")
    assert any("(*imputation*)" in each.value for each in app.markdown)
    app.number_input[0].set_value(2)
    app.pills[0].set_value([0.0])
    click(settle(app), "Run the study")
    assert len(app.get("plotly_chart")) == 3
    assert app.table[0].value.shape == (6, 5)
    app.number_input[0].set_value(3)
    assert not settle(app).get("plotly_chart")


def test_data_like_mine_says_what_it_does_not_test():
    state = State()
    state.load_example(examples()[2])
    app = click(open_page("simulation", state), "Run the test")
    assert "simulated populations like yours" in text_of(app)
    assert "tests the estimator, not the assumptions" in text_of(app)


def test_complete_cases_may_leave_the_chart_but_the_legend_says_so():
    def scenario(**errors):
        measured = {name: Performance(2, *[Measured(x, 0)] * 5, 1, 1) for name, x in errors.items()}
        return Scenario(5000, 2, 0, measured, {})

    scenarios = (
        scenario(one_step=100, complete_cases=100),
        scenario(one_step=200, complete_cases=4000),
    )
    figure = to_plotly(study_chart(PaperStudy(QUICK_SETTINGS, (0, 0.7), scenarios, ()), "rmse"))
    one_step = next(trace for trace in figure.data if trace.name == "One-step")
    assert (one_step.x, one_step.y) == ((0, 0.7), (100, 200))
    assert figure.layout.yaxis.range == pytest.approx((0, 220))
    assert figure.data[-1].name.endswith("(off the scale)")
