"""Long work in the background, where a click or a page switch does not end it."""

import threading
from collections.abc import Callable
from functools import cache
from typing import Any

from joblib import parallel_config
from threadpoolctl import threadpool_limits

from core.errors import UncountedError
from core.language import msg

from .privacy import log_fault

# All visitors queue for these, which bounds the server's memory. The process pool is shared and
# cancelling a run kills its workers, so only one job at a time may use it.
_THREAD_SLOTS = threading.Semaphore(2)
_POOL_SLOT = threading.Semaphore(1)

UNEXPECTED = UncountedError(
    msg("Uncounted ran into a fault of its own."),
    msg(
        "Your file and choices are kept. Try other settings, and please report what you were doing."
    ),
    "unexpected",
)


class _StoppedError(BaseException):
    """Unwinds a stopped job, past any handler that keeps a sweep going after a failed run."""


class Job:
    """One piece of work, which is handed its own job and must not call Streamlit.

    The work passes ``job.progress`` and ``job.workers`` on to `core`, and may ``publish`` results
    as they come. ``key`` stands for everything that the outcome depends on. A ``parallel`` job
    gets every core; the others get one, and do not wait behind it.
    """

    def __init__(self, key: object, work: Callable[["Job"], Any], parallel: bool = False) -> None:
        self.key = key
        self.workers = None if parallel else 1
        self.fraction = 0.0
        self.doing: str = msg("Waiting for other work to finish")
        self.partial: tuple[Any, ...] = ()
        self.outcome: Any = None
        self.error: UncountedError | None = None
        self.stopped = False
        self._work: Callable[[Job], Any] | None = work
        self._ended = threading.Event()
        slots = _POOL_SLOT if parallel else _THREAD_SLOTS
        threading.Thread(target=self._run, args=(slots,), daemon=True).start()

    @property
    def running(self) -> bool:
        return not self._ended.is_set()

    def progress(self, fraction: float, doing: str) -> None:
        """Report how far the work is. This is also where a stopped job ends."""
        self._end_if_stopped()
        self.fraction, self.doing = min(max(fraction, 0.0), 1.0), doing

    def publish(self, item: Any) -> None:
        """Add to ``partial``, which stays in view if the job is stopped."""
        self._end_if_stopped()
        self.partial += (item,)

    def stop(self) -> None:
        if self.running:
            self.stopped = True
            self._work = None  # A job still in the queue lets go of its data at once.
            self._ended.set()

    def wait(self, seconds: float) -> bool:
        """Whether the job ended within the time."""
        return self._ended.wait(seconds)

    def _end_if_stopped(self) -> None:
        if self.stopped:
            raise _StoppedError

    def _run(self, slots: threading.Semaphore) -> None:
        # Without max_nbytes=None joblib would hand large arrays to its workers through files.
        with slots, parallel_config(max_nbytes=None):
            work, self._work = self._work, None
            try:
                if work is not None:
                    self.progress(0.0, msg("Starting"))
                    _pin_numerical_threads()
                    outcome = work(self)
                    self._end_if_stopped()
                    self.outcome = outcome
            except _StoppedError:
                pass
            except UncountedError as error:
                self.error = error.with_traceback(None)
            except Exception as error:
                log_fault(error)
                self.error = UNEXPECTED
            finally:
                self._ended.set()


@cache
def _pin_numerical_threads() -> None:
    """The limit is process-wide: one job lifting it would change how another's sums round."""
    import scipy.linalg  # noqa: F401  (only libraries already loaded can be limited)

    threadpool_limits(1, user_api="blas")
