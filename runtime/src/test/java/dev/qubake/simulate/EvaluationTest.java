package dev.qubake.simulate;

import static dev.qubake.simulate.SimulatorTest.circuit;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;

import dev.qubake.circuit.Circuit;
import dev.qubake.circuit.CircuitBuilder;
import dev.qubake.construct.GateSet;
import dev.qubake.construct.Settings;
import dev.qubake.construct.Transpositions;
import dev.qubake.simulate.Scrambles.Level;
import dev.qubake.simulate.SimulationException.Reason;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class EvaluationTest {
  @Test
  void readsAndWritesRegistersWithTheirSigns() {
    CircuitBuilder builder = Circuit.builder();
    builder.x(builder.signedRegister("small", 8));
    builder.x(builder.register("word", 64));
    builder.x(builder.signedRegister("wide", 100));
    Circuit not = builder.build();
    BigInteger huge = BigInteger.ONE.shiftLeft(90);

    BasisState result =
        Simulator.of(not).with("small", -128).with("word", 5).with("wide", huge).evaluate();
    assertThat(result.get("small")).isEqualTo(127);
    assertThat(result.get("word")).isEqualTo(~5L);
    assertThat(result.getBig("word")).isEqualTo(new BigInteger(Long.toUnsignedString(~5L)));
    assertThat(result.getBig("wide")).isEqualTo(huge.not());
    assertThatThrownBy(() -> result.get("wide")).isInstanceOf(ArithmeticException.class);

    Batch batch =
        Batch.of(not, 2).set("small", -128, 3).set("word", -1, 5).set("wide", -7, 7).run();
    assertThat(batch.get("small")).containsExactly(127, -4);
    assertThat(batch.get("word")).containsExactly(0, ~5L);
    assertThat(batch.get("wide")).containsExactly(6, -8);
    assertThat(batch.set("wide", huge, huge.negate()).run().getBig("wide"))
        .containsExactly(huge.not(), huge.negate().not());
  }

  @Test
  void rejectsValuesThatDoNotFit() {
    CircuitBuilder builder = Circuit.builder();
    builder.signedRegister("s", 4);
    builder.register("u", 4);
    builder.register("wide", 70);
    builder.cleanAncillas(1);
    Circuit circuit = builder.build();
    Simulator simulator = Simulator.of(circuit);
    Batch batch = Batch.of(circuit, 1);
    for (long value : new long[] {-9, 8}) {
      assertThatThrownBy(() -> simulator.with("s", value)).hasMessageContaining("-2^3 to 2^3 - 1");
      assertThatThrownBy(() -> batch.set("s", value)).hasMessageContaining("-2^3 to 2^3 - 1");
    }
    for (long value : new long[] {-1, 16}) {
      assertThatThrownBy(() -> simulator.with("u", value)).hasMessageContaining("0 to 2^4 - 1");
      assertThatThrownBy(() -> batch.set("u", value)).hasMessageContaining("0 to 2^4 - 1");
    }
    assertThatThrownBy(() -> batch.set("wide", -1)).hasMessageContaining("0 to 2^70 - 1");
    assertThatThrownBy(() -> batch.set("u", 1, 2)).hasMessageContaining("Pass 1");
    assertThatThrownBy(() -> simulator.with("v", 0)).hasMessageContaining("no register 'v'");
    assertThatThrownBy(() -> simulator.with("ancilla", 1)).hasMessageContaining("start as 0");
    assertThatThrownBy(() -> batch.setSlice(78, new long[1])).hasMessageContaining("starts as 0");
  }

  @Test
  void reportsPhases() {
    Circuit circuit = circuit(3, b -> b.z(0).tdg(1).phase(0.25, 2));
    Batch batch = Batch.of(circuit, 4).set("q", 0, 1, 2, 4).run();
    double[] phases = {0, Math.PI, -Math.PI / 4, 0.25};
    for (int i = 0; i < phases.length; i++) {
      double single = Simulator.of(circuit).with("q", batch.get("q")[i]).evaluate().phase();
      assertThat(single).isCloseTo(phases[i], within(i < 3 ? 0 : 1e-15));
      assertThat(batch.phase(i)).isCloseTo(phases[i], within(i < 3 ? 0 : 1e-15));
    }
  }

  @Test
  void namesTheFaultAndKeepsTheInputs() {
    assertFails(
        circuit(2, b -> b.x(0).toffoli(0, 1, b.allocateAncilla())),
        Reason.DIRTY_ANCILLA,
        "ancilla[0] is not restored");
    assertFails(
        circuit(2, b -> b.x(0).toffoli(0, 1, b.borrowedAncillas(1).offset())),
        Reason.DIRTY_ANCILLA,
        "borrowed[0] is not restored");
    assertFails(circuit(3, b -> b.and(0, 2, 1)), Reason.BROKEN_PROMISE, "q[1] must be 0");
    assertFails(circuit(3, b -> b.unand(0, 2, 1)), Reason.BROKEN_PROMISE, "Gate 0 (TOFFOLI 0 2 1)");
    assertFails(
        circuit(2, b -> b.h(0).controlledPhase(Math.PI / 2, new int[] {1}, 0).h(0)),
        Reason.NOT_CLASSICAL,
        "run() or sample()");
  }

  /** The circuit must be right for q = 0 and wrong for q = 2. */
  private static void assertFails(Circuit circuit, Reason reason, String text) {
    long[] inputs = new long[200_000];
    inputs[150_001] = 2;
    Batch batch = Batch.of(circuit, inputs.length).set("q", inputs);
    SimulationException inBatch = catchThrowableOfType(SimulationException.class, batch::run);
    assertThat(inBatch).hasMessageContaining(text).hasMessageContaining("for q = 2");
    assertThat(inBatch.reason()).isEqualTo(reason);
    assertThat(inBatch.input()).isEqualTo(150_001);
    assertThat(Arrays.equals(batch.get("q"), inputs)).isTrue();

    Simulator simulator = Simulator.of(circuit).with("q", 2);
    SimulationException alone =
        catchThrowableOfType(SimulationException.class, simulator::evaluate);
    assertThat(alone).hasMessageContaining(text);
    assertThat(alone.reason()).isEqualTo(reason);
  }

  @Test
  void aBatchMatchesTheTextbookOrDeclines() {
    Random random = new Random(1);
    int followed = 0;
    for (int trial = 0; trial < 1500; trial++) {
      int qubits = 4 + random.nextInt(3);
      Circuit circuit = trial % 3 == 0 ? gadgets(random, qubits) : conjugated(random, qubits);
      Batch batch = Batch.of(circuit, 1 << qubits);
      try {
        batch.set("q", LongStream.range(0, 1 << qubits).toArray()).run();
      } catch (SimulationException e) {
        assertThat(trial % 3).as("gadgets are always followed").isNotZero();
        continue;
      }
      followed += trial % 3 == 0 ? 0 : 1;
      long[] outputs = batch.get("q");
      for (int input = 0; input < outputs.length; input++) {
        Reference expected = Reference.of(circuit, input, k -> false);
        double phase = batch.phase(input);
        int output = (int) outputs[input];
        assertThat(new Amplitude(expected.re[output], expected.im[output]))
            .matches(a -> a.distance(new Amplitude(Math.cos(phase), Math.sin(phase))) < 1e-9);
      }
    }
    assertThat(followed).isGreaterThan(100);
  }

  private static Circuit gadgets(Random random, int qubits) {
    return Scrambles.circuit(random, qubits, 20, Level.GADGETS);
  }

  /** Nested superpositions, which may or may not end in a basis state. */
  private static Circuit conjugated(Random random, int qubits) {
    return circuit(
        qubits,
        builder ->
            builder.within(
                b -> Scrambles.add(b, random, qubits, 1 + random.nextInt(6), Level.HADAMARDS),
                b -> Scrambles.add(b, random, qubits, random.nextInt(3), Level.GADGETS)));
  }

  @Test
  void aBatchRefusesAnOutcomeWhosePhaseDependsOnTheInput() {
    Circuit unrepaired =
        circuit(
            2,
            b -> {
              int ancilla = b.allocateAncilla();
              int bit = b.allocateBit();
              b.and(0, 1, ancilla).h(ancilla).measure(ancilla, bit).ifBit(bit, c -> c.x(ancilla));
            });
    // The halves fall in different blocks, each of which is consistent in itself.
    for (int size : new int[] {2, 1 << 17}) {
      long[] inputs = LongStream.range(0, size).map(i -> i < size / 2 ? 0 : 3).toArray();
      assertThatThrownBy(Batch.of(unrepaired, size).set("q", inputs)::run)
          .hasMessageContaining("for q = 3");
    }
  }

  @Test
  void anyNumberOfOutcomesCanWaitForTheirRepairs() {
    int count = 9;
    for (boolean complete : new boolean[] {true, false}) {
      Circuit circuit =
          circuit(
              count + 1,
              b -> {
                for (int i = 0; i < count; i++) {
                  int ancilla = b.allocateAncilla();
                  int bit = b.allocateBit();
                  b.and(i, i + 1, ancilla).h(ancilla).measure(ancilla, bit);
                  b.ifBit(bit, c -> c.x(ancilla)).releaseAncilla(ancilla);
                }
                for (int i = 0; i < count; i++) {
                  int qubit = i;
                  b.ifBit(i, c -> c.z(qubit).s(0).x(0).s(0).x(0));
                }
                for (int i = 0; i < count; i++) {
                  int qubit = i;
                  b.x(i + 1).ifBit(i, c -> c.cz(qubit, complete || qubit != 4 ? qubit + 1 : 0));
                  b.x(i + 1);
                }
              });
      Batch batch = Batch.of(circuit, 1024).set("q", LongStream.range(0, 1024).toArray());
      if (complete) {
        assertThat(batch.run().phase(1023)).isZero();
      } else {
        assertThatThrownBy(batch::run).hasMessageContaining("a measurement disturbs");
      }
      Reference.of(circuit, 0x3F7, k -> k % 3 > 0)
          .assertMatches(
              Simulator.of(circuit).with("q", 0x3F7).outcomes(k -> k % 3 > 0).run(), circuit);
    }
  }

  @Test
  void idleQubitsInSuperpositionCostNothing() {
    Settings maslov =
        Settings.DEFAULT.withGates(GateSet.CLIFFORD_T).withAncillas(0).withBorrowed(60);
    Circuit circuit = Transpositions.of(62, 5, 1L << 61, maslov);
    String name = circuit.dataRegisters().get(0).name();
    Simulator simulator = Simulator.of(circuit).with(name, 5).with("borrowed", 0x5A5A5A).limit(4);
    assertThat(circuit.borrowedAncillas()).isGreaterThan(25);
    assertThat(simulator.evaluate().get(name)).isEqualTo(1L << 61);
    assertThat(simulator.run().probabilities(name)).containsOnlyKeys(1L << 61);
  }

  @Test
  void slicesAreTheTransposeOfValues() {
    long[] values = new Random(1).longs(100_001, 0, 8).toArray();
    Batch batch = Batch.of(circuit(3, b -> b.toffoli(0, 1, 2)), values.length).set("q", values);
    long[] expected = batch.slice(2);
    long[] first = batch.slice(0);
    long[] second = batch.slice(1);
    Arrays.setAll(expected, i -> expected[i] ^ (first[i] & second[i]));
    assertThat(Arrays.equals(batch.run().slice(2), expected)).isTrue();
    assertThat(Arrays.equals(batch.setSlice(2, expected).run().get("q"), values)).isTrue();
  }
}
