package dev.qubake.samples.kotlin

import dev.qubake.construct.GateSet
import dev.qubake.dsl.circuit
import dev.qubake.dsl.diagram
import dev.qubake.dsl.evaluate
import dev.qubake.dsl.lower
import dev.qubake.dsl.plus
import dev.qubake.dsl.simulate
import dev.qubake.dsl.times
import dev.qubake.dsl.toOpenQasm2
import org.assertj.core.api.Assertions.assertThat
import org.assertj.core.api.Assertions.within
import org.junit.jupiter.api.Test
import java.io.File

/** The snippets of docs/kotlin.md that no sample holds. */
class TourTest {
    @Test
    fun `blocks and run-time values`() {
        val step = circuit {
            val position = register("position", 4)
            val (coin, flag) = register("control", 2)
            controlled(coin) { permute(position) { (it + 1) % 16 } }
            within { x(coin) } apply { cnot(coin, flag) }
            inverse { cycle(position[0..2], 1, 2, 4) }
            transpose(position, 0b0110, 0b1011)
        }
        val end = step.evaluate("position" to 5, "control" to 1)
        val qasm = (step * 2 + step.inverse()).lower(GateSet.CLIFFORD_T).toOpenQasm2()

        assertThat(end["position"]).isEqualTo(0b1011)
        assertThat(end["control"]).isEqualTo(1)
        assertThat(qasm).contains("tdg").doesNotContain("ccx")
    }

    @Test
    fun measurement() {
        val reset = circuit {
            val q = qubit("q")
            h(q)
            ifBit(measure(q)) { x(q) }
        }
        val zero = reset.simulate(seed = 1).probability("q", 0)

        assertThat(zero).isCloseTo(1.0, within(1e-12))
        assertThat(reset.diagram().text()).contains("q")
    }

    @Test
    fun `every snippet of the page stands in a file that the build uses`() {
        fun squeezed(text: String) = text.lines().map(String::trim).filter(String::isNotEmpty).joinToString("\n")
        val files = File("src").walk().filter(File::isFile) + File("pom.xml")
        val sources = files.map { squeezed(it.readText()) }.toList()
        val snippets = Regex("```(?:kotlin|xml)\n(.*?)```", RegexOption.DOT_MATCHES_ALL)
            .findAll(File("../../docs/kotlin.md").readText())
            .map { squeezed(it.groupValues[1]) }
            .toList()
        assertThat(snippets).hasSizeGreaterThan(3).allMatch { snippet -> sources.any { snippet in it } }
    }
}
