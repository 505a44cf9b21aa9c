"""Everything the dashboard knows about one visitor. None of it is shared or written to disk."""

import secrets
import threading
import weakref
from collections.abc import Callable
from dataclasses import dataclass, field, fields, replace
from typing import Any, TypeVar, cast

import streamlit as st

from core.errors import FileError, UncountedError
from core.examples import Example
from core.explore import Reference, Run
from core.explore.runs import Plan
from core.inference import Fit, fit_dataset
from core.mapping import Dataset, Mapping, guess_mapping, prepare
from core.reading import ReadOptions, Table, read_table
from core.report import Analysis, Sharing
from core.settings import Settings

from .jobs import Job
from .privacy import drop_callbacks, drop_uploads, release_memory

Value = TypeVar("Value")
STATE_KEY = "uncounted"
# Reading takes several times a file's size in memory, so visitors queue for it as for jobs.
_READING_SLOTS = threading.Semaphore(2)


def _new_token() -> str:
    return secrets.token_hex(4)


@dataclass(eq=False)
class State:
    """The visitor's file and choices. Whatever follows from them is derived, so is never stale.

    Loading a file resets every field to its default. ``true_size`` is known for some examples.
    ``runs`` logs every estimate tried on this file, so that none can be quietly passed over.
    """

    file_name: str = ""
    file_bytes: bytes | None = None
    true_size: int | None = None
    read_options: ReadOptions = field(default_factory=ReadOptions)
    settings: Settings = field(default_factory=Settings)
    runs: dict[str, Run] = field(default_factory=dict)
    references: tuple[Reference, ...] = ()
    sharing: Sharing = field(default_factory=Sharing)
    saved: Analysis | None = None
    choices: dict[str, Any] = field(default_factory=dict)
    jobs: dict[str, Job] = field(default_factory=dict)
    _chosen_roles: dict[tuple[str, ...], Mapping] = field(default_factory=dict)
    _remembered: dict[str, tuple[object, Any]] = field(default_factory=dict)
    _revision: str = field(default_factory=_new_token)

    def __post_init__(self) -> None:
        weakref.finalize(self, _stop_all, self.jobs)  # A visitor who has left needs no more work.

    @property
    def is_blank(self) -> bool:
        return self.file_bytes is None and not (self.jobs or self.runs or self.saved)

    def load_file(self, name: str, content: bytes) -> None:
        self._reset()
        self.file_name, self.file_bytes = name, content

    def load_example(self, example: Example) -> None:
        self.load_file(example.file_name, example.to_csv())
        self.mapping, self.true_size = example.mapping, example.true_size

    def forget(self) -> None:
        self._reset()
        for key in set(st.session_state) - {STATE_KEY}:
            del st.session_state[key]
        drop_callbacks()
        release_memory()

    def _reset(self) -> None:
        _stop_all(self.jobs)
        drop_uploads()
        vars(self).update(vars(State()), jobs=self.jobs)

    def widget_key(self, name: str) -> str:
        """A key under which a widget starts afresh from the state after a new file or a fix."""
        return f"{name}-{self._revision}"

    def update(self, **changes: Any) -> None:
        """Set keywords of `estimate` to what the page's widgets hold."""
        reading, roles, settings = (
            {each.name: changes.pop(each.name) for each in fields(kind) if each.name in changes}
            for kind in (ReadOptions, Mapping, Settings)
        )
        if changes:
            raise TypeError(f"Not keywords of estimate: {', '.join(changes)}")
        new_settings = replace(self.settings, **settings)
        self.read_options = replace(self.read_options, **reading)
        if roles:
            self.mapping = replace(self.mapping, **roles)
        self.settings = new_settings

    def apply(self, changes: dict[str, Any]) -> None:
        """Set keywords of `estimate` from anywhere but their own widgets, which then follow."""
        self.update(**changes)
        self._revision = _new_token()

    def drop_settings_without_columns(self) -> None:
        """Settings that name a list or a covariate end when that is no longer mapped."""
        dataset, settings = self.dataset, self.settings
        names = {column.name for column in dataset.covariates}
        if not names.issuperset(settings.by):
            self.apply({"by": [name for name in settings.by if name in names]})
        if not set(dataset.lists).issuperset(settings.assume_among):
            self.apply({"assume_among": ()})
            st.toast("The lists have changed, so the assumption is again made among all of them.")

    def remember(self, name: str, key: object, compute: Callable[[], Value]) -> Value:
        """``compute()``, or its last value or refusal if ``key`` is what it was then."""
        held = self._remembered.get(name)
        if held is None or held[0] != key:
            # A file loaded meanwhile brings a new dict, which this value must not enter.
            remembered = self._remembered
            remembered.pop(name, None)
            try:
                held = key, compute()
            except UncountedError as error:
                held = key, error
            remembered[name] = held
        if isinstance(held[1], UncountedError):
            raise held[1].with_traceback(None)
        return cast(Value, held[1])

    @property
    def table(self) -> Table:
        """The file as read. Like ``mapping`` and ``dataset`` it raises if that cannot be done."""
        content, name, options = self.file_bytes, self.file_name, self.read_options
        if content is None:
            raise FileError("There is no file yet.", "Choose one on the Start page.", "no_file")

        def read() -> Table:
            with _READING_SLOTS:
                return read_table(content, name, options)

        return self.remember("table", options, read)

    @property
    def mapping(self) -> Mapping:
        """The roles that the visitor chose for these columns, and until then a guess."""
        frame = self.table.frame
        chosen = self._chosen_roles.get(tuple(frame.columns))
        return chosen or self.remember("guess", self.read_options, lambda: guess_mapping(frame))

    @mapping.setter
    def mapping(self, mapping: Mapping) -> None:
        self._chosen_roles[tuple(self.table.frame.columns)] = mapping

    @property
    def dataset(self) -> Dataset:
        table, mapping = self.table, self.mapping
        return self.remember("dataset", self.data_key, lambda: prepare(table, mapping))

    @property
    def data_key(self) -> tuple[object, ...]:
        """Equal whenever the dataset is the same."""
        return self.table.digest, self.read_options, self.mapping

    @property
    def fit_key(self) -> tuple[object, ...]:
        """Equal whenever the estimate is the same."""
        mapping = replace(self.mapping, level_order={})  # The order shown moves no estimate.
        return self.table.digest, self.read_options, mapping, self.settings

    @property
    def fit(self) -> Fit | None:
        """The finished estimate for exactly the present file, columns and settings."""
        try:
            job = self.job("fit", self.fit_key)
        except UncountedError:
            return None
        return job.outcome if job else None

    def start_fit(self) -> Job:
        dataset, settings, runs = self.dataset, self.settings, self.runs

        def work(job: Job) -> Fit:
            fit = fit_dataset(dataset, settings, workers=job.workers, progress=job.progress)
            run = Plan(dataset, settings).finished(fit.result)
            runs[run.key] = run
            return fit

        return self.start_job("fit", self.fit_key, work)

    def start_job(
        self, name: str, key: object, work: Callable[[Job], Any], parallel: bool = False
    ) -> Job:
        """Start ``work`` in the background, in place of any earlier job of that name."""
        if name in self.jobs:
            self.jobs[name].stop()
        self.jobs[name] = Job(key, work, parallel)
        return self.jobs[name]

    def job(self, name: str, key: object) -> Job | None:
        """The job of that name, if it was started for this ``key``."""
        job = self.jobs.get(name)
        return job if job is not None and job.key == key else None


def _stop_all(jobs: dict[str, Job]) -> None:
    while jobs:
        jobs.popitem()[1].stop()


def current_state() -> State:
    if STATE_KEY not in st.session_state:
        st.session_state[STATE_KEY] = State()
    return cast(State, st.session_state[STATE_KEY])
