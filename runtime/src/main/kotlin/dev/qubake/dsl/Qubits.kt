package dev.qubake.dsl

import dev.qubake.circuit.Register

/** A register, or part of one, in a [circuit] block. Qubit 0 is the least significant bit. */
public open class Qubits internal constructor(
    /** The same qubits for the Java API. */
    public val register: Register,
) : Iterable<Qubit> {
    /** How many qubits there are. */
    public val size: Int get() = register.size()

    /** The valid indices. */
    public val indices: IntRange get() = 0 until size

    /** Returns one qubit. */
    public operator fun get(index: Int): Qubit {
        register.qubit(index) // Reports a bad index as such, where slice would report a range.
        return Qubit(register.slice(index, index + 1))
    }

    /** Returns the qubits in a range. */
    public operator fun get(range: IntRange): Qubits = Qubits(register.slice(range.first, range.last + 1))

    /** Splits into parts of equal size, lowest first, as in `val (low, high) = x.split(2)`. */
    public fun split(parts: Int): List<Qubits> {
        require(parts > 0 && size % parts == 0) {
            "$register does not split into $parts equal parts. Use a divisor of $size, or take ranges."
        }
        val each = size / parts
        return List(parts) { this[it * each until (it + 1) * each] }
    }

    /** Returns qubit 0, for destructuring. */
    public operator fun component1(): Qubit = this[0]

    /** Returns qubit 1, for destructuring. */
    public operator fun component2(): Qubit = this[1]

    /** Returns qubit 2, for destructuring. */
    public operator fun component3(): Qubit = this[2]

    /** Returns qubit 3, for destructuring. */
    public operator fun component4(): Qubit = this[3]

    /** Returns qubit 4, for destructuring. */
    public operator fun component5(): Qubit = this[4]

    override fun iterator(): Iterator<Qubit> = List(size) { this[it] }.iterator()

    override fun toString(): String = register.toString()
}

/** Exactly one qubit. */
public class Qubit internal constructor(register: Register) : Qubits(register)

/** A classical bit that a measurement wrote. */
public class Bit internal constructor(
    /** The bit's number in the circuit. */
    public val index: Int,
)
