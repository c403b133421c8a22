package cases

import dev.qubake.annotation.Bits
import dev.qubake.annotation.Oracle
import dev.qubake.annotation.Permutation
import dev.qubake.annotation.PhaseOracle
import dev.qubake.annotation.Synthesis
import dev.qubake.annotation.Transposition
import dev.qubake.construct.GateSet

@Transposition
const val TOP_PAIR = "001 <-> 110"

@Permutation
val TOP_TABLE = intArrayOf(1, 2, 3, 0)

@Permutation
private val PRIVATE_TABLE = IntArray(4) { 3 - it }

@PhaseOracle(qubits = 40)
internal val MARKED = longArrayOf(5, 1L shl 39)

@Oracle
fun top(x: Int) = x + 1

@Oracle
private fun topPrivate(x: Int) = x + 2

@Oracle
internal fun topInternal(x: Int) = x + 3

@Oracle
@JvmName("renamedOnTheJvm")
fun renamed(x: Int) = x + 4

@Oracle
@JvmOverloads
fun overloaded(x: Int, y: Int = 5) = x + y

@Oracle
fun Int.extension() = this + 6

object Single {
    @Transposition
    const val PAIR = "01 <-> 10"

    @Permutation
    val TABLE = intArrayOf(2, 3, 0, 1)

    @Permutation
    @Synthesis(gates = GateSet.CLIFFORD_T)
    private val LOWERED = intArrayOf(0, 1, 2, 3, 4, 5, 7, 6)

    private val offsets = intArrayOf(10, 20, 30, 40)

    @Oracle
    fun plain(x: Int) = x + offsets[0]

    @Oracle
    @JvmStatic
    fun jvmStatic(x: Int) = x + offsets[1]

    @Oracle
    private fun hidden(x: Int) = x + offsets[2]

    @Oracle
    internal fun inside(x: Int) = x + offsets[3]

    @Oracle
    @Bits(6)
    fun narrow(@Bits(2) i: Int) = offsets[i]

    @Permutation(inverse = "decrypt")
    internal fun encrypt(x: Int) = x.rotateLeft(3) + 7

    internal fun decrypt(y: Int) = (y - 7).rotateRight(3)
}

class Host {
    companion object {
        @Transposition
        const val PAIR = "00 <-> 11"

        @Permutation
        val TABLE = intArrayOf(3, 0, 1, 2)

        @Oracle
        fun plain(x: Int) = x + 100

        @Oracle
        @JvmStatic
        fun jvmStatic(x: Int) = x + 200

        @Oracle
        private fun hidden(x: Int) = x + 300

        @Oracle
        @JvmStatic
        internal fun inside(x: Int) = x + 400
    }
}
