"""Queues and stored state are bounded, and expire."""

import threading
from datetime import datetime, timedelta

import gradio as gr
import pytest
from gradio.state_holder import StateHolder

from watermark import WatermarkError
from watermark.synonyms.queries import GapQuery, Slot
from watermark.ui.server import forget_idle_sessions
from watermark.ui.visitors import IDLE_SECONDS, Visitor, Visitors
from watermark.ui.workers import Cancelled, Lane, Workers


def test_a_full_queue_refuses_and_a_cancelled_job_frees_its_place():
    lane, release = Lane(threads=1, places=2), threading.Event()
    try:
        lane.submit(lambda _: release.wait())
        waiting = lane.submit(lambda _: "never")
        with pytest.raises(WatermarkError, match="queue is full"):
            lane.submit(lambda _: "refused")
        waiting.cancel()
        admitted = lane.submit(lambda _: "admitted")
    finally:
        release.set()
    assert admitted.future.result() == "admitted" and waiting.future.cancelled()


def test_cancelling_stops_running_work_at_its_next_step():
    started, resume = threading.Event(), threading.Event()

    def work(progress):
        started.set()
        resume.wait()
        progress("scoring", 1, 2)

    job = Lane(threads=1, places=1).submit(work)
    started.wait()
    job.cancel()
    resume.set()
    with pytest.raises(Cancelled):
        job.future.result()


def test_fast_detection_runs_while_model_work_fills_its_queue():
    workers, release = Workers(), threading.Event()
    try:
        for _ in range(workers.slow.places):
            workers.lane_for("precise").submit(lambda _: release.wait())
        assert workers.lane_for("fast").submit(lambda _: "done").future.result() == "done"
    finally:
        release.set()


def test_onlookers_make_room_first_and_then_the_longest_absent():
    visitors = Visitors(capacity=3)
    for name in ("early", "later"):
        visitors.visit(name).desks["mark"].result = "work"
    visitors.visit("onlooker")
    visitors.visit("new").desks["mark"].result = "work"
    assert "onlooker" not in visitors and "early" in visitors
    visitors.visit("early")
    visitors.visit("newest")
    assert "later" not in visitors and "early" in visitors


def test_idle_visitors_are_forgotten():
    now = 0
    visitors = Visitors(clock=lambda: now)
    visitors.visit("idle")
    now = IDLE_SECONDS
    visitors.visit("active")
    now += 1
    visitors.forget_idle()
    assert "idle" not in visitors and "active" in visitors


def test_gradios_copy_of_an_idle_session_is_forgotten():
    page, sessions = gr.Blocks(analytics_enabled=False), StateHolder()
    sessions.set_blocks(page)
    sessions["visitor"]
    forget_idle_sessions(page, datetime.now())
    assert "visitor" in sessions
    forget_idle_sessions(page, datetime.now() + timedelta(seconds=IDLE_SECONDS + 1))
    assert "visitor" not in sessions


def test_a_full_memo_is_replaced_without_disturbing_its_holder():
    visitor = Visitor()
    memo = visitor.memo()
    assert visitor.memo() is memo
    memo.update({("model", GapQuery(Slot(("word",), index), (), 128, 0.3)): None for index in range(1000)})
    assert visitor.memo() == {} and len(memo) == 1000
