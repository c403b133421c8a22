package dev.qubake.samples.kotlin

import dev.qubake.dsl.sample
import org.assertj.core.api.Assertions.assertThat
import org.junit.jupiter.api.Test

class SearchTest {
    @Test
    fun `the search finds the one key that fits`() {
        val key = (0..255).single(::isKey).toLong()
        assertThat(search.sample(shots = 1000, seed = 1)["x"][key]).isGreaterThan(990)
    }
}
