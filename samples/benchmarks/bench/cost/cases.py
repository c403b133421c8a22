"""The inputs that every tool gets. Within an operation they come in order of size."""

import functools
import random
from collections.abc import Callable, Iterator, Sequence

from bench.cost.case import Case, Kind

PRESENT = [12, 5, 6, 11, 9, 0, 10, 13, 3, 14, 15, 8, 4, 7, 1, 2]
ASCON = [4, 11, 31, 20, 26, 21, 9, 2, 27, 5, 8, 18, 29, 3, 6, 28]
ASCON += [30, 19, 7, 14, 0, 13, 17, 24, 16, 12, 1, 25, 22, 10, 15, 23]


def _aes() -> list[int]:
    powers = [1]
    for _ in range(254):
        last = powers[-1]
        powers.append(last ^ last << 1 ^ (0x11B if last & 0x80 else 0))
    table = [0x63] * 256
    for exponent, x in enumerate(powers):
        for shift in range(5):
            table[x] ^= _rotate(powers[-exponent], shift, 8)
    return table


def _rotate(x: int, shift: int, bits: int) -> int:
    return (x << shift | x >> bits - shift) & (1 << bits) - 1


def _hwb(bits: int) -> list[int]:
    """The hidden weighted bit function: x rotated left by its number of ones."""
    return [_rotate(x, x.bit_count(), bits) for x in range(1 << bits)]


def _distinct(count: int, bits: int) -> tuple[int, ...]:
    generator = random.Random(f"{count} of {bits}")
    states: dict[int, None] = {}
    while len(states) < count:
        states[generator.getrandbits(bits)] = None
    return tuple(states)


def _longs(values: Sequence[int]) -> str:
    return "{" + ", ".join(f"0x{value:X}L" for value in values) + "}"


def _transpositions(operation: str, pairs: int, bits: int) -> Case:
    points = _distinct(2 * pairs, bits)
    images = {point: points[i ^ 1] for i, point in enumerate(points)}
    text = ", ".join(f"{a:0{bits}b} <-> {images[a]:0{bits}b}" for a in points[::2])
    java = f'@Transposition static final String F = "{text}";'
    return Case(
        "transpositions", operation, bits, "permutation", bits, 0,
        lambda x: images.get(x, x), java, points,
    )  # fmt: skip


def _set(count: int, bits: int, kind: Kind) -> Case:
    points = _distinct(count, bits)
    members = set(points)
    java = f"{_annotation(kind)}(qubits = {bits}) static final long[] F = {_longs(points)};"
    return Case(
        "sparse sets", f"set of {count}", bits, kind, bits, 1,
        lambda x: int(x in members), java, points,
    )  # fmt: skip


def _annotation(kind: Kind) -> str:
    return {"permutation": "@Permutation", "oracle": "@Oracle", "phase": "@PhaseOracle"}[kind]


def _in_place(name: str, table: list[int]) -> Case:
    bits = len(table).bit_length() - 1
    java = f"@Permutation static final int[] F = {{{', '.join(map(str, table))}}};"
    return Case("permutations", name, bits, "permutation", bits, 0, table.__getitem__, java)


def _lookup(name: str, table: list[int]) -> Case:
    bits = len(table).bit_length() - 1
    width = max(table).bit_length()
    java = (
        f"@Oracle static @Bits({width}) int f(@Bits({bits}) int x) {{ return TABLE[x]; }}\n"
        f"static final int[] TABLE = {{{', '.join(map(str, table))}}};"
    )
    return Case("lookups", f"{name} lookup", bits, "oracle", bits, width, table.__getitem__, java)


def _binary(
    operation: str, bits: int, outputs: int, text: str, f: Callable[[int, int], int]
) -> Case:
    """An oracle of two unsigned operands; one output bit makes it a predicate."""
    mask = (1 << bits) - 1
    result = "boolean" if outputs == 1 else f"@Bits({outputs}) long"
    operands = f"@Bits({bits}) long a, @Bits({bits}) long b"
    java = f"@Oracle static {result} f({operands}) {{ return {text}; }}"
    family = "predicates" if outputs == 1 else "arithmetic"
    equal = tuple(a | a << bits for a in _distinct(8, bits))
    return Case(
        family, operation, bits, "oracle", 2 * bits, outputs,
        lambda x: int(f(x & mask, x >> bits)), java, equal,
    )  # fmt: skip


def _add_in_place(bits: int) -> Case:
    mask = (1 << bits) - 1
    pair = f"@Bits({bits}) @Length(2) long[] v"
    java = (
        f'@Permutation(inverse = "g") static long[] f({pair}) '
        f"{{ return new long[] {{v[0], v[1] + v[0] & {mask}L}}; }}\n"
        f"static long[] g(long[] v) {{ return new long[] {{v[0], v[1] - v[0] & {mask}L}}; }}"
    )
    return Case(
        "arithmetic", "add in place", bits, "permutation", 2 * bits, 0,
        lambda x: x & mask | (x + (x >> bits) & mask) << bits, java, (mask | 1 << bits,),
    )  # fmt: skip


