package dev.qubake.samples.kotlin

import dev.qubake.annotation.Bits
import dev.qubake.annotation.PhaseOracle
import dev.qubake.annotation.Transposition

@Transposition
const val SWAP_ENDS = "0110 <-> 1011"

/** A lock has four dials from 0 to 3. The key holds two bits for each, the first dial lowest. */
@PhaseOracle
fun isKey(@Bits(8) key: Int): Boolean {
    fun dial(i: Int) = (key shr 2 * i) and 3
    return (0..3).sumOf { dial(it) } == 7 &&
        dial(0) > dial(1) &&
        dial(2) == 2 * dial(1) &&
        dial(3) != dial(2)
}
