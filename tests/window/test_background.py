import threading

import pytest

from dialmt_app.window.background import Worker


@pytest.fixture
def worker(qapp):
    worker = Worker("test")
    yield worker
    worker.close()


def test_the_newest_job_with_a_key_wins(worker, qtbot):
    started, gate, ran, reported = threading.Event(), threading.Event(), [], []

    def job(name):
        started.set()
        gate.wait()
        ran.append(name)
        return name

    worker.submit(lambda: job("running"), reported.append, key="live")
    started.wait()
    worker.submit(lambda: job("waiting"), reported.append, key="live")
    worker.submit(lambda: job("newest"), reported.append, key="live")
    worker.submit(lambda: job("other"), reported.append)
    gate.set()
    qtbot.waitUntil(lambda: not worker.busy)
    assert ran == ["running", "newest", "other"]
    assert reported == ["newest", "other"]


def test_jobs_share_one_thread_and_report_on_the_interface_thread(worker, qtbot):
    threads = []
    for _ in range(2):
        worker.submit(threading.get_ident, lambda ident: threads.append((ident, threading.get_ident())))
    qtbot.waitUntil(lambda: not worker.busy)
    assert threads[0] == threads[1]
    assert threads[0][0] != threads[0][1] == threading.get_ident()


def test_a_failure_is_reported_and_later_jobs_run(worker, qtbot):
    reports = []
    worker.failed.connect(lambda error: reports.append(type(error)))
    worker.submit(lambda: 1 / 0)
    worker.submit(lambda: "after", reports.append)
    qtbot.waitUntil(lambda: not worker.busy)
    assert reports == [ZeroDivisionError, "after"]
