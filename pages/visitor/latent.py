"""The visitor's latent-class fit, which runs only when it is asked for."""

from core.latent import LatentClasses, LatentSettings, fit_latent_classes

from .jobs import Job
from .state import State

JOB = "latent"
# In `State.choices`: the column and the effort, from the first time that a fit is asked for.
CHOICE = "latent classes"


def latent_settings(state: State) -> LatentSettings:
    """The seed and the level are the main estimate's."""
    by, effort = state.choices.get(CHOICE, (None, 1))
    known = [column.name for column in state.dataset.always_observed]
    seed, level = state.settings.seed, state.settings.level
    return LatentSettings(by if by in known else None, effort, seed, level)


def latent_job(state: State) -> Job | None:
    """The job for exactly the present file, columns and settings."""
    return state.job(JOB, (state.data_key, latent_settings(state)))


def latent_result(state: State) -> LatentClasses | None:
    job = latent_job(state)
    return job.outcome if job else None


def start_latent(state: State) -> Job:
    """Start the fit, unless it is running or finished already."""
    dataset, settings = state.dataset, latent_settings(state)
    state.choices[CHOICE] = settings.by, settings.effort
    if (job := latent_job(state)) and (job.running or job.outcome):
        return job

    def work(job: Job) -> LatentClasses:
        return fit_latent_classes(dataset, settings, workers=job.workers, progress=job.progress)

    key = state.data_key, settings
    return state.start_job(JOB, key, work, parallel=settings.by is not None)
