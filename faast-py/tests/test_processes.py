"""Pickles, other processes, threads and Ctrl-C."""

import copy
import multiprocessing
import os
import pickle
import signal
import subprocess
import sys
import threading
import time
import warnings

import pytest

from faast import Curve, Embedding, Field, Isogeny, LimitError, Polynomial, Vector, _pickling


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


def test_stored_isogenies_keep_opening():
    expected = Isogeny.from_kernel(Curve(Field(103), [1, -10]), [-2, 1])
    as_json = (
        b"cfaast._pickling\nload_isogeny\n(V"
        b'{"version":2,"field":{"version":1,"p":103,"kernel":"flint","base_modulus":[102,1],"primitive_height"'
        b':0,"generators":[]},"domain":[[],[],[],[1],[93]],"codomain":[[],[],[],[39],[14]],"kernel_polynomial"'
        b':[[101],[1]],"x_numerator":[[13],[101],[1]],"y_factor":[[94],[99],[1]],"y_offset":[]}'
        b"\ntR."
    )
    in_parts = (
        b"\x80\x02cfaast._pickling\nload_isogeny_parts\ncfaast\nCur"
        b've\nq\x00cfaast._pickling\nload_field\nXb\x00\x00\x00{"version"'
        b':1,"p":103,"kernel":"flint","base_modulus":[102,'
        b'1],"primitive_height":0,"generators":[]}\x85Rq\x01](h\x01'
        b"]\x85Rh\x01]\x85Rh\x01]\x85Rh\x01]K\x01a\x85Rh\x01]K]a\x85Re\x86Rh\x00h\x01](h\x01]\x85Rh\x01]\x85R"
        b"h\x01]\x85Rh\x01]K'a\x85Rh\x01]K\x0ea\x85Re\x86R(cfaast._pickling\nload_v"
        b"ector\nq\x02h\x01c_codecs\nencode\nq\x03X\x02\x00\x00\x00e\x01X\x06\x00\x00\x00latin1q\x04"
        b"\x86RK\x01\x87Rh\x02h\x01h\x03X\x03\x00\x00\x00\re\x01h\x04\x86RK\x01\x87Rh\x02h\x01h\x03X\x03\x00\x00\x00^c\x01h\x04\x86RK\x01"
        b"\x87Rh\x02h\x01c__builtin__\nbytes\n)RK\x01\x87Rt\x87R."
    )
    assert pickle.loads(as_json) == pickle.loads(in_parts) == expected


def test_isogenies_and_points_share_one_stored_field():
    K = Field(5, 2)
    curve = Curve(K, [0, 1])
    isogenies = curve.isogenies(3)
    stored = pickle.dumps(isogenies)
    assert len(isogenies) == 4 and stored.count(b"base_modulus") == 1
    assert pickle.loads(stored) == isogenies and all(phi.domain().field() is K for phi in pickle.loads(stored))
    higher = Curve(K.extend(), [0, 1])
    assert pickle.dumps([curve(*higher.random_point(i).xy()) for i in range(5)]).count(b"base_modulus") == 2


def test_a_copy_keeps_its_own_limits():
    tight, wide = Field(2, 9, max_degree=100), Field(2, 9)
    pickle.dumps(tight)
    for field in (copy.copy(wide), copy.deepcopy(wide.one()).field(), pickle.loads(pickle.dumps(wide))):
        assert field.at_height(5).degree() == 288
    with pytest.raises(LimitError):
        copy.copy(tight).at_height(5)


def test_exceptions_pickle():
    assert type(pickle.loads(b"cfaast._errors\nLimitError\n(Vcause\ntR.")) is LimitError
    assert pickle.loads(pickle.dumps(LimitError("cause"))).args == ("cause",)


def output_of(program):
    result = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True, timeout=600)
    assert (result.returncode, result.stderr) == (0, "")
    return result.stdout.split()


@pytest.mark.parametrize(
    ("statement", "caught"),
    [("1 / K(0)", "DivisionByZeroError"), ("K.from_int('1')", "TypeError"), ("K('x +')", "ParseError")],
)
def test_the_first_error_may_come_during_shutdown(statement, caught):
    program = f"""
import os, faast
class Late:
    def __del__(self, K=faast.Field(7), write=os.write, Exception=Exception, type=type):
        try:
            {statement}
        except Exception as error:
            write(1, type(error).__name__.encode())
late = Late()
"""
    assert output_of(program) == [caught]


