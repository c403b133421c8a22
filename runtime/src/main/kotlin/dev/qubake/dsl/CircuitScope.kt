package dev.qubake.dsl

import dev.qubake.circuit.Circuit
import dev.qubake.circuit.CircuitBuilder
import dev.qubake.construct.Fourier
import dev.qubake.construct.Grover
import dev.qubake.construct.Settings
import dev.qubake.construct.Transpositions
import java.math.BigInteger

/** Keeps a nested [circuit] block from adding gates to the outer one by accident. */
@DslMarker
@Target(AnnotationTarget.CLASS)
public annotation class CircuitDsl

/** The receiver of a [circuit] block. Each function is one call on [builder]. */
@CircuitDsl
public class CircuitScope internal constructor() {
    /** The builder that this scope writes to. */
    public val builder: CircuitBuilder = Circuit.builder()

    private var unapplied = 0

    /** Declares the next data register. */
    public fun register(name: String, size: Int, signed: Boolean = false): Qubits =
        Qubits(if (signed) builder.signedRegister(name, size) else builder.register(name, size))

    /** Declares the next data register, of one qubit. */
    public fun qubit(name: String): Qubit = Qubit(builder.register(name, 1))

    /** Adds ancillas that start in |0> and that your gates must return to it. */
    public fun cleanAncillas(size: Int): Qubits = Qubits(builder.cleanAncillas(size))

    /** Adds ancillas that start in any state and that your gates must return to it. */
    public fun borrowedAncillas(size: Int): Qubits = Qubits(builder.borrowedAncillas(size))

    /** Adds an X gate on each qubit. */
    public fun x(vararg qubits: Qubits): Unit = numbers(qubits).forEach { builder.x(it) }

    /** Adds a Z gate on each qubit. */
    public fun z(vararg qubits: Qubits): Unit = numbers(qubits).forEach { builder.z(it) }

    /** Adds a Hadamard gate on each qubit. */
    public fun h(vararg qubits: Qubits): Unit = numbers(qubits).forEach { builder.h(it) }

    /** Adds an S gate on each qubit. */
    public fun s(vararg qubits: Qubits): Unit = numbers(qubits).forEach { builder.s(it) }

    /** Adds the inverse of S on each qubit. */
    public fun sdg(vararg qubits: Qubits): Unit = numbers(qubits).forEach { builder.sdg(it) }

    /** Adds a T gate on each qubit. */
    public fun t(vararg qubits: Qubits): Unit = numbers(qubits).forEach { builder.t(it) }

    /** Adds the inverse of T on each qubit. */
    public fun tdg(vararg qubits: Qubits): Unit = numbers(qubits).forEach { builder.tdg(it) }

    /** Multiplies the amplitude by exp(i [angle]) where a qubit is 1. */
    public fun phase(angle: Double, target: Qubit) {
        builder.phase(angle, number(target))
    }

    /** Adds a controlled X. */
    public fun cnot(control: Qubit, target: Qubit) {
        builder.cnot(number(control), number(target))
    }

    /** Adds a controlled Z. */
    public fun cz(control: Qubit, target: Qubit) {
        builder.cz(number(control), number(target))
    }

    /** Adds a Toffoli gate. */
    public fun toffoli(first: Qubit, second: Qubit, target: Qubit) {
        builder.toffoli(number(first), number(second), number(target))
    }

    /** Exchanges two qubits. */
    public fun swap(a: Qubit, b: Qubit) {
        builder.swap(number(a), number(b))
    }

    /** Measures a qubit into a new classical bit. */
    public fun measure(qubit: Qubit): Bit = Bit(builder.measure(qubit.register)[0])

    /** Measures qubits into new classical bits, least significant first. */
    public fun measure(qubits: Qubits): List<Bit> = builder.measure(qubits.register).map { Bit(it) }

    /** Applies a circuit to one argument for each of its data registers. Ancillas are automatic. */
    public operator fun Circuit.invoke(vararg arguments: Qubits) {
        builder.apply(this, *Array(arguments.size) { arguments[it].register })
    }

    /** Exchanges the basis states [a] and [b] of some qubits. */
    public fun transpose(qubits: Qubits, a: Long, b: Long, settings: Settings = Settings.DEFAULT): Unit =
        Transpositions.of(qubits.size, a, b, settings)(qubits)

    /** Exchanges the basis states [a] and [b] of any number of qubits. */
    public fun transpose(qubits: Qubits, a: BigInteger, b: BigInteger, settings: Settings = Settings.DEFAULT): Unit =
        Transpositions.of(qubits.size, a, b, settings)(qubits)

    /** Maps each of some basis states to the next, and the last to the first. */
    public fun cycle(qubits: Qubits, vararg states: Long, settings: Settings = Settings.DEFAULT): Unit =
        Transpositions.cycles(qubits.size, listOf(states.map { it.toBigInteger() }), settings)(qubits)

    /** Maps each basis state x to `table[x]`. */
    public fun permute(qubits: Qubits, table: IntArray, settings: Settings = Settings.DEFAULT): Unit =
        Transpositions.permutation(table, settings)(qubits)

    /** Maps each basis state of at most 20 qubits to its [image]. */
    public fun permute(qubits: Qubits, settings: Settings = Settings.DEFAULT, image: (Int) -> Int) {
        require(qubits.size <= 20) {
            "$qubits is too wide to tabulate. Use at most 20 qubits, or an annotated function with an inverse."
        }
        permute(qubits, IntArray(1 shl qubits.size, image), settings)
    }

    /** Reflects about the uniform superposition: the second half of a Grover iteration. */
    public fun diffuse(vararg qubits: Qubits) {
        val all = numbers(qubits)
        builder.apply(Grover.diffusion(all.size), all)
    }

    /** Applies the quantum Fourier transform. */
    public fun qft(qubits: Qubits): Unit = Fourier.transform(qubits.size)(qubits)

    /** Adds a block that acts only where all of [controls] are 1. */
    public fun controlled(vararg controls: Qubits, block: CircuitScope.() -> Unit) {
        builder.controlled(numbers(controls)) { block() }
    }

    /** Adds the inverse of a block. */
    public fun inverse(block: CircuitScope.() -> Unit) {
        builder.inverse { block() }
    }

    /** Adds a block that acts only if a measured [bit] is 1. */
    public fun ifBit(bit: Bit, block: CircuitScope.() -> Unit) {
        builder.ifBit(bit.index) { block() }
    }

    /** Starts `within { a } apply { b }`, which adds a, then b, then the inverse of a. */
    public fun within(outer: CircuitScope.() -> Unit): Within {
        unapplied++
        return Within(outer)
    }

    /** The first half of `within { } apply { }`. */
    public inner class Within internal constructor(private val outer: CircuitScope.() -> Unit) {
        private var applied = false

        /** Adds the outer block, then [inner], then the outer block's inverse. */
        public infix fun apply(inner: CircuitScope.() -> Unit) {
            if (!applied) unapplied--
            applied = true
            builder.within({ outer() }, { inner() })
        }
    }

    internal fun build(): Circuit {
        check(unapplied == 0) { "A within { } block has no apply { } after it, so it adds nothing. Add one." }
        return builder.build()
    }

    private fun number(qubit: Qubit): Int = builder.qubits(qubit.register)[0]

    private fun numbers(qubits: Array<out Qubits>): IntArray = builder.qubits(
        *Array(qubits.size) {
            qubits[it].register
        },
    )
}
