"""`liga.algebra` and `liga.gabidulin` beside Sage, through a converter with another modulus."""

import pytest
from sage_names import GF, GabidulinCode, matrix, vector
from towers import random_field

import liga
from liga.gabidulin import Code
from liga.sage import Converter


@pytest.fixture(scope="module", params=[9, 64, 92, 148, 200], ids="m={}".format)
def convert(request):
    params = liga.Params(m=request.param, n=8, k=3, u=2, w=3, zeta=1)
    return Converter(params, random_field(params.m, "a"))


def number(polynomial):
    return sum(int(bit) << i for i, bit in enumerate(polynomial.list()))


def binary_expansion(rows, m):
    """Each row becomes m rows over GF(2)."""
    return matrix(GF(2), [[a.polynomial()[i] for a in row] for row in rows for i in range(m)])


def test_elements(convert):
    x, y = (convert.small_field.random_element() or convert.small_field.gen() for _ in range(2))
    a, b = convert.from_sage(x), convert.from_sage(y)
    ours = [a + b, a * b, a / b, a**-77, a.frobenius(3), a.frobenius(-1)]
    assert list(map(convert.to_sage, ours)) == [x + y, x * y, x / y, x**-77, x**8, x.sqrt()]


def test_the_basis_of_a_modulus_agrees_with_the_converter(convert):
    F = convert.params.field
    basis, v = F.basis(number(convert.small_field.modulus())), F.random_vector(9, seed=1)
    assert v.tolist(basis=basis) == [number(a.polynomial()) for a in convert.to_sage(v)]
    assert convert.from_sage(binary_expansion([convert.to_sage(v)], F.degree)) == v.expand(basis)


def test_linear_algebra(convert):
    F, to_sage = convert.params.field, convert.to_sage
    A, B = F.random_matrix(7, 4, seed=1), F.random_matrix(4, 10, rank_weight=6, seed=1)
    M, square, v = A @ B, F.random_matrix(5, 5, seed=1), F.random_vector(7, 3, seed=1)
    S = to_sage(A) * to_sage(B)
    assert to_sage(M) == S and convert.from_sage(S) == M and to_sage(v @ M) == to_sage(v) * S
    assert M.rank() == S.rank() and to_sage(square.inverse()) == to_sage(square).inverse()
    assert to_sage(M.left_kernel()).row_space() == S.left_kernel()
    assert to_sage(M.right_kernel()).row_space() == S.right_kernel()
    assert to_sage(M.echelon_form()) == S.echelon_form()
    assert M.rank_weight() == binary_expansion(S, F.degree).rank()
    spans = [binary_expansion([to_sage(w)], F.degree).column_space() for w in (v, v.support())]
    assert spans[0] == spans[1] and spans[0].dimension() == v.rank_weight()


def test_traces_and_dual_bases(convert):
    F, K, to_sage = convert.params.field, convert.small_field, convert.to_sage
    v = F.random_vector(20, seed=1)
    assert [int(a.trace()) for a in v] == [int(x.trace()) for x in to_sage(v)]
    # Sage takes seconds for a larger field.
    if F.degree <= 64:
        basis = F.random_vector(F.degree, rank_weight=F.degree, seed=1)
        for b, dual in [(F.basis(), F.dual_basis()), (basis, F.dual_basis(basis))]:
            assert list(to_sage(dual)) == K.dual_basis(list(to_sage(b)))


def test_powers_and_solutions(convert):
    F, to_sage = convert.params.field, convert.to_sage
    A, P = F.random_matrix(4, 4, seed=1), F.random_invertible_binary_matrix(4, seed=1)
    for M in (A, P):
        for e in (0, 1, 6, -1, -77, 3**50):
            assert to_sage(M**e) == to_sage(M) ** e
        assert to_sage(M.solve_right(A[:, :3])) == to_sage(M).solve_right(to_sage(A[:, :3]))
        assert to_sage(M.solve_left(A[:3])) == to_sage(M).solve_left(to_sage(A[:3]))


