"""The worker behaves like the Java services. Real processes, and a real broker."""

import signal

import pytest
from grid import free_port, is_alive, status, until
from qgrid_worker._service.health import PATIENCE_SECONDS, Health


def positions(results):
    return [result["position"] for result in results]


def test_a_long_job_holds_back_its_partitions_commit_and_nothing_else(grid):
    port = free_port()
    grid.submit(0)
    grid.submit(1, act="wait")
    grid.submit(2, 3)
    grid.submit(4, partition=1)
    grid.start("--health-address", str(port), threads=2)

    assert positions(grid.results(4)) == [0, 2, 3, 4]
    until(lambda: grid.committed(1) == 1 and grid.committed() > 0)
    assert grid.committed() == 1
    assert status(port) == 200

    grid.release()
    result = grid.results(5)[1]
    assert (result["key"], result["jobId"], result["status"]) == (f"{grid.name}/1".encode(), "j1", "ok")
    assert result["readout"]["lowest"] == {"state": "10011", "energy": "-9"}
    until(lambda: grid.committed() == 4)


def test_a_replica_joins_while_the_first_is_busy_with_a_full_queue(grid):
    grid.submit(0, act="wait")
    first = grid.start()
    until(lambda: grid.starts(0))
    for partition in range(12):
        grid.submit(*range(1 + 60 * partition, 61 + 60 * partition), partition=partition)
    second = grid.start()

    # The second gets six partitions. The long job may be in one of them, and would then hold it up too.
    until(lambda: len(grid.messages("ResultMessage")) >= 360 or len(grid.starts(0)) == 2)
    grid.release()
    second.terminate()
    until(lambda: set(positions(grid.messages("ResultMessage"))) == set(range(721)))
    until(lambda: sum(grid.committed(partition) for partition in range(12)) == 721)
    assert first.poll() is None


def test_cancelling_interrupts_and_skips_that_submission_alone_and_writes_no_result(grid):
    grid.submit(0, submission=1)
    grid.cancel(1)
    grid.submit(1, 2, submission=2, act="spin")
    grid.submit(3, submission=3)
    grid.start()
    [processes] = until(lambda: grid.starts(1))

    grid.cancel(2)
    until(lambda: grid.committed() == 4)
    assert positions(grid.results(1)) == [3]
    assert not grid.starts(0) + grid.starts(2) + grid.messages("CrashMessage")
    until(lambda: not any(map(is_alive, processes)), seconds=10)


def test_sigterm_hands_the_running_job_back_and_blames_none(grid):
    grid.submit(0)
    grid.submit(1, act="wait")
    worker = grid.start()
    [processes] = until(lambda: grid.starts(1))

    worker.terminate()
    assert worker.wait(10) == 0
    assert not any(map(is_alive, processes))
    assert grid.committed() == 1

    grid.release()
    grid.start()
    assert positions(grid.results(2)) == [0, 1]
    assert not grid.messages("CrashMessage")


@pytest.mark.parametrize("killed", [True, False], ids=["kill -9", "closed input"])
def test_no_process_outlives_the_worker_and_only_a_death_is_blamed_on_the_job(grid, killed):
    grid.submit(0, act="spin")
    worker = grid.start("--exit-with-stdin")
    [processes] = until(lambda: grid.starts(0))

    if killed:
        worker.kill()
    else:
        worker.stdin.close()
    assert worker.wait(10) == (-signal.SIGKILL if killed else 0)
    until(lambda: not any(map(is_alive, processes)), seconds=10)
    assert grid.committed() == 0

    grid.start()
    until(lambda: grid.log().count("on the jobs of") == 2)
    assert ("died while it ran job j0 (death 1)" in grid.log()) == killed
    if killed:
        assert until(lambda: grid.messages("CrashMessage"))[0]["crashes"] == 1


def test_a_job_that_kills_its_process_fails_at_the_third_death_and_blocks_nothing(grid):
    grid.submit(0, act="die")
    grid.submit(1, 2)
    grid.start(threads=2)

    results = grid.results(3)
    assert [result["status"] for result in results] == ["failed", "ok", "ok"]
    assert "died 3 times" in results[0]["message"]
    assert len(grid.starts(0)) == 3
    until(lambda: [crash["crashes"] for crash in grid.messages("CrashMessage")] == [1, 2, 3])


def test_an_unreadable_record_goes_to_the_dead_letters(grid):
    grid.send(grid.cluster.jobs_topic, b"not Avro at all")
    grid.send(grid.cluster.jobs_topic, None)
    grid.submit(0)
    grid.start()

    until(lambda: grid.committed() == 3 and len(grid.messages("DeadLetterMessage")) == 2)
    letters = grid.messages("DeadLetterMessage")
    assert [(letter["offset"], letter["payload"]) for letter in letters] == [(0, b"not Avro at all"), (1, b"")]
    assert grid.results(1)[0]["status"] == "ok"


def test_a_failure_is_a_result_that_shows_no_token_and_the_cap_outlasts_a_restart(grid):
    grid.submit(0, act="leak")
    worker = grid.start("--max-jobs", "2", "--account-dir", "accounts", VENDOR_API_TOKEN="abcdef0123456789")
    assert grid.results(1)[0]["message"] == "PermissionError: the token [hidden] has expired"
    assert "Traceback" in grid.log()
    assert "abcdef0123456789" not in grid.log()
    worker.terminate()
    worker.wait()

    grid.submit(1, 2)
    grid.start(QGRID_MAX_JOBS="2", QGRID_ACCOUNT_DIR="accounts", QGRID_DATA_DIR="another")
    assert [result["status"] for result in grid.results(3)] == ["failed", "ok", "skipped"]
    assert not grid.starts(2)


def test_a_result_waits_out_the_death_of_the_broker(grid, broker):
    grid.submit(0, act="wait")
    worker = grid.start()
    until(lambda: grid.starts(0))

    broker.kill()
    grid.release()
    broker.start()
    assert grid.results(1)[0]["status"] == "ok"
    assert worker.poll() is None

    # Nor does a dead broker hold up a worker that is told to stop.
    broker.kill()
    worker.terminate()
    assert worker.wait(15) == 0
    broker.start()


def test_liveness_fails_only_when_work_waits_and_nothing_happens():
    now = 0
    health = Health(lambda: now)
    server = health.serve("127.0.0.1", 0)

    def later(**report):
        nonlocal now
        now += PATIENCE_SECONDS
        if report:
            health.report(**report)
        return status(server.server_port)

    assert later(received=0, busy=False, work_waits=False) == 200
    assert later(received=1, busy=False, work_waits=True) == 200
    assert later(received=1, busy=True, work_waits=True) == 200
    assert later(received=1, busy=False, work_waits=True) == 503
    assert later(received=2, busy=True, work_waits=True) == 200
    assert later() == 503
    server.shutdown()
    server.server_close()
