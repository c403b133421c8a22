package dev.qubake.construct;

import static dev.qubake.circuit.GateType.CNOT;
import static dev.qubake.circuit.GateType.H;
import static dev.qubake.circuit.GateType.MEASURE;
import static dev.qubake.circuit.GateType.T;
import static dev.qubake.circuit.GateType.TOFFOLI;
import static dev.qubake.construct.GateSet.CLIFFORD_T;
import static dev.qubake.construct.GateSet.CLIFFORD_T_MEASURED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.qubake.circuit.Circuit;
import dev.qubake.circuit.CircuitBuilder;
import dev.qubake.simulate.Batch;
import java.util.Arrays;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class LoweringTest {
  static Circuit circuit(int qubits, Consumer<CircuitBuilder> gates) {
    CircuitBuilder builder = Circuit.builder();
    builder.register("q", qubits);
    gates.accept(builder);
    return builder.build();
  }

  private static Check lowered(GateSet set, int qubits, Consumer<CircuitBuilder> gates) {
    Circuit model = circuit(qubits, gates);
    return Check.that(Lowering.lower(model, set)).actsAs(model);
  }

  @ParameterizedTest
  @EnumSource
  void randomCircuitsKeepTheirAction(GateSet set) {
    for (int seed = 0; seed < Integer.getInteger("seeds", 400); seed++) {
      boolean phases = Lowering.isCliffordT(set) && seed % 3 == 0;
      Circuit model = RandomCircuits.of(seed, phases);
      int extra = (phases ? 2 : 0) + seed % 5;
      Settings settings =
          Settings.DEFAULT
              .withGates(set)
              .withAncillas(model.cleanAncillas() + extra)
              .withBorrowed(1 + seed % 2)
              .withMinimize(Cost.values()[seed % 7 % 4]);
      Check.that(Lowering.lower(model, settings)).obeys(settings).actsAs(model);
    }
  }

  @Test
  void loweringInTwoStepsCostsNoMore() {
    Circuit model = circuit(6, b -> b.mcz(new int[] {0, 1, 2, 3, 4}, 5));
    Circuit toffolis = Lowering.lower(model, GateSet.TOFFOLI);
    Check.that(toffolis).actsAs(model).has(7, TOFFOLI);
    Check.that(Lowering.lower(toffolis, CLIFFORD_T)).actsAs(model).has(31, T);
  }

  @Test
  void aCircuitThatFitsIsReturned() {
    Circuit model = circuit(3, b -> b.toffoli(0, 1, 2).h(0));
    assertThat((Object) Lowering.lower(model, Settings.DEFAULT)).isSameAs(model);
  }

  @Test
  void aLoneToffoliTakesSevenTOrFourWithMeasurement() {
    lowered(CLIFFORD_T, 3, b -> b.toffoli(0, 1, 2)).has(7, T).has(6, CNOT).ancillas(0, 0);
    lowered(CLIFFORD_T_MEASURED, 3, b -> b.toffoli(0, 1, 2)).has(4, T).ancillas(1, 0);
    lowered(CLIFFORD_T, 3, b -> b.h(2).toffoli(0, 1, 2).h(2)).has(7, T).has(0, H);
  }

  @Test
  void promisesSaveTGatesAndShareOneBit() {
    Consumer<CircuitBuilder> gates =
        b -> {
          int low = b.allocateAncilla();
          int high = b.allocateAncilla();
          b.and(0, 1, low).and(low, 2, high).cnot(high, 3).unand(low, 2, high).unand(0, 1, low);
        };
    lowered(CLIFFORD_T, 4, gates).has(16, T);
    lowered(CLIFFORD_T_MEASURED, 4, gates).has(8, T).has(2, MEASURE);
    assertThat(Lowering.lower(circuit(4, gates), CLIFFORD_T_MEASURED).bits()).isEqualTo(1);
  }

  @Test
  void reusedAncillasSaveTwoTEach() {
    Circuit model =
        circuit(
            12,
            b -> {
              int[] ancillas = b.cleanAncillas(6).qubits();
              for (int round = 0; round < 2; round++) {
                int shift = round;
                b.within(
                    o -> {
                      for (int i = 0; i < 6; i++) {
                        o.and(2 * i, (2 * i + 1 + 2 * shift) % 12, ancillas[i]).swap(0, 1);
                      }
                    },
                    middle -> Arrays.stream(ancillas).forEach(middle::z));
              }
            });
    Check.that(Lowering.lower(model, CLIFFORD_T)).actsAs(model).atMost(2 * 6 * 8 - 6 * 2, T);
  }

  @ParameterizedTest
  @EnumSource(names = {"CLIFFORD_T", "CLIFFORD_T_MEASURED"})
  void loweredPermutationsStayBitSliced(GateSet set) {
    for (int seed = 0; seed < Integer.getInteger("seeds", 200); seed++) {
      Random random = new Random(seed);
      Circuit model =
          circuit(
              14,
              b -> {
                for (int i = 0; i < 40; i++) {
                  int[] wires =
                      random.ints(0, 14).distinct().limit(1 + random.nextInt(12)).toArray();
                  int controls =
                      random.nextBoolean() ? Math.min(2, wires.length - 1) : wires.length - 1;
                  b.mcx(Arrays.copyOfRange(wires, 1, controls + 1), wires[0]);
                }
              });
      Settings settings = Settings.DEFAULT.withGates(set).withAncillas(seed % 5 * (seed % 3) * 2);
      long[] inputs = random.longs(256).map(word -> (word | word >> 14) & 0x3FFF).toArray();
      Batch lowered = Batch.of(Lowering.lower(model, settings), 256).set("q", inputs).run();
      assertThat(lowered.get("q")).isEqualTo(Batch.of(model, 256).set("q", inputs).run().get("q"));
      assertThat(IntStream.range(0, 256).mapToDouble(lowered::phase)).containsOnly(0.0);
    }
  }

  @Test
  void partnersShareTheirCost() {
    // A mirror, even where the controls change and change back.
    lowered(CLIFFORD_T, 4, b -> b.within(o -> o.toffoli(0, 1, 2).cnot(2, 0), i -> i.cnot(0, 3)))
        .has(8, T)
        .has(6 + 3, CNOT);
    lowered(CLIFFORD_T, 4, b -> b.toffoli(0, 1, 2).h(2).toffoli(1, 0, 3)).has(8, T).has(8, CNOT);
    lowered(CLIFFORD_T, 4, b -> b.toffoli(0, 1, 3).toffoli(2, 1, 3)).has(8, T);
    lowered(CLIFFORD_T, 4, b -> b.mcz(new int[] {0, 1}, 2).mcz(new int[] {3, 2}, 1)).has(8, T);
  }

  @Test
  void measuredPartnersShareOneAnd() {
    lowered(CLIFFORD_T_MEASURED, 4, b -> b.toffoli(0, 1, 2).cnot(2, 3).toffoli(0, 1, 2)).has(4, T);
    lowered(CLIFFORD_T_MEASURED, 4, b -> b.toffoli(0, 1, 2).h(2).mcz(new int[] {3, 1}, 0))
        .has(4, T)
        .ancillas(1, 0);
  }

  @Test
  void aDisturbedControlPreventsPairing() {
    lowered(CLIFFORD_T, 3, b -> b.toffoli(0, 1, 2).h(0).h(1).toffoli(0, 1, 2).h(2)).atMost(14, T);
    lowered(CLIFFORD_T, 3, b -> b.toffoli(0, 1, 2).cnot(2, 0).toffoli(0, 1, 2)).atMost(14, T);
  }

  @Test
  void aTargetThatHoldsAnAndIsNotMistakenForItsControls() {
    lowered(
        CLIFFORD_T,
        5,
        b -> {
          int sum = b.allocateAncilla();
          b.toffoli(0, 1, sum).toffoli(2, 3, sum).cnot(sum, 4);
          b.toffoli(0, 1, sum).toffoli(2, 3, sum);
        });
  }

  @Test
  void phasesOnOneValueMergeWithTheirGlobalPhase() {
    lowered(CLIFFORD_T, 2, b -> b.phase(Math.PI / 4, 0).swap(0, 1).t(1)).has(0, T);
    lowered(CLIFFORD_T, 1, b -> b.phase(Math.PI / 4, 0).x(0).t(0)).has(0, T);
  }

  @Test
  void idleAndCleanQubitsServeBeforeNewOnes() {
    int[] controls = {0, 1, 2, 3};
    Circuit idle = circuit(6, b -> b.mcx(controls, 4));
    Settings fewest = Settings.DEFAULT.withMinimize(Cost.QUBITS);
    Check.that(Lowering.lower(idle, fewest)).actsAs(idle).ancillas(0, 0).has(8, TOFFOLI);
    Circuit full = idle.then(circuit(6, b -> b.mcx(new int[] {5, 4, 3, 2, 1}, 0)));
    Check.that(Lowering.lower(full, fewest)).actsAs(full).ancillas(1, 0).has(5 + 7, TOFFOLI);
    lowered(
            GateSet.TOFFOLI,
            5,
            b -> {
              int ancilla = b.allocateAncilla();
              b.within(o -> o.toffoli(0, 1, ancilla), i -> i.cz(ancilla, 2)).mcx(controls, 4);
            })
        .ancillas(1, 0)
        .atMost(2 + 5, TOFFOLI);
  }

  @ParameterizedTest
  @EnumSource
  void conditionsSurvive(GateSet set) {
    for (int ancillas = 0; ancillas < 3; ancillas++) {
      for (boolean outcome : new boolean[] {false, true}) {
        Circuit model =
            circuit(
                6,
                b -> {
                  int bit = b.allocateBit();
                  b.measure(5, bit).toffoli(0, 1, 2);
                  b.ifBit(bit, c -> c.mcx(new int[] {0, 1, 2, 3}, 4).toffoli(0, 1, 2).x(3));
                  b.ifBit(bit, c -> c.mcz(new int[] {0, 1, 2}, 4).mcz(new int[] {0, 1}, 3));
                  b.x(3).toffoli(0, 1, 2);
                });
        Circuit lowered =
            Lowering.lower(model, Settings.DEFAULT.withGates(set).withAncillas(ancillas));
        Wave input = Wave.random(6, 4);
        Wave expected = input.placedOn(model).run(model, () -> outcome).placedOn(lowered);
        input.placedOn(lowered).run(lowered, () -> outcome).assertEquals(expected, lowered);
      }
    }
  }

  @Test
  void inexpressiblePhasesAreRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Lowering.lower(circuit(1, b -> b.phase(0.3, 0)), CLIFFORD_T))
        .withMessageContainingAll("PHASE(0.3)", "multiple of pi/4");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Lowering.lower(circuit(1, b -> b.phase(1e-20, 0)), CLIFFORD_T));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Lowering.lower(circuit(1, b -> b.t(0)), GateSet.TOFFOLI))
        .withMessageContaining("Lower to CLIFFORD_T");
  }

  @Test
  void anUnmetCapNamesTheSmallestThatWorks() {
    Settings none = Settings.DEFAULT.withGates(CLIFFORD_T).withAncillas(0);
    Circuit owns = circuit(4, b -> b.mcx(new int[] {0, 1, 2}, 3).cleanAncillas(3));
    Circuit phase = circuit(3, b -> b.controlledPhase(Math.PI / 4, new int[] {0, 1}, 2));
    assertThatExceptionOfType(UnmetCapException.class)
        .isThrownBy(() -> Lowering.lower(owns, none))
        .withMessageContaining("Use ancillas = 3.")
        .matches(e -> e.ancillas() == 3);
    assertThatExceptionOfType(UnmetCapException.class)
        .isThrownBy(() -> Lowering.lower(phase, none))
        .withMessageContaining("controlled phase")
        .matches(e -> e.ancillas() == 2);
  }

  @Test
  void borrowedAncillasPastTheirCapBecomeClean() {
    Circuit model = circuit(1, b -> b.borrowedAncillas(3));
    Check.that(Lowering.lower(model, Settings.DEFAULT.withBorrowed(1))).ancillas(2, 1);
    Check.that(Lowering.lower(model, CLIFFORD_T)).ancillas(0, 3);
  }
}