@pytest.mark.parametrize("prelude", ["import faast", ""])
def test_a_subinterpreter_may_raise_first(prelude):
    pytest.importorskip("_testcapi")
    divide = """
import faast
try:
    1 / faast.Field(7)(0)
except faast.Error:
    print("caught", flush=True)
"""
    program = f"{prelude}\nimport _testcapi\n_testcapi.run_in_subinterp({divide!r})\n{divide}"
    assert output_of(program) == ["caught", "caught"]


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


def while_running(work, action):
    """Whether `action` ran while another thread was inside `work`. Threads switch only where the GIL is released."""
    state, interval = [], sys.getswitchinterval()

    def repeat():
        # On a busy machine, short work may be over before this thread gets its turn.
        state.append("begun")
        for _ in range(100):
            work()
            if "seen" in state:
                break
        state.append("done")

    worker = threading.Thread(target=repeat)
    sys.setswitchinterval(1000)
    try:
        worker.start()
        while not state:
            time.sleep(0.0001)
        state.append("seen")
        action()
    finally:
        sys.setswitchinterval(interval)
        worker.join()
    return state == ["begun", "seen", "done"]


def test_long_work_releases_the_gil():
    a, seen = Field(2, height=20, threads=1).random(1), []
    worker = threading.Thread(target=lambda: seen.extend(["begun", a.frobenius(54321) and "done"]))
    worker.start()
    while worker.is_alive():
        seen.append("caller")
        time.sleep(0.0001)
    assert seen.count("caller") > 5


@pytest.mark.parametrize(
    "work",
    [
        lambda high, low, f: high == low,
        lambda high, low, f: hash(high),
        lambda high, low, f: high in low.field(),
        lambda high, low, f: f == low,
    ],
)
def test_coercions_release_the_gil(work):
    K = Field(3, height=11, threads=1)
    high, low = K.random(1), K.sub_field().random(1)
    f = K.polynomial(high)
    assert while_running(lambda: work(high, low, f), lambda: None)


def test_coercing_an_operand_releases_the_gil():
    """A sum releases the GIL in any case, so this counts the turns that the far longer coercion leaves."""
    K = Field(3, height=11, threads=1)
    high, low, turns = K.random(1), K.sub_field().random(1), []
    worker = threading.Thread(target=lambda: high + low)
    worker.start()
    while worker.is_alive():
        turns.append(time.sleep(0.0001))
    assert len(turns) > 20


def test_assignment_while_another_thread_computes():
    v, results = Vector.random(Field(2, 128, threads=1), 200_000, 1), []
    expected = v[0] ** (2**100 + 1)
    assert while_running(lambda: results.append(v ** (2**100 + 1)), lambda: v.__setitem__(0, 1))
    assert v[0] == 1 and results[0][0] == expected


def test_a_child_fills_the_table_that_its_parent_was_filling():
    K, children = Field(3, height=11, threads=1), []

    def fork():
        time.sleep(0.005)  # The other thread gets into the table.
        children.append(os.fork())
        if children == [0]:
            signal.alarm(300)  # A hang becomes a failure.
            os._exit(len(K.modulus()) != K.degree() + 1)

    assert while_running(K.modulus, fork)
    assert os.waitpid(children[0], 0)[1] == 0


def endless_factoring(progress):
    Polynomial.random(Field(2, 64), 60_000, 1).factor(progress=progress)


def endless_search(progress):
    Curve(Field(2**61 - 1), [1, 2]).isogenies(307, progress=progress)


def endless_embedding(progress):
    Embedding(Field(2, height=18), Field(2, modulus=[1, 0, 0, 1, 1], height=16), progress=progress)


def endless_modulus(progress):
    Field(3, 50_000, progress=progress)


def test_a_long_tie_warns_at_once():
    domain = Curve(Field(7), [1, 3])
    codomains = [isogeny.codomain() for isogeny in domain.isogenies(101)]
    assert len(domain.isogenies(101, codomains[0])) > 1
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        with pytest.raises(RuntimeWarning, match="isogenies.degree, codomain. gives all"):
            Isogeny.find(domain, codomains[0], 101)


@pytest.mark.parametrize("work", [endless_factoring, endless_search, endless_embedding, endless_modulus])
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
