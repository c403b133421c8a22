package dev.qubake.circuit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.qubake.simulate.Amplitude;
import dev.qubake.simulate.Simulator;
import dev.qubake.simulate.State;
import java.math.BigInteger;
import java.util.List;
import java.util.function.Consumer;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class CompositionTest {
  private static final Amplitude ONE = new Amplitude(1, 0);

  /** result ^= x[0] & x[1] & x[2], on one clean ancilla. */
  private static Circuit allOfThree() {
    CircuitBuilder builder = Circuit.builder();
    builder.register("x", 3);
    builder.register("result", 1);
    int both = builder.allocateAncilla();
    return builder.within(b -> b.and(0, 1, both), b -> b.toffoli(both, 2, 3)).build();
  }

  private static State run(Circuit circuit, long index) {
    return Simulator.of(circuit).from(BigInteger.valueOf(index)).strict().run();
  }

  private static Amplitude at(State state, long index) {
    return state.amplitude(BigInteger.valueOf(index));
  }

  @Property(tries = 40, seed = "1")
  void theInverseUndoesACircuit(@ForAll long seed, @ForAll @IntRange(max = 31) int start) {
    Circuit circuit = RandomCircuits.unitary(seed, 5, 40);
    assertThat(at(run(circuit.then(circuit.inverse()), start), start).distance(ONE))
        .isLessThan(1e-9);
  }

  @Property(tries = 40, seed = "2")
  void aControlledCircuitActsOnlyUnderItsControls(
      @ForAll long seed,
      @ForAll @IntRange(max = 31) int start,
      @ForAll @IntRange(min = 1, max = 3) int controls) {
    Circuit outer = RandomCircuits.unitary(seed + 1, 5, 6);
    Circuit circuit = outer.then(RandomCircuits.unitary(seed, 5, 20)).then(outer.inverse());
    Circuit controlled = circuit.controlled(controls);
    int on = (1 << controls) - 1;
    for (int control = 0; control < on; control++) {
      long index = ((long) start << controls) | control;
      assertThat(at(run(controlled, index), index).distance(ONE)).isLessThan(1e-9);
    }
    State expected = run(circuit, start);
    State actual = run(controlled, ((long) start << controls) | on);
    for (long end = 0; end < 32; end++) {
      assertThat(at(actual, (end << controls) | on).distance(at(expected, end))).isLessThan(1e-9);
    }
  }

  @Test
  void controllingLeavesComputeAndUncomputeAlone() {
    assertThat(allOfThree().controlled(1).gates())
        .map(gate -> gate + " " + gate.promise())
        .containsExactly(
            "TOFFOLI 1 2 5 ZERO_BEFORE", "MCX 0 5 3 4 NONE", "TOFFOLI 1 2 5 ZERO_AFTER");
  }

  @Test
  void controllingSkipsOnlyGatesThatUndoEachOther() {
    List<Consumer<CircuitBuilder>> gates =
        List.of(
            b -> b.x(0),
            b -> b.z(0),
            b -> b.h(0),
            b -> b.s(0),
            b -> b.sdg(0),
            b -> b.phase(0, 0),
            b -> b.phase(Math.PI, 0),
            b -> b.phase(-Math.PI, 0),
            b -> b.phase(0.3, 0));
    for (Consumer<CircuitBuilder> first : gates) {
      for (Consumer<CircuitBuilder> second : gates) {
        CircuitBuilder builder = Circuit.builder();
        builder.register("q", 1);
        first.andThen(second).accept(builder);
        Circuit pair = builder.build();
        assertThat(at(run(pair.controlled(1), 0b10), 0b10).distance(ONE))
            .as("%s", List.copyOf(pair.gates()))
            .isLessThan(1e-9);
      }
    }
  }

  @Test
  void aControlledBlockPromisesNothingWhereItsControlIsZero() {
    CircuitBuilder builder = Circuit.builder();
    int[] control = builder.register("control", 1).qubits();
    builder.register("x", 2);
    int both = builder.allocateAncilla();
    builder
        .controlled(control, b -> b.and(1, 2, both))
        .controlled(control, b -> b.within(c -> c.unand(1, 2, both), c -> c.z(1)))
        .controlled(control, b -> b.unand(1, 2, both));
    Circuit circuit = builder.build();
    assertThat(at(run(circuit, 0b110), 0b110).distance(ONE)).isLessThan(1e-9);
    assertThat(at(run(circuit, 0b111), 0b111).real()).isEqualTo(-1);
  }

  @Test
  void applyingReusesAncillas() {
    CircuitBuilder builder = Circuit.builder();
    Register wide = builder.register("wide", 6);
    Register flags = builder.register("flags", 2);
    builder.apply(allOfThree(), wide.slice(0, 3), flags.slice(0, 1));
    Circuit circuit = builder.apply(allOfThree(), wide.slice(3, 6), flags.slice(1, 2)).build();

    assertThat(circuit.cleanAncillas()).isEqualTo(1);
    for (long x = 0; x < 64; x++) {
      assertThat(Simulator.of(circuit).with("wide", x).evaluate().get("flags"))
          .isEqualTo((x % 8 == 7 ? 1 : 0) + (x / 8 == 7 ? 2 : 0));
    }
  }

  @Test
  void anAppliedCircuitDoesNotBorrowItsOwnArguments() {
    CircuitBuilder inner = Circuit.builder();
    inner.register("q", 1);
    inner.cnot(inner.borrowedAncillas(1).qubit(0), 0);
    CircuitBuilder outer = Circuit.builder();
    Circuit circuit = outer.apply(inner.build(), outer.borrowedAncillas(1)).build();
    assertThat(circuit.gates()).map(Gate::toString).containsExactly("CNOT 1 0");
  }

  @Test
  void eachApplicationMeasuresIntoItsOwnBits() {
    CircuitBuilder builder = Circuit.builder();
    int bit = builder.measure(builder.register("q", 1))[0];
    Circuit reset = builder.ifBit(bit, b -> b.x(0)).build();
    assertThat(reset.repeat(2).gates())
        .map(Gate::toString)
        .containsExactly(
            "MEASURE 0 -> bit 0", "X 0 if bit 0", "MEASURE 0 -> bit 1", "X 0 if bit 1");
    assertThat(reset.repeat(0).gates()).isEmpty();
    assertThatIllegalStateException()
        .isThrownBy(reset::inverse)
        .withMessageContaining("Cannot invert a circuit that measures");
    assertThatIllegalStateException()
        .isThrownBy(() -> reset.controlled(1))
        .withMessageContaining("Cannot control");
  }

  @Test
  void anAncillaKeptInsideWithinIsNotTheOuterBlocksScratch() {
    CircuitBuilder builder = Circuit.builder();
    Register x = builder.register("x", 3);
    Register flag = builder.register("flag", 1);
    int[] kept = new int[1];
    builder.within(
        b -> b.apply(allOfThree(), x, flag),
        b -> {
          kept[0] = b.allocateAncilla();
          b.cnot(flag.qubit(0), kept[0]);
        });
    // The outer block is undone while the kept ancilla holds 1, so it needs other scratch.
    Circuit circuit = builder.cnot(x.qubit(0), kept[0]).build();
    assertThat(Simulator.of(circuit).with("x", 7).evaluate().get("flag")).isZero();
  }

  @Test
  void wrongRegistersAreNamedAndAddNothing() {
    CircuitBuilder builder = Circuit.builder();
    Register a = builder.register("a", 4);
    Register b = builder.register("b", 1);
    Circuit oracle = allOfThree();
    assertThatIllegalArgumentException()
        .isThrownBy(() -> builder.apply(oracle, a, b))
        .withMessageContainingAll("'x' (3 qubits)", "'a' (4 qubits)");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> builder.apply(oracle, a.slice(0, 3), a.slice(2, 3)))
        .withMessageContainingAll("'a[0..2]'", "'a[2]'", "overlap");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> builder.apply(oracle, a))
        .withMessageContainingAll("'result'", "one register for each");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> builder.apply(oracle, oracle.register("x"), b))
        .withMessageContaining("'x' (3 qubits) belongs to another circuit");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> builder.controlled(b.qubits(), c -> c.x(0).x(b)))
        .withMessageContaining("b[0] controls a block that also acts on it");
    assertThat(builder.size()).isZero();
  }
}
