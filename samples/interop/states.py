"""State vectors in NumPy. In every index, qubit 0 is the least significant bit."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

Vector = NDArray[np.complex128]
Matrix = NDArray[np.complex128]


def product_state(angles: Sequence[tuple[float, float]]) -> Vector:
    """The state that a Y rotation and then a phase rotation make of each qubit."""
    state = np.ones(1, complex)
    for tilt, phase in angles:
        qubit = np.array([np.cos(tilt / 2), np.exp(1j * phase) * np.sin(tilt / 2)])
        state = np.outer(qubit, state).ravel()
    return state


def reverse_bits(state: Vector) -> Vector:
    """Converts from a tool whose first qubit is the most significant bit."""
    width = len(state).bit_length() - 1
    return np.asarray(state, complex).reshape([2] * width).transpose().ravel()


def apply(state: Vector, matrix: Matrix, qubits: Sequence[int]) -> Vector:
    """Applies a matrix in whose indices the first of the qubits is the most significant bit."""
    width = len(state).bit_length() - 1
    axes = [width - 1 - qubit for qubit in qubits]
    front = np.moveaxis(state.reshape([2] * width), axes, range(len(axes)))
    product = (matrix @ front.reshape(len(matrix), -1)).reshape(front.shape)
    return np.moveaxis(product, range(len(axes)), axes).ravel()


def measure(state: Vector, qubit: int, random: np.random.Generator) -> tuple[int, Vector]:
    bits = np.arange(len(state)) >> qubit & 1
    outcome = int(random.random() < np.sum(np.abs(state[bits == 1]) ** 2))
    kept = np.where(bits == outcome, state, 0)
    return outcome, kept / np.linalg.norm(kept)
