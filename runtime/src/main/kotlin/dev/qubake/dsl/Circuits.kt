@file:JvmName("Circuits")

package dev.qubake.dsl

import dev.qubake.circuit.Circuit
import dev.qubake.construct.GateSet
import dev.qubake.construct.Lowering
import dev.qubake.construct.Settings
import dev.qubake.export.Diagram
import dev.qubake.export.OpenQasm
import dev.qubake.export.QSharp
import dev.qubake.simulate.BasisState
import dev.qubake.simulate.Samples
import dev.qubake.simulate.Simulator
import dev.qubake.simulate.State
import java.math.BigInteger

/** Builds a circuit. */
public fun circuit(block: CircuitScope.() -> Unit): Circuit = CircuitScope().apply(block).build()

/** Returns this circuit followed by [next], on the same data qubits. */
public operator fun Circuit.plus(next: Circuit): Circuit = then(next)

/** Returns this circuit several [times] in a row. */
public operator fun Circuit.times(times: Int): Circuit = repeat(times)

/** Returns this circuit in another gate set. */
public fun Circuit.lower(gates: GateSet): Circuit = Lowering.lower(this, gates)

/** Returns this circuit in the gate set, and within the caps, of some settings. */
public fun Circuit.lower(settings: Settings): Circuit = Lowering.lower(this, settings)

/** Returns the basis state that the circuit maps [inputs] to. Registers that are not named start at 0. */
public fun Circuit.evaluate(vararg inputs: Pair<String, Number>): BasisState = simulator(inputs).evaluate()

/** Returns the state after the circuit. The [seed] decides its measurements. */
public fun Circuit.simulate(vararg inputs: Pair<String, Number>, seed: Long = 0): State =
    simulator(inputs).seed(seed).run()

/** Runs the circuit and measures all of it, [shots] times. The same [seed] gives the same samples. */
public fun Circuit.sample(shots: Int, vararg inputs: Pair<String, Number>, seed: Long = 0): Samples =
    simulator(inputs).seed(seed).sample(shots)

/** Returns the circuit as OpenQASM 2. */
public fun Circuit.toOpenQasm2(): String = OpenQasm.v2(this)

/** Returns the circuit as OpenQASM 3. */
public fun Circuit.toOpenQasm3(): String = OpenQasm.v3(this)

/** Returns the circuit in Amazon Braket's dialect of OpenQASM 3. */
public fun Circuit.toBraket(): String = OpenQasm.braket(this)

/** Returns the circuit as a Q# operation of a given [name]. */
public fun Circuit.toQSharp(name: String): String = QSharp.operation(this, name)

/** Returns the circuit's drawing, which prints as text and also gives SVG and quantikz. */
public fun Circuit.diagram(): Diagram = Diagram.of(this)

private fun Circuit.simulator(inputs: Array<out Pair<String, Number>>): Simulator =
    inputs.fold(Simulator.of(this)) { simulator, (name, value) ->
        when (value) {
            is BigInteger -> simulator.with(name, value)

            is Long, is Int, is Short, is Byte -> simulator.with(name, value.toLong())

            else -> throw IllegalArgumentException(
                "Register '$name' cannot hold $value. Use an Int, a Long or a BigInteger.",
            )
        }
    }
