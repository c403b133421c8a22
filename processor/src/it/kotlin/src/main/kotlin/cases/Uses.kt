package cases

import dev.qubake.dsl.circuit

val twice = circuit {
    val x = register("x", 3)
    repeat(2) { PlacesCircuits.topPair()(x) }
}