def _odd_constant(bits: int) -> int:
    return _distinct(1, bits)[0] | 1


def _add_constant(bits: int) -> Case:
    mask = (1 << bits) - 1
    k = _odd_constant(bits)
    java = (
        f'@Permutation(inverse = "g") static long f(@Bits({bits}) long x) '
        f"{{ return x + {k}L & {mask}L; }}\n"
        f"static long g(long x) {{ return x - {k}L & {mask}L; }}"
    )
    return Case(
        "arithmetic", "add constant", bits, "permutation", bits, 0,
        lambda x: x + k & mask, java, (-k & mask,), k,
    )  # fmt: skip


def _count_ones(bits: int) -> Case:
    width = bits.bit_length()
    java = (
        f"@Oracle static @Bits({width}) int f(@Bits({bits}) long x) {{ return Long.bitCount(x); }}"
    )
    return Case("arithmetic", "count ones", bits, "oracle", bits, width, int.bit_count, java)


def _below_constant(bits: int) -> Case:
    k = _odd_constant(bits)
    java = f"@Oracle static boolean f(@Bits({bits}) long x) {{ return x < {k}L; }}"
    return Case(
        "predicates", "below constant", bits, "oracle", bits, 1,
        lambda x: int(x < k), java, (k - 1, k), k,
    )  # fmt: skip


def _prime(bits: int) -> Case:
    java = (
        f"@PhaseOracle static boolean f(@Bits({bits}) int x) {{\n"
        "  for (int d = 2; d * d <= x; d++) { if (x % d == 0) return false; }\n"
        "  return x > 1;\n}"
    )
    return Case(
        "predicates", "prime", bits, "phase", bits, 1,
        lambda x: int(x > 1 and all(x % d for d in range(2, x))), java,
    )  # fmt: skip


def clauses(variables: int) -> list[list[tuple[int, int]]]:
    """Returns twice as many clauses as variables, each of three (variable, wanted value)."""
    generator = random.Random(f"clauses of {variables}")
    return [
        [(variable, generator.getrandbits(1)) for variable in generator.sample(range(variables), 3)]
        for _ in range(2 * variables)
    ]


def _satisfies(bits: int) -> Case:
    formula = clauses(bits)
    text = " & ".join(
        "(" + " | ".join(f"(x >> {v} & 1) == {wanted}" for v, wanted in clause) + ")"
        for clause in formula
    )
    java = f"@Oracle static boolean f(@Bits({bits}) int x) {{ return {text}; }}"
    return Case(
        "predicates", "3-SAT", bits, "oracle", bits, 1,
        lambda x: int(all(any(x >> v & 1 == w for v, w in clause) for clause in formula)), java,
    )  # fmt: skip


def _generate() -> Iterator[Case]:
    for bits in 4, 5, 6, 8, 12, 16, 32, 64:
        yield _transpositions("transposition", 1, bits)
    for bits in 8, 32:
        yield _transpositions("8 transpositions", 8, bits)
    for count, bits in (4, 8), (16, 16), (64, 10), (64, 32), (128, 64):
        yield _set(count, bits, "oracle")
    yield _set(16, 8, "phase")
    boxes = {"PRESENT": PRESENT, "Ascon": ASCON, "AES": _aes()}
    for name, table in boxes.items():
        yield _in_place(name, table)
    for bits in 4, 5, 6, 8:
        yield _in_place("hwb", _hwb(bits))
    for name, table in boxes.items():
        yield _lookup(name, table)
    yield _lookup("hwb", _hwb(6))
    generator = random.Random("table")
    yield _lookup("random", [generator.getrandbits(4) for _ in range(1 << 10)])
    yield _lookup("wide", [generator.getrandbits(16) for _ in range(1 << 6)])
    for bits in 12, 32:
        yield _add_in_place(bits)
        yield _add_constant(bits)
        yield _binary("sum", bits, bits + 1, "a + b", lambda a, b: a + b)
        yield _count_ones(bits)
    for bits in 4, 12:
        yield _binary("product", bits, 2 * bits, "a * b", lambda a, b: a * b)
    for bits in 12, 32:
        yield _binary("greater", bits, 1, "a > b", lambda a, b: a > b)
        yield _binary("equal", bits, 1, "a == b", lambda a, b: a == b)
        yield _below_constant(bits)
    yield _prime(8)
    yield _satisfies(10)


@functools.cache
def cases() -> dict[str, Case]:
    return {case.name: case for case in _generate()}
