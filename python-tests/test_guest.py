"""In someone else's process: Ctrl-C, the caller's exceptions, a lack of memory, and exit."""

import contextlib
import operator
import signal
import sys
import sysconfig
import textwrap

import numpy as np
import pytest
from support import in_new_interpreter

import liga
from liga.algebra import Field

F = liga.LIGA_128.field
a, v, M = F(5), F.vector([1, 2, 4]), F.random_matrix(3, 3, seed=1)
p = F.linearized_polynomial(v)

IS_FREE_THREADED = bool(sysconfig.get_config_var("Py_GIL_DISABLED"))
linux_only = pytest.mark.skipif(sys.platform != "linux", reason="needs Linux's limits and timers")


class Stop(Exception):
    pass


def stop(*_):
    raise Stop


@pytest.fixture
def alarm():
    previous = signal.signal(signal.SIGALRM, stop)
    yield lambda seconds: signal.setitimer(signal.ITIMER_REAL, seconds)
    signal.setitimer(signal.ITIMER_REAL, 0)
    signal.signal(signal.SIGALRM, previous)


def raising(method):
    return type("Raising", (), {"__iter__": lambda _: iter([1]), method: stop})()


def test_what_an_argument_raises_is_passed_on():
    operators = [operator.add, operator.mul, operator.truediv, operator.pow, operator.eq]
    takers = [F, p, F.zeros, F.identity, Field, v.__getitem__, lambda x: F.random_vector(1, seed=x)]
    takers += [lambda x, f=f: f(a, x) for f in operators] + [lambda x: F.vector([x])]
    takers += [lambda x, y=y: x * y for y in (a, v, M, p)] + [lambda x: v[[x]], lambda x: M[0, x]]
    takers += [lambda x, y=y: y == x for y in (v, M, p)] + [lambda x: x + M, lambda x: v / x]
    takers += [lambda x: M**x]
    for take in takers:
        with pytest.raises(Stop):
            take(raising("__index__"))
    for take in (F.vector, F.matrix, F.stack, F.hstack, p, M.solve_left, lambda x: F.matrix([x])):
        for method in ("__iter__", "__len__", "__getattr__"):
            if (take, method) not in [(F.stack, "__getattr__"), (F.hstack, "__getattr__")]:
                with pytest.raises(Stop):
                    take(raising(method))
    # As `list` does, since that is how a progress bar says that it has no length.
    assert F.vector(type("Bar", (), {"__iter__": lambda _: iter([1]), "__len__": None})()) == v[:1]


def refuses(function, *arguments):
    with contextlib.suppress(TypeError):
        function(*arguments)


@linux_only
@pytest.mark.parametrize(
    "call",
    [
        *("p(v)", "F.zeros((2, 2))", "F.random_vector(8, seed=b'x')", "a == None", "a * v"),
        *("v @ M", "M @ M", "0 + v", "v == 'text'", "M[[0]]", "F.vector([2**90])", "a * p"),
        *("refuses(F.vector_from_bytes, None, 1)", "refuses(liga.keygen, 3)", "refuses(F, None)"),
    ],
)
def test_short_calls_lose_no_signal(alarm, call):
    run = eval(f"lambda: {call}")
    for trial in range(40):
        with pytest.raises(Stop):
            alarm(1e-4 + trial * 1e-6)
            for _ in range(10**7):
                run()


@linux_only
@pytest.mark.parametrize(
    "call",
    [
        *(f"Matrix.{name}, A" for name in ("rank", "inverse", "tolist", "echelon_form")),
        *(f"Matrix.{name}, P" for name in ("rank", "inverse", "left_kernel", "__hash__")),
        *(
            f"Matrix.{name}, S"
            for name in ("rank", "inverse", "right_kernel", "echelon_form", "det")
        ),
        *("matmul, S, S", "S.solve_left, S[0]", "S.solve_right, S", "A.solve_left, A"),
        *("P.solve_right, P", "P[:1500, :9000].solve_right, A"),
        *("matmul, A, A", "matmul, P, P", "matmul, P[:9000, :1500], A", "A.frobenius, -1"),
        *("q, long", "long.frobenius, -1", "(q @ q).right_divide, q", "pow, F(2), 1 << 2**26"),
        *("pow, A, 3", "pow, A[:2, :2], 1 << 2**26", "pow, P[:0, :0], 1 << 2**26"),
        *("F.random_matrix, 4000, 4000", "F.matrix, [[1] * 9000] * 9000"),
        *("F.matrix, np.broadcast_to(1, (30000, 30000))", "np.asarray, A, bool"),
        *("F.matrix, np.broadcast_to(2, (3000, 3000))", "np.asarray, A"),
    ],
)
def test_long_calls_stop_for_a_signal(alarm, large, call):
    (function, *arguments), results = eval(call, {**vars(operator), **large}), []
    with pytest.raises(Stop):
        alarm(0.005)
        # All in C, so a result is kept unless the call itself raises.
        results.extend(map(function, *zip(arguments)))
    assert not results


@pytest.fixture(scope="module")
def large():
    F = Field(256)
    A, P = F.random_matrix(1500, 1500, seed=1), F.random_binary_matrix(20000, 20000, seed=1)
    q = F.linearized_polynomial(A[0])
    S = Field(8).random_matrix(2500, 2500, seed=1)
    return dict(F=F, A=A, P=P, S=S, q=q, long=F.random_vector(2**20), Matrix=type(A), np=np)


