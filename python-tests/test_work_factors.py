"""A quick version of examples/work_factors.py, on its smallest sets."""

import pytest
import work_factors as example

from liga import Params

toy = example.toy

RUNS = 40

# The mean of 40 runs has a standard error of 0.23 bits.
TOLERANCE = 0.9


@pytest.mark.parametrize(
    "name, params",
    [
        ("interleaved_decoding", toy(10, 3, 2, 4, 1)),
        ("close_error", toy(11, 4, 3, 5, 2)),
        ("combinatorial", toy(17, 9, 3, 4, 1)),
        ("combinatorial_key", toy(12, 4, 3, 6, 2)),
        ("combinatorial_key", Params(m=13, n=11, k=4, u=3, w=5, zeta=2)),
        ("brute_force_alpha_z", toy(8, 3, 2, 3, 1)),
        ("distinguisher", toy(8, 3, 2, 3, 1)),
    ],
    ids=str,
)
def test_the_mean_of_the_trials_is_near_the_formula(name, params):
    measured = example.measure(name, params, RUNS)
    assert measured.mean == pytest.approx(measured.formula, abs=TOLERANCE)
    assert name != "combinatorial_key" or measured.keys == RUNS


@pytest.mark.parametrize(
    "name, params",
    [("interleaved_decoding", toy(16, 11, 4, 3, 1)), ("close_error", toy(64, 58, 5, 4, 1))],
    ids=str,
)
def test_other_errors_give_keys_in_far_fewer_trials_than_the_paper_says(name, params):
    measured = example.measure(name, params, RUNS)
    assert measured.mean == pytest.approx(measured.formula, abs=TOLERANCE)
    assert measured.mean < example.work_factor(name, params) - 7
    assert measured.keys == RUNS and measured.other_errors >= RUNS - 1


@pytest.mark.parametrize("name", ["randomized_decoding", "randomized_decoding_ciphertext"])
def test_randomized_decoding_takes_more_than_its_bound_and_ends_at_other_errors(name):
    measured = example.measure(name, toy(12, 7, 3, 3, 1), RUNS)
    assert measured.formula < measured.mean < measured.formula + 6
    assert measured.other_errors > RUNS / 2


def test_another_error_of_one_row_gives_a_key_only_if_zeta_is_1():
    for params, keys in [(toy(12, 7, 3, 3, 1), 10), (toy(12, 5, 3, 5, 2), 0)]:
        measured = example.measure("randomized_decoding", params, runs=10)
        assert measured.other_errors >= 9 and measured.keys == keys


def test_runs_that_end_at_another_error_are_counted_apart():
    assert 0 < example.measure("close_error", toy(8, 3, 2, 3, 1), RUNS).other_errors < RUNS


@pytest.mark.parametrize(
    "params, dimension",
    [
        (toy(16, 9, 3, 4, 1), 1),
        (toy(23, 14, 3, 5, 1), 1),
        (toy(24, 15, 3, 5, 1), 13),
        (toy(35, 22, 5, 9, 2), 1),
        (toy(36, 23, 5, 9, 2), 19),
        (toy(21, 8, 3, 7, 1), 1),
        (toy(28, 15, 3, 7, 1), 673),
    ],
    ids=str,
)
def test_max_minors_decodes_ligas_code_only_below_a_bound(params, dimension):
    kernels = example.measure_max_minors(params, runs=1)
    assert (kernels.random_code, kernels.liga_code) == ({1}, {dimension})
    assert (dimension == 1) == (params.t * (params.k - params.u) < params.n)


def test_max_minors_can_fail_below_the_bound_on_a_set_that_breaks_the_restrictions():
    params = toy(36, 26, 12, 6, 1)
    assert params.t * (params.k - params.u) < params.n and not example.meets_restrictions(params)
    assert example.measure_max_minors(params, runs=1).liga_code == {19}


@pytest.mark.parametrize(
    ("m", "runs", "dimensions", "keys"), [(76, 1, {175}, 0), (85, 8, {1, 4}, 8)]
)
def test_max_minors_recovers_keys_once_m_gives_enough_equations(m, runs, dimensions, keys):
    params = Params(m=m, n=27, k=17, u=5, w=7, zeta=2)
    assert example.measure_max_minors_on_the_key(params, runs) == (params, dimensions, keys)


def test_a_wrong_answer_is_refused():
    case = example.Instance(toy(12, 5, 3, 4, 1), example.random.Random(1))
    F = case.params.field
    assert case.is_e(case.e) and case.is_z(case.z)
    for check, answer in [
        (case.is_e, F.zeros(12)),
        (case.is_e, case.c),
        (case.is_z, F.zeros((3, 12))),
        (case.cancels_z, F.zeros(2)),
        (case.cancels_z, F.vector([1, 0])),
    ]:
        with pytest.raises(example.WrongAnswer):
            check(answer)