def test_algebraic_systems(convert):
    F, to_sage = convert.params.field, convert.to_sage
    A, B = F.random_matrix(18, 18, seed=1), F.random_matrix(18, 18, rank_weight=17, seed=1)
    P = F.random_invertible_binary_matrix(18, seed=1)
    for M in (A, B, P, A[:0, :0], A[:1, :1], P[:9, :9]):
        assert to_sage(M.det()) == to_sage(M).det()
    for M, N in [(A, B), (A, P), (P, P.T)]:
        assert to_sage(M.elementwise_product(N)) == to_sage(M).elementwise_product(to_sage(N))
    v, w = A[0], B[0]
    assert to_sage(v.elementwise_product(w)) == to_sage(v).pairwise_product(to_sage(w))
    assert to_sage(A[:, (0, 2)]) == to_sage(A)[:, (0, 2)]
    assert to_sage(A[(3, 1), :]) == to_sage(A)[(3, 1), :]


def test_linearized_polynomials(convert):
    F, to_sage = convert.params.field, convert.to_sage
    p, d = (F.linearized_polynomial(F.random_vector(n, seed=1)) for n in (7, 3))
    assert convert.from_sage(to_sage(p) * to_sage(d)) == p @ d
    assert tuple(map(to_sage, p.right_divide(d))) == to_sage(p).right_quo_rem(to_sage(d))
    assert tuple(map(to_sage, p.left_divide(d))) == to_sage(p).left_quo_rem(to_sage(d))
    assert to_sage(p(77)) == to_sage(p).operator_eval(to_sage(F(77)))


def test_codes(convert):
    F, to_sage = convert.params.field, convert.to_sage
    code = Code(F.random_vector(8, rank_weight=8, seed=1), 3)
    points = list(to_sage(code.points))
    theirs = GabidulinCode(convert.small_field, 8, 3, GF(2), evaluation_points=points)
    assert to_sage(code.generator_matrix()) == theirs.generator_matrix()
    word = code.encode(F.random_vector(3, seed=1)) + F.random_vector(8, rank_weight=2, seed=1)
    decoded = theirs.decoder("Gao").decode_to_message(to_sage(word))
    assert convert.from_sage(decoded).coefficients == code.decode(word)


@pytest.mark.parametrize("m", range(2, 8))
def test_small_fields_and_their_codes(m):
    """No parameter set has such a field, so the values pass as integers in Sage's basis."""
    F, K = liga.algebra.Field(m), GF(2**m, "a")
    basis = F.basis(number(K.modulus()))

    def from_sage(entries):
        return F.vector([number(a.polynomial()) for a in entries], basis=basis)

    elements = from_sage(K)
    assert all(a * elements == from_sage(x * y for y in K) for a, x in zip(elements, K))
    points = [K.gen() ** i for i in range(m)]
    for k in range(1, m):
        ours = Code(from_sage(points), k)
        theirs = GabidulinCode(K, m, k, GF(2), evaluation_points=points)
        G = theirs.generator_matrix()
        assert F.stack(map(from_sage, G)) == ours.generator_matrix()
        error = vector(points[::-1][: ours.radius] + [0] * (m - ours.radius)).change_ring(K)
        word = vector(points[:k]) * G + error
        decoded = theirs.decoder("Gao").decode_to_code(word)
        assert from_sage(decoded) == ours.encode(ours.decode(from_sage(word)))


def test_empty_binary_and_foreign_values():
    convert = Converter("m=10,n=10,k=4,u=3,w=4,zeta=2")
    F, other = convert.params.field, GF(2**11, "c")
    for value in [F.zeros(0), F.zeros((0, 3)), F.zeros((3, 0)), F.zeros((1, 3)), F(0)]:
        assert convert.from_sage(convert.to_sage(value)) == value
    sk = liga.keygen(convert.params)
    p_prime, P = liga.hazmat.secret_parts(sk)[1], convert.secret_key_to_sage(sk)[1]
    assert convert.from_sage(P) == p_prime and convert.to_sage(p_prime).change_ring(GF(2)) == P

    fourth_power = convert.small_field["x", convert.small_field.frobenius_endomorphism(2)]
    for value in (other.gen(), vector([other.gen()]), matrix([[other.gen()]]), fourth_power.gen()):
        with pytest.raises(ValueError, match="must be"):
            convert.from_sage(value)
    with pytest.raises(ValueError, match="cannot mix"):
        convert.to_sage(liga.algebra.Field(11).zeros(2))
    with pytest.raises(TypeError):
        convert.to_sage("text")