@pytest.mark.parametrize("call", ["A.inverse()", "keygen('LIGA-128')", "F.vector({1, 2})"])
def test_a_call_needs_none_of_the_callers_builtins(call):
    # In a new interpreter, this is the first key, and the first call long enough to poll.
    # Its warning is issued but not shown, since showing one needs builtins from Python 3.13 on.
    in_new_interpreter(f"""if True:
        import random, warnings
        from liga import algebra, keygen
        warnings.simplefilter("ignore")
        F = algebra.Field(92)
        A = F.matrix_from_bytes(random.Random(1).randbytes(115_000), 100, 100)
        eval({call!r}, dict(__builtins__=dict(), A=A, F=F, keygen=keygen))
    """)


@pytest.mark.skipif(not IS_FREE_THREADED, reason="needs a free-threaded Python")
def test_the_gil_stays_off():
    assert in_new_interpreter("import liga, sys; print(sys._is_gil_enabled())") == "False\n"


def in_limited_interpreter(code):
    setup = """
        import resource, liga
        F = liga.algebra.Field(256)
        def allow(mebibytes):
            used = int(open("/proc/self/statm").read().split()[0]) * resource.getpagesize()
            resource.setrlimit(resource.RLIMIT_AS, (used + int(mebibytes * 2**20), -1))
    """
    return in_new_interpreter(textwrap.dedent(setup) + textwrap.dedent(code))


@linux_only
def test_a_lack_of_memory_for_a_large_value_is_a_memory_error():
    # Free-threaded Python reserves room for its own objects in advance, so no limit stops those.
    python_objects = "" if IS_FREE_THREADED else "bytes(M); M.tolist(); list(v);"
    shown = in_limited_interpreter(f"""
        M, v = F.random_matrix(600, 600), F.random_vector(2**19)
        P, data, rows = F.identity(9000), bytearray(bytes(M)), list(M)
        S = liga.algebra.Field(8).random_matrix(2100, 2100)
        calls = '''M + M; M**2; 2 * M; M @ M; M.T; M.rank(); M.inverse(); M[::-1]; {python_objects}
            M.expand(); M.frobenius(); F.stack([M]); F.matrix(rows); F.vector(range(2**19));
            F.matrix_from_bytes(data, 600, 600); v + v; v[::-1]; hash(v); v.support();
            F.zeros(2**19); P + P; P.inverse(); F.random_binary_matrix(9000, 9000);
            S @ S; S.rank(); S.inverse(); S.echelon_form(); S.solve_left(S[0]);
            M.solve_left(M); M.solve_right(rows); P.solve_right(P); P[:600].solve_right(M);
            liga.keygen("LIGA-128", seed=data)'''
        calls = [compile(call.strip(), call, "eval") for call in calls.split(";")]
        allow(4)
        for call in calls:
            try:
                print(call.co_filename, "gave", type(eval(call)))
            except MemoryError:
                pass
        print(F.identity(3).inverse().rank())
    """)
    assert shown == "3\n"


@linux_only
def test_operations_need_at_most_twice_their_operands_and_result():
    in_limited_interpreter("""
        M, P = F.random_matrix(512, 512), F.random_invertible_binary_matrix(8192)
        S = liga.algebra.Field(4).random_matrix(1024, 1024, seed=1)
        # Each takes 8 MiB.
        for A in (M, P, S):
            allow(32)
            for operate in (lambda: A @ A, A.inverse, A.echelon_form):
                operate()
            allow(16)
            A.rank(), A.left_kernel(), A.rank_weight()
        allow(2)
        hash(F.random_binary_matrix(2, 2**19))
    """)


@linux_only
def test_a_conversion_needs_at_most_twice_its_array_and_matrix():
    in_limited_interpreter("""
        import numpy as np
        F = liga.algebra.Field(64)
        bits, words = np.ones((4096, 4096), np.uint8), np.full((1024, 1024), 2**63, np.uint64)
        for array in (bits, bits.T, words, words.T, words.astype(">u8")):
            # The array exists already. With its matrix it takes 18 or 16 MiB.
            allow(20)
            M = F.matrix(array)
            allow(24)
            np.asarray(M, array.dtype)
            del M
    """)


@pytest.mark.parametrize(
    "call",
    [
        *("liga.LIGA_128.random_message()", "F.random_vector(8)", "F.vector(i for i in range(99))"),
        *(
            "F(Slow())",
            "F.basis()[Slow() :]",
            "F.matrix(Slow())",
            "F.random_matrix(200, 200).inverse()",
            "F.matrix(F.identity(300).__array__(bool))",
        ),
    ],
)
def test_a_daemon_thread_does_not_abort_the_exit(call):
    in_new_interpreter(f"""if True:
        import threading, time, liga
        F, started = liga.algebra.Field(92), threading.Event()
        class Slow:
            __index__ = __len__ = lambda self: time.sleep(0.001) or 1
            __iter__ = lambda self: time.sleep(0.001) or iter([[1]])
        def loop():
            while True:
                {call}
                started.set()
        class Lingering:
            __del__ = lambda self, sleep=time.sleep: sleep(0.03)
        import sys
        sys.modules["lingering"] = Lingering()
        threading.Thread(target=loop, daemon=True).start()
        started.wait()
    """)
