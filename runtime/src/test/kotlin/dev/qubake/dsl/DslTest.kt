package dev.qubake.dsl

import dev.qubake.circuit.Circuit
import dev.qubake.construct.GateSet
import dev.qubake.construct.Grover
import dev.qubake.construct.Settings
import dev.qubake.export.OpenQasm
import org.assertj.core.api.Assertions.assertThat
import org.assertj.core.api.Assertions.within
import org.junit.jupiter.api.Assertions.assertEquals
import org.junit.jupiter.api.Test
import org.junit.jupiter.api.assertThrows
import java.math.BigInteger
import kotlin.math.PI

class DslTest {
    private val marksEleven = circuit {
        val x = register("x", 4)
        within { x(x[2]) } apply { controlled(x[0..2]) { z(x[3]) } }
    }

    @Test
    fun `every gate is the builder's`() {
        val written = circuit {
            val q = register("q", 3, signed = true)
            val (a, b, c) = q
            val flag = qubit("flag")
            h(q)
            x(a, flag)
            z(b)
            s(a)
            sdg(b)
            t(c)
            tdg(borrowedAncillas(1))
            cnot(a, cleanAncillas(1)[0])
            cz(a, b)
            toffoli(a, b, c)
            swap(a, c)
            phase(0.5, flag)
            ifBit(measure(flag)) { x(a) }
            measure(q[0..1])
        }
        val built = Circuit.builder().run {
            val q = signedRegister("q", 3)
            val flag = register("flag", 1)
            h(q).x(0).x(3).z(1).s(0).sdg(1).t(2).tdg(borrowedAncillas(1).qubit(0))
            cnot(0, allocateAncilla()).cz(0, 1).toffoli(0, 1, 2).swap(0, 2).phase(0.5, 3)
            ifBit(measure(flag)[0]) { it.x(0) }.measure(q.slice(0, 2))
            build()
        }
        assertEquals(built, written)
    }

    @Test
    fun `a search finds the marked state`() {
        val search = circuit {
            val x = register("x", 4)
            h(x)
            repeat(Grover.iterations(4, 1)) {
                marksEleven(x)
                diffuse(x)
            }
        }
        assertThat(search.simulate().probability("x", 11)).isCloseTo(0.9613, within(1e-4))
        assertThat(search.sample(shots = 1000, seed = 1)["x"][11]).isGreaterThan(930)
    }

    @Test
    fun `run-time values are transposed and permuted`() {
        fun images(block: CircuitScope.(Qubits) -> Unit): List<Long> {
            val circuit = circuit { block(register("x", 3)) }
            return List(8) { circuit.evaluate("x" to it)["x"] }
        }
        assertEquals(listOf<Long>(0, 6, 2, 3, 4, 5, 1, 7), images { transpose(it, 1, 6) })
        assertEquals(listOf<Long>(0, 2, 4, 3, 1, 5, 6, 7), images { cycle(it, 1, 2, 4) })
        assertEquals(List(8) { 3L * it % 8 }, images { q -> permute(q) { 3 * it % 8 } })
        assertEquals(listOf<Long>(0, 1, 4, 5, 6, 7, 2, 3), images { permute(it[1..2], intArrayOf(0, 2, 3, 1)) })

        val far = BigInteger.ONE.shiftLeft(99)
        val wide = circuit {
            transpose(register("x", 100), BigInteger.TWO, far, Settings.DEFAULT.withGates(GateSet.CLIFFORD_T))
        }
        assertEquals(BigInteger.TWO, wide.evaluate("x" to far).getBig("x"))
    }

    @Test
    fun `blocks nest`() {
        val circuit = circuit {
            val (on, x) = register("q", 4).split(2)
            controlled(on) { inverse { permute(x) { (it + 1) % 4 } } }
        }
        for (q in 0..15) {
            assertEquals(if (q % 4 == 3) (q + 12) % 16 else q, circuit.evaluate("q" to q)["q"].toInt())
        }
    }

    @Test
    fun `the Fourier transform turns a value into a phase`() {
        val state = circuit { qft(register("x", 3)) }.simulate("x" to 1)
        assertThat(state.amplitude(1).phase()).isCloseTo(PI / 4, within(1e-12))
    }

    @Test
    fun `operators and extensions are the Java calls`() {
        assertEquals(marksEleven.repeat(3), marksEleven * 2 + marksEleven)
        assertEquals(PI, marksEleven.lower(GateSet.CLIFFORD_T).evaluate("x" to 11).phase())
        val lowered = marksEleven.lower(Settings.DEFAULT)
        assertEquals(OpenQasm.v2(lowered), lowered.toOpenQasm2())
        assertEquals(OpenQasm.v3(lowered), lowered.toOpenQasm3())
        assertEquals(OpenQasm.braket(lowered), lowered.toBraket())
        assertThat(lowered.toQSharp("Mark")).contains("operation Mark(")
        assertThat(lowered.diagram().toString()).contains("x[3]")
    }

    @Test
    fun `mistakes name their cause`() {
        fun failure(block: CircuitScope.(Qubits) -> Unit) =
            assertThrows<RuntimeException> { circuit { block(register("x", 3)) } }.message
        assertThat(failure { h(it[3]) }).contains("'x' (3 qubits) has no qubit 3")
        assertThat(failure { it.split(2) }).contains("does not split into 2")
        assertThat(failure { marksEleven(it) }).contains("'x' (4 qubits) got 'x' (3 qubits)")
        assertThat(failure { within { h(it) } }).contains("has no apply")
        assertThat(failure { outer -> circuit { cnot(register("y", 3)[1], outer[0]) } }).contains("another circuit")
        assertThat(failure { permute(register("wide", 21)) { x -> x } }).contains("too wide")
        assertThat(failure { marksEleven.evaluate("x" to 1.5) }).contains("cannot hold 1.5")
    }
}
