package dev.qubake.samples.kotlin

import dev.qubake.circuit.Circuit
import dev.qubake.construct.Grover
import dev.qubake.dsl.circuit
import dev.qubake.dsl.sample

/** Grover search for the one key that fits the clues. */
val search: Circuit = circuit {
    val x = register("x", 8)
    h(x)
    repeat(Grover.iterations(8, 1)) {
        PuzzleCircuits.isKeyPhase()(x)
        diffuse(x)
    }
}

fun main() {
    println(search.sample(shots = 1000, seed = 1)["x"])
}
