import gc
import threading
import weakref

from core.computing.parallel import run_each
from core.errors import NotEstimableError
from pages.visitor.jobs import UNEXPECTED, Job

WAIT = 60


class Gate:
    """Work that reports progress until it is let through."""

    def __init__(self):
        self.entered, self.open, self.left = (threading.Event() for _ in range(3))

    def __call__(self, job):
        try:
            job.publish("first")
            self.entered.set()
            while not self.open.wait(0.005):
                job.progress(0.5, "Working")
            return "done"
        finally:
            self.left.set()


def test_stop_ends_the_work_and_keeps_what_it_published():
    gate = Gate()
    job = Job("key", gate)
    assert gate.entered.wait(WAIT)
    job.stop()
    assert gate.left.wait(WAIT)
    assert (job.running, job.stopped, job.outcome, job.partial) == (False, True, None, ("first",))


def test_a_third_job_waits_for_a_slot():
    gates = [Gate() for _ in range(3)]
    jobs = [Job(1, gates[0]), Job(2, gates[1])]
    assert gates[0].entered.wait(WAIT) and gates[1].entered.wait(WAIT)
    jobs.append(Job(3, gates[2]))
    assert not gates[2].entered.wait(0.1)
    for gate in gates:
        gate.open.set()
    assert [job.wait(WAIT) and job.outcome for job in jobs] == ["done"] * 3


def test_a_job_stopped_in_the_queue_lets_go_of_its_data():
    first, queued = Gate(), Gate()
    holder = Job(1, first, parallel=True)
    assert first.entered.wait(WAIT)
    job, data = Job(2, queued, parallel=True), weakref.ref(queued)
    del queued
    job.stop()
    gc.collect()
    holder.stop()
    assert data() is None


def test_stopping_one_visitors_pool_does_not_break_the_next():
    started = threading.Event()

    def endless(job):
        for _ in run_each(abs, range(10**9), 2):
            started.set()
            job.progress(0.5, "Working")

    first = Job(1, endless, parallel=True)
    assert started.wait(WAIT)
    second = Job(2, lambda job: list(run_each(abs, [-1, -2, -3], 2)), parallel=True)
    first.stop()
    assert second.wait(WAIT)
    assert second.outcome == [1, 2, 3]


def test_a_refusal_is_kept_and_a_fault_is_logged_without_its_message(caplog):
    def fail_with(error):
        def work(job):
            raise error

        job = Job(1, work)
        assert job.wait(WAIT)
        return job.error

    assert fail_with(NotEstimableError("Too few.", "Merge.")).cause == "Too few."
    name = "a victim's name"
    assert fail_with(KeyError(name)) is UNEXPECTED
    assert "KeyError" in caplog.text
    assert name not in caplog.text
