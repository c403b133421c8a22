package cases

import dev.qubake.annotation.Bits
import dev.qubake.annotation.Length
import dev.qubake.annotation.Oracle

@Oracle
fun choose(x: Int, y: Int) = when (x) {
    1 -> y
    2, 3 -> y xor 5
    else -> 0
}

@Oracle
fun inRange(x: Int) = x in 1000..200000

@Oracle
fun rounds(x: Int): Int {
    var h = x
    repeat(3) { h += h.rotateLeft(5) xor it }
    for (i in 6 downTo 1 step 2) h = h xor (h ushr i)
    return h
}

@Oracle
fun total(@Length(3) values: IntArray) = values.sumOf { it xor 9 }

@Oracle
fun bytes(x: Int) = (0..3).sumOf { (x ushr 8 * it) and 0xFF }

@Oracle
fun required(@Bits(24) x: Int): Int {
    require(x >= 0) { "$x is negative" }
    return x + 77
}

private fun shifted(x: Int, by: Int = 4) = x shl by

@Oracle
fun defaults(x: Int) = shifted(x) + shifted(x, 9)

@Oracle
fun bits(x: Int) = x.countOneBits() + x.countLeadingZeroBits() + x.countTrailingZeroBits()

@Oracle
fun below(a: Int, b: Int) = a.toUInt() < b.toUInt()

@Oracle
fun quotient(a: Int, b: Int) = (a.toUInt() / (b.toUInt() or 1u)).toInt()

@Oracle
fun widened(a: Int, b: Long) = (a.toUInt().toULong() + b.toULong() shr 3).toLong()

@Oracle
fun clamped(x: Int) = x.coerceIn(-5, 1000)
