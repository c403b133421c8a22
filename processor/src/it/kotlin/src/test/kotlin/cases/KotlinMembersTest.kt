package cases

import dev.qubake.circuit.Circuit
import dev.qubake.circuit.Register
import dev.qubake.construct.Settings
import dev.qubake.dsl.evaluate
import dev.qubake.export.OpenQasm
import dev.qubake.simulate.Simulator
import org.junit.jupiter.api.Assertions.assertEquals
import org.junit.jupiter.api.Assertions.assertNotEquals
import org.junit.jupiter.api.Assertions.assertTrue
import org.junit.jupiter.api.Test
import java.io.File
import kotlin.math.PI
import kotlin.random.Random
import kotlin.reflect.typeOf

class KotlinMembersTest {
    private fun Circuit.of(vararg arguments: Number): Long =
        evaluate(*dataRegisters().map { it.name() }.zip(arguments).toTypedArray())["result"]

    /** A platform type gives another KType than the plain one. */
    private inline fun <reified T> staticType(@Suppress("UNUSED_PARAMETER") value: T) = typeOf<T>()

    private fun Circuit.images(): List<Int> = List(1 shl dataQubits()) { evaluate("q" to it)["q"].toInt() }

    @Test
    fun constants() {
        assertEquals(listOf(0, 6, 2, 3, 4, 5, 1, 7), PlacesCircuits.topPair().images())
        assertEquals(TOP_TABLE.toList(), PlacesCircuits.topTable().images())
        assertEquals(listOf(3, 2, 1, 0), PlacesCircuits.privateTable().images())
        assertEquals(listOf(PI, 0.0), listOf(5, 6).map { PlacesCircuits.markedPhase().evaluate("q" to it).phase() })
        assertEquals(listOf(0, 2, 1, 3), SingleCircuits.pair().images())
        assertEquals(Single.TABLE.toList(), SingleCircuits.table().images())
        assertEquals(7, SingleCircuits.lowered().costs().t())
        assertEquals(listOf(3, 1, 2, 0), HostCircuits.pair().images())
        assertEquals(Host.TABLE.toList(), HostCircuits.table().images())
        assertEquals(List(8) { it }, twice.let { c -> List(8) { c.evaluate("x" to it)["x"].toInt() } })
    }

    @Test
    fun functionsInEveryPlace() {
        val added = mapOf(
            1 to PlacesCircuits.top(),
            2 to PlacesCircuits.topPrivate(),
            3 to PlacesCircuits.topInternal(),
            4 to PlacesCircuits.renamedOnTheJvm(),
            6 to PlacesCircuits.extension(),
            10 to SingleCircuits.plain(),
            20 to SingleCircuits.jvmStatic(),
            30 to SingleCircuits.hidden(),
            40 to SingleCircuits.inside(),
            100 to HostCircuits.plain(),
            200 to HostCircuits.jvmStatic(),
            300 to HostCircuits.hidden(),
            400 to HostCircuits.inside(),
        )
        added.forEach { (amount, circuit) -> assertEquals(-1000L + amount, circuit.of(-1000)) }
        assertEquals(9, PlacesCircuits.overloaded().of(2, 7))
        assertEquals(30, SingleCircuits.narrow().of(2))
        assertEquals(Single.encrypt(-99).toLong(), SingleCircuits.encrypt().evaluate("x" to -99)["x"])
    }

    @Test
    fun idiomsComputeWhatKotlinDoes() {
        val random = Random(1)
        repeat(40) {
            val a = random.nextInt() shr random.nextInt(32)
            val b = random.nextInt() shr random.nextInt(32)
            assertEquals(choose(a, b).toLong(), IdiomsCircuits.choose().of(a, b))
            assertEquals(inRange(a), IdiomsCircuits.inRange().of(a) == 1L)
            assertEquals(rounds(a).toLong(), IdiomsCircuits.rounds().of(a))
            assertEquals(bytes(a).toLong(), IdiomsCircuits.bytes().of(a))
            assertEquals(defaults(a).toLong(), IdiomsCircuits.defaults().of(a))
            assertEquals(bits(a).toLong(), IdiomsCircuits.bits().of(a))
            assertEquals(below(a, b), IdiomsCircuits.below().of(a, b) == 1L)
            assertEquals(quotient(a, b).toLong(), IdiomsCircuits.quotient().of(a, b))
            assertEquals(widened(a, b.toLong()), IdiomsCircuits.widened().of(a, b))
            assertEquals(clamped(a).toLong(), IdiomsCircuits.clamped().of(a))
            assertEquals(third(a.toUInt()), UnsignedCircuits.third().of(a).toUInt())
        }
    }

    @Test
    fun idiomsCostWhatJavaDoes() {
        fun toffolis(generated: Class<*>) = generated.declaredMethods
            .filter { it.returnType == Circuit::class.java && it.parameterCount == 0 }
            .associate { it.name to (it.invoke(null) as Circuit).costs().toffoli() }
            .toSortedMap()
        assertEquals(12, toffolis(TwinsCircuits::class.java).size)
        assertEquals(toffolis(TwinsCircuits::class.java), toffolis(IdiomsCircuits::class.java))
    }

    @Test
    fun kaptHidesValueClassParameters() {
        assertTrue(UnsignedCircuits::class.java.methods.none { it.name.startsWith("hiddenByKapt") })
    }

    @Test
    fun theJavaApiHasNoPlatformTypes() {
        assertNotEquals(typeOf<String>(), staticType(System.lineSeparator()))
        assertEquals(typeOf<Circuit>(), staticType(PlacesCircuits.top()))
        assertEquals(typeOf<Circuit>(), staticType(HostCircuits.plain()))
        val circuit = PlacesCircuits.top()
        assertEquals(typeOf<Circuit>(), staticType(circuit.inverse()))
        assertEquals(typeOf<Register>(), staticType(circuit.registers()[0]))
        assertEquals(typeOf<String>(), staticType(OpenQasm.v3(circuit)))
        assertEquals(typeOf<Simulator>(), staticType(Simulator.of(circuit)))
        assertEquals(typeOf<Settings>(), staticType(Settings.DEFAULT))
    }

    @Test
    fun stubsAloneWereRefusedWithTheSetUpToUse() {
        val log = File("stubs.log").readText()
        assertTrue("[qubake:no-code]" in log && "then kapt" in log, log)
    }

    @Test
    fun anEditedBodyGivesANewCircuit() {
        assertEquals(System.getProperty("offset").toLong(), EditedCircuits.offset().of(0))
    }
}
