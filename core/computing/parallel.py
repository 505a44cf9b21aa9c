"""Running independent tasks on this machine's cores or on a cluster that the user names."""

import warnings
from collections.abc import Callable, Generator, Iterable, Iterator
from contextlib import ExitStack, contextmanager
from functools import cache
from typing import Any, TypeVar

from joblib import Parallel, delayed, parallel_config
from threadpoolctl import ThreadpoolController

from ..errors import SettingsError
from ..language import msg
from ..settings import check_range

Item = TypeVar("Item")
Outcome = TypeVar("Outcome")

# Called with the fraction done and what is being done. It stops the work by raising.
Progress = Callable[[float, str], None]

CLUSTER_TIMEOUT_SECONDS = 10


def no_progress(fraction: float, doing: str) -> None:
    """The progress callback of a caller who is not watching."""


def check_workers(workers: int | None) -> int:
    """The number of processes as joblib takes it."""
    return -1 if workers is None else int(check_range("workers", workers, 1, 1024, whole=True))


def run_each(
    task: Callable[[Item], Outcome],
    items: Iterable[Item],
    workers: int | None = None,
    cluster: str | None = None,
) -> Generator[Outcome, None, None]:
    """Yield ``task(item)`` for each item, in order, as the results come in.

    ``workers`` is the number of processes, None meaning one a core. ``cluster`` is the address of
    a Dask scheduler to use instead. Leaving the loop early cancels what is left.
    """
    jobs = check_workers(workers)
    with ExitStack() as stack:
        if cluster is None:
            # Without max_nbytes=None, joblib passes large arrays through files on disk.
            parallel = Parallel(n_jobs=jobs, return_as="generator", max_nbytes=None)
        else:
            stack.enter_context(_connect(cluster))
            with parallel_config(backend="dask"):
                parallel = Parallel(n_jobs=-1, return_as="generator")
        outcomes = parallel(delayed(_run_on_one_thread)(task, item) for item in items)
        try:
            # `yield from` would close the generator before the warning below is silenced.
            for outcome in outcomes:  # noqa: UP028
                yield outcome
        finally:
            with warnings.catch_warnings():
                warnings.filterwarnings("ignore", module="joblib")  # about the cancelled tasks
                outcomes.close()


@contextmanager
def one_thread() -> Iterator[None]:
    """Keep numerical libraries to one thread, since sums split over threads round differently."""
    with _thread_pools().limit(limits=1):
        yield


@cache
def _thread_pools() -> ThreadpoolController:
    import scipy.linalg  # noqa: F401  (the controller sees only libraries already loaded)

    return ThreadpoolController()


def _run_on_one_thread(task: Callable[[Item], Outcome], item: Item) -> Outcome:
    with one_thread():
        return task(item)


def _connect(address: str) -> Any:
    try:
        from distributed import Client
    except ImportError:
        raise SettingsError(
            msg("Running on a cluster needs Dask, which is not installed."),
            msg('Install the extra with: pip install ".[cluster]" in the Uncounted folder.'),
            "no_dask",
        ) from None
    try:
        return Client(address, timeout=CLUSTER_TIMEOUT_SECONDS)  # type: ignore[no-untyped-call]
    except (OSError, ValueError) as error:
        raise SettingsError(
            msg("No Dask scheduler answered at {address}.", address=address),
            msg("Check the address and that the scheduler is running, or leave the cluster out."),
            "no_cluster",
        ) from error
