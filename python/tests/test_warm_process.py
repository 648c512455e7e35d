"""The life of the process behind the sampler."""

import os
import signal
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any

import dimod
import psutil
import pytest
from processes import await_work, eventually, is_alive, javas_under, next_line, script
from qgrid_client import QgridError, Sampler, _annealer

ENDLESS = "qgrid.Sampler().sample(dimod.generators.ran_r(1, 100), num_reads=64, num_sweeps=10**9)"
GROUND_STATE = "print(qgrid.Sampler().sample_ising({'a': 1}, {}, num_reads=20).first.energy)"


def states(seed: int, sweeps: int = 5) -> Any:
    bqm = dimod.generators.ran_r(1, 20 + seed, seed=seed)
    return Sampler().sample(bqm, num_reads=64, num_sweeps=sweeps, seed=seed).record.sample.tolist()


def test_all_samplers_share_one_process_that_outlives_a_refusal_and_opens_no_port() -> None:
    states(1)
    [java] = javas_under()
    with pytest.raises(ValueError, match="beta"):
        Sampler().sample_ising({"a": 1}, {}, beta_range=(0, 1))
    states(2)

    assert javas_under() == [java]
    assert java.net_connections("inet") == []


def test_threads_get_their_own_answers() -> None:
    with ThreadPoolExecutor(8) as pool:
        assert list(pool.map(states, range(40))) == [states(seed) for seed in range(40)]


def test_a_process_that_died_between_calls_is_replaced() -> None:
    before = states(1)
    javas_under()[0].kill()

    assert states(1) == before


def test_a_request_that_kills_a_new_process_too_is_an_error_and_the_next_call_works() -> None:
    before = states(1)
    [first] = javas_under()
    with ThreadPoolExecutor(1) as pool:
        call = pool.submit(states, 1, 10**9)
        await_work(first)
        first.kill()
        eventually(lambda: [java for java in javas_under() if java != first])[0].kill()
        with pytest.raises(QgridError, match="ended by signal 9"):
            call.result()

    assert states(1) == before


def test_another_version_of_the_protocol_is_refused(monkeypatch: pytest.MonkeyPatch) -> None:
    _annealer._stop()
    monkeypatch.setattr(_annealer, "_VERSION", 99)

    with pytest.raises(QgridError, match=r"speaks version 99 .* upgrade"):
        states(1)


def test_running_out_of_memory_says_how_to_get_more(monkeypatch: pytest.MonkeyPatch) -> None:
    _annealer._stop()
    monkeypatch.setenv("QGRID_JAVA_OPTS", "-Xmx128m")

    with pytest.raises(QgridError, match=r"out of memory .* QGRID_JAVA_OPTS"):
        Sampler().sample_ising({"a": 1}, {}, num_reads=10**9)


def test_an_interrupt_ends_the_annealing_and_the_next_call_works(tmp_path: Path) -> None:
    source = f"""
        {GROUND_STATE}
        try:
            {ENDLESS}
        except KeyboardInterrupt:
            print("interrupted")
        input()
        {GROUND_STATE}
        try:
            print("idle")
            input()
        except KeyboardInterrupt:
            {GROUND_STATE}
        input()
    """
    with script(source, tmp_path) as user:
        assert user.stdin is not None
        next_line(user)
        [busy] = javas_under(user.pid)
        await_work(busy)
        os.killpg(user.pid, signal.SIGINT)
        assert next_line(user) == "interrupted"
        assert not is_alive(busy)

        print(file=user.stdin, flush=True)
        assert (next_line(user), next_line(user)) == ("-1.0", "idle")
        [idle] = javas_under(user.pid)
        os.killpg(user.pid, signal.SIGINT)
        assert next_line(user) == "-1.0"
        assert javas_under(user.pid) == [idle]

        assert user.communicate("\n") == ("", "")
        assert not is_alive(idle)


def test_a_child_forked_during_a_call_gets_a_process_of_its_own_and_each_ends_with_its_owner(tmp_path: Path) -> None:
    source = f"""
        import os, threading
        {GROUND_STATE}
        threading.Thread(target=lambda: {ENDLESS}).start()
        input()
        if os.fork() == 0:
            {GROUND_STATE}
            print(os.getpid())
        input()
    """
    with script(source, tmp_path) as user:
        assert user.stdin is not None
        next_line(user)
        [parents] = javas_under(user.pid)
        await_work(parents)
        print(file=user.stdin, flush=True)
        assert next_line(user) == "-1.0"
        child = psutil.Process(int(next_line(user)))
        [childs] = javas_under(child.pid)

        user.kill()
        eventually(lambda: not is_alive(parents))
        assert is_alive(childs)
        child.kill()
        eventually(lambda: not is_alive(childs))
