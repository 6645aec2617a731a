"""The paper's Algorithms 3 to 5 for SageMath 8.8, on Sage's own randomness and without liga."""

from sage.all import GF, ZZ, matrix, random_matrix, random_vector, vector


def until(draw, is_good):
    while True:
        value = draw()
        if is_good(value):
            return value


def expansion(values):
    """The binary matrix that has the entries' coefficients as its rows."""
    return matrix(GF(2), [a.polynomial().padded_list(a.parent().degree()) for a in values])


def moore(values, height):
    rows = [list(values)]
    while len(rows) < height:
        rows.append([a**2 for a in rows[-1]])
    return matrix(rows)


class Paper(object):
    def __init__(self, m, n, k, u, w, zeta, embedding):
        self.m, self.n, self.k, self.u, self.w, self.zeta = m, n, k, u, w, zeta
        self.t = (n - k - w) // 2
        self.Fqm, self.Fqmu = embedding.domain(), embedding.codomain()
        self.powers = vector(self.Fqm.gen() ** i for i in range(m))
        self.images = [embedding(a) for a in self.powers]
        self.gamma = until(lambda: random_vector(self.Fqmu, u), self.is_basis)

    def keygen(self):
        n, k, u, w, zeta, Fqm = self.n, self.k, self.u, self.w, self.zeta, self.Fqm
        g = self.of_full_rank(n)
        x = until(lambda: random_vector(self.Fqmu, k), lambda x: self.is_basis(x[k - u :]))
        rows = until(
            lambda: random_matrix(Fqm, u, zeta) * random_matrix(Fqm, zeta, w),
            lambda S: S.rank() == zeta and all(expansion(row).rank() == w for row in S),
        )
        s = sum(dual * self.lift(row) for dual, row in zip(self.dual_basis(self.gamma), rows))
        P = self.invertible()
        z = vector(self.Fqmu, list(s) + [0] * (n - w)) * P.inverse()
        return (x, self.stored(P)), (g, x * moore(self.lift(g), k) + z)

    def encrypt(self, message, pk):
        g, k_pub = pk
        alpha = until(self.Fqmu.random_element, bool)
        return self.padded(message) * moore(g, self.k) + self.trace(alpha * k_pub) + self.error()

    def decrypt(self, c, sk, pk):
        k, u, (x, P), (g, _) = self.k, self.u, sk, pk
        m_prime = self.decode(self.punctured(c * P), self.punctured(g * P))
        alpha = self.lift(m_prime[k - u :]) * self.dual_basis(x[k - u :])
        return self.unpadded(m_prime - self.trace(alpha * x))

    def stored(self, P):
        return P[:, self.w :]

    def punctured(self, word):
        return word

    def padded(self, message):
        return vector(self.Fqm, list(message) + [0] * self.u)

    def unpadded(self, message):
        return message[: self.k - self.u]

    def decode(self, word, points):
        """Welch and Berlekamp: V(word) = N(points) gives N = V(f), and f is the message."""
        k, t = self.k, self.t
        solution = moore(word, t + 1).stack(moore(points, k + t)).left_kernel().basis()[0]
        V, N, f = solution[: t + 1], list(solution[t + 1 :]), [0] * k
        degree = max(V.nonzero_positions())
        for i in reversed(range(k)):
            f[i] = (N[i + degree] / V[degree]) ** (ZZ(2) ** (self.m - degree))
            for j in range(degree + 1):
                N[i + j] -= V[j] * f[i] ** (2**j)
        return vector(self.Fqm, f)

    def invertible(self):
        return until(lambda: random_matrix(GF(2), self.n, self.n), lambda P: P.is_invertible())

    def error(self):
        B = until(lambda: random_matrix(GF(2), self.t, self.n), lambda B: B.rank() == self.t)
        return self.of_full_rank(self.t) * B

    def of_full_rank(self, length):
        return until(
            lambda: random_vector(self.Fqm, length), lambda v: expansion(v).rank() == length
        )

    def lift(self, values):
        rows = expansion(values)
        sums = (sum(self.images[i] for i in row.nonzero_positions()) for row in rows)
        return vector(self.Fqmu, list(sums))

    def trace(self, values):
        traces = [sum(a ** (ZZ(2) ** (self.m * i)) for i in range(self.u)) for a in values]
        return expansion(self.images).solve_left(expansion(traces)) * self.powers

    def trace_form(self, values):
        return matrix([self.trace(a * values) for a in values])

    def is_basis(self, values):
        return self.trace_form(values).rank() == self.u

    def dual_basis(self, basis):
        return vector(self.lift(row) * basis for row in self.trace_form(basis).inverse())


class PublishedForm(Paper):
    """Has the shapes of the one public script.

    P is whole, x and k_pub are matrices of one row, a message has k entries, and the result lies in
    the large field.
    """

    def keygen(self):
        (x, P), (g, k_pub) = Paper.keygen(self)
        return (matrix(x), P), (g, matrix(k_pub))

    def encrypt(self, message, pk):
        g, k_pub = pk
        return Paper.encrypt(self, message, (g, k_pub.row(0)))

    def decrypt(self, c, sk, pk):
        x, P = sk
        return self.lift(Paper.decrypt(self, c, (x.row(0), P), pk))

    def stored(self, P):
        return P

    def punctured(self, word):
        return word[self.w :]

    def padded(self, message):
        return message

    def unpadded(self, message):
        return message
