"""Pickles, other processes, threads and Ctrl-C."""

import copy
import multiprocessing
import os
import pickle
import signal
import threading
import time

import pytest

from faast import Curve, Embedding, Field, Isogeny, Polynomial, Vector, _pickling


def values():
    for K in (Field(2, height=5, tower="wiedemann"), Field(3, 2, height=1), Field(2, 163)):
        a = K.random(1)
        yield from (K, a, K.polynomial([a, 1]), Vector.random(K, 5, 1), Embedding(K.stem_field(), K))
    curve = Curve(Field(67), [0, 11])
    yield from (curve, curve.random_point(1), curve.infinity(), Isogeny.find(curve, Curve(Field(67), [0, 7]), 7))


def identity(value):
    return value


def conjugate(a):
    return a.frobenius(12345), id(a.field())


@pytest.mark.parametrize("value", list(values()), ids=lambda value: type(value).__name__)
def test_pickles_come_back_equal(value):
    assert pickle.loads(pickle.dumps(value, 2)) == copy.deepcopy(value) == value


def test_a_stored_pickle_keeps_opening():
    stored = (
        b"c__builtin__\ngetattr\n(cfaast._pickling\nload_field\n("
        b'V{"version":1,"p":2,"kernel":"packed","base_modulus":[1,1,0,1,1,0,0,0,1],"primitive_height":0,"generators":[]}'
        b"\ntRVfrom_bytes\ntR(c_codecs\nencode\n(VS\nVlatin1\ntRtR."
    )
    assert pickle.loads(stored) == Field(2, modulus="x^8 + x^4 + x^3 + x + 1").from_int(0x53)


def test_a_tower_is_stored_and_built_once():
    K = Field(2, 200, height=1)
    elements = [K.random(i) * K.generator() for i in range(100)]
    assert pickle.dumps(elements).count(b"base_modulus") == 1
    pickles = [pickle.dumps(a) for a in elements]
    assert all(pickle.loads(stored).field() is K for stored in pickles)
    del K, elements
    before = _pickling._recent.cache_info().misses
    assert all(pickle.loads(stored) for stored in pickles)
    assert _pickling._recent.cache_info().misses == before + 1


@pytest.mark.parametrize("method", ["fork", "spawn"])
def test_multiprocessing(method):
    a = Field(2, height=20).random(1)
    expected = a.frobenius(12345)  # The parent's pool of threads is running from here on.
    with multiprocessing.get_context(method).Pool(1) as pool:
        results = pool.map_async(conjugate, [a, a], chunksize=1).get(300)
        assert pool.map_async(identity, list(values())).get(300) == list(values())
    assert results[0] == results[1] and results[0][0] == expected


def test_long_work_releases_the_gil():
    a, seen = Field(2, height=20, threads=1).random(1), []
    worker = threading.Thread(target=lambda: seen.extend(["begun", a.frobenius(54321) and "done"]))
    worker.start()
    while worker.is_alive():
        seen.append("caller")
        time.sleep(0.0001)
    assert seen.count("caller") > 5


def endless_factoring(progress):
    Polynomial.random(Field(2, 64), 60_000, 1).factor(progress=progress)


def endless_search(progress):
    Curve(Field(2**61 - 1), [1, 2]).isogenies(307, progress=progress)


def endless_embedding(progress):
    Embedding(Field(2, height=18), Field(2, modulus=[1, 0, 0, 1, 1], height=16), progress=progress)


@pytest.mark.parametrize("work", [endless_factoring, endless_search, endless_embedding])
def test_ctrl_c_stops_long_work(work):
    reports = []

    def press_ctrl_c(task, done, total):
        if not reports:
            threading.Timer(0.01, os.kill, (os.getpid(), signal.SIGINT)).start()
        reports.append((task, done <= total))

    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        with pytest.raises(KeyboardInterrupt):
            work(press_ctrl_c)
    finally:
        signal.signal(signal.SIGINT, previous)
    assert reports and all(task and in_range for task, in_range in reports)
