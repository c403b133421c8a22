package dev.qubake.simulate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.qubake.circuit.Circuit;
import dev.qubake.circuit.CircuitBuilder;
import dev.qubake.circuit.Register;
import dev.qubake.construct.GateSet;
import dev.qubake.construct.Lowering;
import dev.qubake.simulate.Scrambles.Level;
import dev.qubake.simulate.SimulationException.Reason;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SimulatorTest {
  @ParameterizedTest
  @EnumSource(Level.class)
  void matchesTheTextbookOnSmallRandomCircuits(Level level) {
    Random random = new Random(level.name().hashCode());
    for (int trial = 0; trial < 400; trial++) {
      int qubits = 4 + random.nextInt(5);
      check(Scrambles.circuit(random, qubits, 1 + random.nextInt(40), level), random);
    }
  }

  @Test
  void matchesTheTextbookAcrossPagesTilesAndBlocks() {
    Random random = new Random(2);
    for (int qubits : new int[] {11, 12, 13, 14, 17}) {
      for (Level level : new Level[] {Level.HADAMARDS, Level.ROTATIONS, Level.MEASUREMENTS}) {
        CircuitBuilder builder = Circuit.builder();
        builder.h(builder.register("q", qubits));
        Scrambles.add(builder, random, qubits, 30, Level.GADGETS);
        Scrambles.add(builder, random, qubits, 60, level);
        check(builder.build(), random);
      }
    }
  }

  @Test
  void matchesTheTextbookOnLargeSparseStates() {
    Random random = new Random(3);
    CircuitBuilder builder = Circuit.builder();
    builder.h(builder.register("q", 19).slice(0, 14));
    Scrambles.add(builder, random, 19, 60, Level.FLIPS);
    Circuit circuit = builder.h(3).h(17).t(5).h(3).build();
    Reference.of(circuit, 0, k -> false).assertMatches(Simulator.of(circuit).run(), circuit);
  }

  @Test
  void matchesTheTextbookOnRepeatsAndReflections() {
    Random random = new Random(4);
    for (int trial = 0; trial < 60; trial++) {
      int qubits = 7 + random.nextInt(6);
      CircuitBuilder builder = Circuit.builder();
      Register all = builder.register("q", qubits);
      Register some = all.slice(random.nextInt(2), qubits - random.nextInt(2));
      Register flag = builder.register("flag", 1);
      Circuit oracle = Scrambles.circuit(random, qubits, 20, Level.values()[trial % 3]);
      int[] controls = Columns.range(some.offset() + 1, some.size() - 1);
      int pattern = random.nextInt(1 << qubits);
      double angle = (1 + random.nextInt(7)) * Math.PI / 4;
      builder.h(all);
      for (int round = 0; round < 5; round++) {
        builder.apply(oracle, all).cnot(flag.offset(), 0).x(flag);
        builder.within(
            b -> {
              b.h(some);
              for (int qubit : all.qubits()) {
                if (((pattern >> qubit) & 1) == 0) {
                  b.x(qubit);
                }
              }
            },
            b -> b.controlledPhase(angle, controls, some.offset()));
      }
      check(builder.build(), random);
    }
  }

  /** Between its reflections, this turns and moves only a few amplitudes. */
  @Test
  void matchesTheTextbookOnAmplitudeAmplification() {
    Random random = new Random(5);
    for (int trial = 0; trial < 40; trial++) {
      int qubits = 9 + random.nextInt(4);
      CircuitBuilder builder = Circuit.builder();
      Register all = builder.register("q", qubits);
      Register some = all.slice(0, qubits - random.nextInt(3));
      int[] others = Columns.range(1, qubits - 1);
      int[] marked = {random.nextInt(1 << qubits), random.nextInt(1 << qubits)};
      int[] axes = {random.nextInt(1 << qubits), random.nextInt(1 << qubits)};
      double angle = trial % 2 == 0 ? Math.PI : (1 + random.nextInt(7)) * Math.PI / 4;
      builder.h(all);
      for (int round = 0; round < 8; round++) {
        Register mixed = round == 5 ? all : some;
        int axis = axes[round / 3 % 2];
        builder.within(b -> negate(b, marked[0]), b -> b.controlledPhase(angle, others, 0));
        builder.within(b -> negate(b, marked[1]), b -> b.mcx(others, 0));
        // So many flips are run as one stretch, and not gate by gate.
        builder.repeat(14, b -> b.cnot(1, 0));
        builder.within(
            b -> negate(b.h(mixed).repeat(14, c -> c.cnot(1, 0)), axis),
            b -> b.controlledPhase(angle, Columns.range(1, mixed.size() - 1), 0));
      }
      check(builder.build(), random);
    }
  }

  /** The same stretch must not be reused while swaps have changed which qubit is which bit. */
  @Test
  void matchesTheTextbookOnSwapsBetweenRepeats() {
    Random random = new Random(6);
    for (int trial = 0; trial < 20; trial++) {
      int qubits = 7 + random.nextInt(6);
      CircuitBuilder builder = Circuit.builder();
      Register all = builder.register("q", qubits);
      Register idle = builder.register("idle", 1);
      Circuit oracle = Scrambles.circuit(random, qubits, 60, Level.values()[trial % 2]);
      for (int round = 0; round < 4; round++) {
        builder.h(all).apply(oracle, all).h(all);
        builder.swap(0, 1 + random.nextInt(qubits - 1)).swap(2, 1);
        if (trial % 4 == round) {
          builder.swap(3, idle.offset());
        }
      }
      check(builder.build(), random);
    }
  }

  private static void negate(CircuitBuilder builder, int qubits) {
    for (int rest = qubits; rest != 0; rest &= rest - 1) {
      builder.x(Integer.numberOfTrailingZeros(rest));
    }
  }

  @ParameterizedTest
  @EnumSource(GateSet.class)
  void groverFindsItsKeyAmongHundredsOfAncillas(GateSet gates) {
    int bits = 16;
    int key = 0xB3A7;
    CircuitBuilder builder = Circuit.builder();
    Register x = builder.register("x", bits);
    Register work = builder.cleanAncillas(200);
    // Each ancilla of a chain narrows the candidates, or repeats an earlier test.
    builder.within(
        b -> {
          for (int i = 0; i < bits; i++) {
            if (((key >> i) & 1) == 0) {
              b.x(i);
            }
          }
          for (int i = 0; i < work.size(); i++) {
            b.and(i == 0 ? 0 : work.qubit(i - 1), (i + 1) % bits, work.qubit(i));
          }
        },
        b -> b.z(work.qubit(work.size() - 1)));
    builder.within(b -> b.h(x).x(x), b -> b.mcz(Columns.range(1, bits - 1), 0));
    Circuit round = Lowering.lower(builder.build(), gates);
    CircuitBuilder search = Circuit.builder();
    Register searched = search.register("x", bits);
    Circuit circuit = search.h(searched).repeat(201, b -> b.apply(round, searched)).build();

    double expected = Math.pow(Math.sin(403 * Math.asin(1.0 / 256)), 2);
    assertThat(circuit.cleanAncillas()).isGreaterThanOrEqualTo(200);
    State state = Simulator.of(circuit).strict().limit(1 << bits).run();
    assertThat(state.probability("x", key)).isCloseTo(expected, within(1e-9));
    assertThat(state.sample(10, 1).mostFrequent("x")).isEqualTo(key);
  }

  @Test
  void costFollowsTheAmplitudesAtAnyWidth() {
    CircuitBuilder builder = Circuit.builder();
    Register q = builder.register("q", 10_000);
    builder.h(q.slice(0, 20)).h(q.slice(0, 20)).h(q.slice(20, 40)).h(q.slice(20, 40)).h(0);
    for (int i = 1; i < q.size(); i++) {
      builder.cnot(i - 1, i);
    }
    State state = Simulator.of(builder.s(9_999).build()).limit(1 << 20).run();
    BigInteger ones = BigInteger.ONE.shiftLeft(10_000).subtract(BigInteger.ONE);
    assertThat(state.amplitudes()).containsOnlyKeys(BigInteger.ZERO, ones);
    assertThat(state.amplitude(ones).distance(new Amplitude(0, Math.sqrt(0.5)))).isLessThan(1e-12);
    assertThat(state.probability("q", ones)).isCloseTo(0.5, within(1e-12));
    assertThat(state.sample(100, 1).getBig("q")).containsOnlyKeys(BigInteger.ZERO, ones);
    assertThatThrownBy(() -> state.probabilities("q")).hasMessageContaining("ends in Big");
  }

  @Test
  void refusesAStateThatIsTooLargeBeforeAllocatingIt() {
    CircuitBuilder builder = Circuit.builder();
    Register q = builder.register("q", 40);
    Circuit wide = builder.h(q).mcz(Columns.range(1, 39), 0).h(q).build();
    assertThatThrownBy(() -> Simulator.of(wide).sample(1))
        .isInstanceOfSatisfying(
            SimulationException.class, e -> assertThat(e.reason()).isEqualTo(Reason.TOO_LARGE))
        .hasMessageContaining("needs 1099511627776 amplitudes")
        .hasMessageContaining("Simulator.limit()");

    Simulator eight = Simulator.of(circuit(3, b -> b.h(0).h(1).h(2)));
    assertThat(eight.limit(8).run().size()).isEqualTo(8);
    assertThatThrownBy(eight.limit(7)::run).hasMessageContaining("the limit is 7");
  }

  @Test
  void samplesFollowTheProbabilitiesAndTheSeed() {
    Circuit circuit = circuit(2, b -> b.h(0).phase(1, 0).h(0).cnot(0, 1));
    double chance = Math.pow(Math.sin(0.5), 2);
    Simulator simulator = Simulator.of(circuit);
    assertThat(simulator.run().probabilities("q").get(3L)).isCloseTo(chance, within(1e-12));
    Samples samples = simulator.seed(1).sample(20_000);
    assertThat(samples.get("q")).containsOnlyKeys(0L, 3L);
    assertThat(samples.get("q").get(3L) / 20_000.0).isCloseTo(chance, within(0.01));
    assertThat(samples.shots().subList(0, 100)).anyMatch(shot -> shot.get("q") == 3);
    assertThat(simulator.seed(1).sample(20_000).get("q")).isEqualTo(samples.get("q"));
    assertThat(simulator.seed(2).sample(20_000).get("q")).isNotEqualTo(samples.get("q"));
  }

  @Test
  void drawsEachShotsMidCircuitOutcomesAfresh() {
    Circuit teleport =
        circuit(
            3,
            b -> {
              int[] bit = {b.allocateBit(), b.allocateBit(), b.allocateBit()};
              b.h(0).phase(1, 0).h(0).h(1).cnot(1, 2).cnot(0, 1).h(0);
              b.measure(0, bit[0]).measure(1, bit[1]);
              b.ifBit(bit[1], c -> c.x(2)).ifBit(bit[0], c -> c.z(2)).measure(2, bit[2]);
            });
    Samples samples = Simulator.of(teleport).seed(1).sample(20_000);
    for (long value = 0; value < 8; value++) {
      double chance = Math.pow(value < 4 ? Math.cos(0.5) : Math.sin(0.5), 2) / 4;
      assertThat(samples.get("q").get(value) / 20_000.0).isCloseTo(chance, within(0.01));
    }
    assertThat(samples.shots())
        .allMatch(s -> s.get("q") == (s.bit(0) ? 1 : 0) + (s.bit(1) ? 2 : 0) + (s.bit(2) ? 4 : 0));
  }

  @Test
  void theOutcomeOfAnUncomputationIsAFairCoinInEachShot() {
    Circuit circuit =
        Lowering.lower(circuit(3, b -> b.toffoli(0, 1, 2)), GateSet.CLIFFORD_T_MEASURED);
    Samples samples = Simulator.of(circuit).with("q", 3).sample(2000);
    assertThat(samples.get("q")).containsOnlyKeys(7L);
    assertThat(samples.shots().stream().filter(shot -> shot.bit(0)).count()).isBetween(900L, 1100L);
  }

  @Test
  void strictRunsIgnoreBasisStatesThatDoNotOccur() {
    // Qubit 3 is live, but 0 wherever there is an amplitude.
    Circuit circuit =
        circuit(4, b -> b.h(0).h(1).h(2).h(3).phase(1, 0).h(3).h(2).h(1).and(0, 1, 3));
    assertThat(Simulator.of(circuit).strict().run().size()).isEqualTo(2);
    assertThatThrownBy(Simulator.of(circuit).with("q", 8).strict()::run)
        .hasMessageContaining("breaks its promise");
  }

  @Test
  void rejectsBadSettings() {
    Simulator simulator = Simulator.of(circuit(2, b -> b.h(0)));
    Amplitude one = new Amplitude(1, 0);
    assertThatThrownBy(() -> simulator.sample(0)).hasMessageContaining("Use 1 or more");
    assertThatThrownBy(() -> simulator.limit(0)).hasMessageContaining("Use 1 or more");
    assertThatThrownBy(() -> simulator.from(Map.of())).hasMessageContaining("not all zero");
    assertThatThrownBy(() -> simulator.from(BigInteger.TEN)).hasMessageContaining("to 2^2 - 1");
    assertThatThrownBy(
            () -> simulator.from(Map.of(BigInteger.ZERO, one, BigInteger.ONE, one)).with("q", 1))
        .hasMessageContaining("starts in a superposition");
  }

  static Circuit circuit(int qubits, Consumer<CircuitBuilder> gates) {
    CircuitBuilder builder = Circuit.builder();
    builder.register("q", qubits);
    gates.accept(builder);
    return builder.build();
  }

  private static void check(Circuit circuit, Random random) {
    Map<BigInteger, Amplitude> start = new HashMap<>();
    for (int terms = 1 << (3 * random.nextInt(3)); terms > 0; terms--) {
      Amplitude amplitude = new Amplitude(random.nextGaussian(), random.nextInt(2));
      start.put(new BigInteger(circuit.dataQubits(), random), amplitude);
    }
    long pattern = random.nextLong();
    IntPredicate outcomes = k -> ((pattern >> k) & 1) != 0;
    State state = Simulator.of(circuit).from(start).outcomes(outcomes).strict().run();
    new Reference(circuit, start, outcomes).assertMatches(state, circuit);
  }
}
