"""Everything the dashboard knows about one visitor. None of it is shared or written to disk."""

import secrets
import threading
import weakref
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, fields, replace
from typing import Any, TypeVar, cast

import streamlit as st

from core.errors import FileError, UncountedError
from core.estimation import Fit, fit_dataset
from core.examples.files import Example
from core.explore import Reference, Run
from core.explore.runs import Plan
from core.language import listed, msg
from core.loading import tables
from core.loading.inputs import Input, as_saved
from core.loading.join import JoinedTable
from core.mapping import Dataset, Mapping, prepare
from core.reading import ReadOptions, Table
from core.reading.limits import check_bytes
from core.report import AnyAnalysis, Sharing
from core.settings import Settings
from pages.visitor import room
from pages.widgets.text import plain

from .jobs import Job
from .language import LANGUAGE_KEY
from .privacy import drop_callbacks, drop_uploads, release_memory

Value = TypeVar("Value")
STATE_KEY = "uncounted"
# Reading takes several times a file's size in memory, so visitors queue for it as for jobs.
_READING_SLOTS = threading.Semaphore(2)
# A table is also held joined or filtered, and as a dataset.
_COPIES = 3


def _new_token() -> str:
    return secrets.token_hex(4)


@dataclass(eq=False)
class State:
    """The visitor's file and choices. Whatever follows from them is derived, so is never stale.

    Loading a file resets every field to its default. ``true_size`` is known for some examples.
    ``runs`` logs every estimate tried on this file, so that none can be quietly passed over.
    ``join_id`` is the column on which the visitor chose to join several tables.
    """

    files: tuple[Input, ...] = ()
    join_id: str | None = None
    true_size: int | None = None
    read_options: ReadOptions = field(default_factory=ReadOptions)
    settings: Settings = field(default_factory=Settings)
    runs: dict[str, Run] = field(default_factory=dict)
    references: tuple[Reference, ...] = ()
    sharing: Sharing = field(default_factory=Sharing)
    saved: AnyAnalysis | None = None
    choices: dict[str, Any] = field(default_factory=dict)
    jobs: dict[str, Job] = field(default_factory=dict)
    _chosen_roles: dict[tuple[str, ...], Mapping] = field(default_factory=dict)
    _remembered: dict[str, tuple[object, Any]] = field(default_factory=dict)
    _room_needed: int = 0
    _revision: str = field(default_factory=_new_token)

    def __post_init__(self) -> None:
        weakref.finalize(self, _stop_all, self.jobs)  # A visitor who has left needs no more work.

    @property
    def is_blank(self) -> bool:
        return not (self.files or self.jobs or self.runs or self.saved)

    @property
    def file_name(self) -> str:
        return listed([each.name or "" for each in self.files])

    @property
    def is_joined(self) -> bool:
        return tables.is_joined(self.files, self.read_options)

    def load_file(self, name: str, content: bytes) -> None:
        self.load_files([Input(name, content)])

    def load_files(self, files: Sequence[Input]) -> None:
        """Start afresh with one file, or one for each list. A refusal changes nothing."""
        check_bytes(size := _bytes_in(files), several=len(files) > 1)
        room.claim(self, size)
        self._reset()
        self.files = tuple(files)

    def use_names_of(self, saved: AnyAnalysis) -> None:
        """Call the files' lists as ``saved`` does, or raise if they are not its lists."""
        if saved.origin.parts:
            self.files = tuple(as_saved(self.files, saved.origin.parts))
            self._remembered = {}

    def make_room(self, size: int) -> None:
        """Claim room for ``size`` bytes beside the files and their tables, or raise."""
        room.claim(self, _bytes_in(self.files) + self._room_needed + size)

    def load_example(self, example: Example) -> None:
        self.load_file(example.file_name, example.to_csv())
        self.mapping, self.true_size = example.mapping, example.true_size

    def forget(self) -> None:
        self._reset()
        room.release(self)
        for key in set(st.session_state) - {STATE_KEY, LANGUAGE_KEY}:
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
        if self.is_joined and "id_column" in changes:  # There may be no table to map without it.
            self.join_id = changes.pop("id_column")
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
            st.toast(
                plain(
                    msg(
                        "The lists have changed, so the assumption is again made among all of them."
                    )
                )
            )

    def remember(self, name: str, key: object, compute: Callable[[], Value]) -> Value:
        """``compute()``, or its last value or refusal if ``key`` is what it was then."""
        held = self._remembered.get(name)
        if held is None or held[0] != key:
            # A file loaded meanwhile brings a new dict, which this value must not enter.
            remembered = self._remembered
            remembered.pop(name, None)
            try:
                held = key, compute()
            except room.NoRoomError:
                raise
            except UncountedError as error:
                held = key, error
            remembered[name] = held
        if isinstance(held[1], UncountedError):
            raise held[1].with_traceback(None)
        return cast(Value, held[1])

    @property
    def read_tables(self) -> tables.Read:
        """The table, or each list's table, before any join or filter."""
        files, options = self.files, self.read_options
        if not files:
            raise FileError(
                msg("There is no file yet."), msg("Choose one on the Start page."), "no_file"
            )

        def read() -> tables.Read:
            self.make_room(0)  # After a refusal for lack of room, this spares reading in vain.
            with _READING_SLOTS:
                found = tables.read(files, options)
            every = [found] if isinstance(found, Table) else found.values()
            self._room_needed = _COPIES * sum(int(t.frame.memory_usage().sum()) for t in every)
            self.make_room(0)
            return found

        key = replace(options, where={}, match_columns={}, match_ids=None, source_order=())
        return self.remember("read", key, read)

    @property
    def whole_key(self) -> tuple[object, ...]:
        """Equal whenever the table before the filter is the same."""
        return replace(self.read_options, where={}), self.join_id

    @property
    def whole_table(self) -> Table:
        inputs = self.files, self.read_tables, self.read_options, Mapping(id_column=self.join_id)
        return self.remember("whole", self.whole_key, lambda: tables.joined(*inputs))

    @property
    def table(self) -> Table:
        """The rows to use. Like ``mapping`` and ``dataset`` it raises if that cannot be done."""
        inputs = self.whole_table, self.read_options, Mapping()
        return self.remember("table", self._table_key, lambda: tables.filtered(*inputs))

    @property
    def _table_key(self) -> tuple[object, ...]:
        return self.read_options, self.join_id

    @property
    def mapping(self) -> Mapping:
        """The roles that the visitor chose for these columns, and until then a guess."""
        table = self.table
        chosen = self._chosen_roles.get(tuple(table.frame.columns))
        return chosen or self.remember("guess", self._table_key, lambda: tables.first_guess(table))

    @mapping.setter
    def mapping(self, mapping: Mapping) -> None:
        if isinstance(table := self.table, JoinedTable):  # Only the Start page changes its ID.
            mapping = replace(mapping, id_column=table.roles["id_column"])
        self._chosen_roles[tuple(table.frame.columns)] = mapping

    @property
    def mapped_table(self) -> Table:
        """``table`` as the estimate takes it, since what counts as agreement depends on bands."""
        files, read, options, mapping = (
            self.files,
            self.read_tables,
            self.read_options,
            self.mapping,
        )
        return self.remember(
            "mapped",
            self.data_key,
            lambda: tables.filtered(tables.joined(files, read, options, mapping), options, mapping),
        )

    @property
    def dataset(self) -> Dataset:
        table = self.mapped_table
        mapping = tables.with_own_roles(self.mapping, table)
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


def _bytes_in(files: Sequence[Input]) -> int:
    return sum(len(each.content) for each in files if isinstance(each.content, bytes))


def _stop_all(jobs: dict[str, Job]) -> None:
    while jobs:
        jobs.popitem()[1].stop()


def current_state() -> State:
    if STATE_KEY not in st.session_state:
        st.session_state[STATE_KEY] = State()
    return cast(State, st.session_state[STATE_KEY])
