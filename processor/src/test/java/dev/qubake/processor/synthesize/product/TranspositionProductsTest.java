package dev.qubake.processor.synthesize.product;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import dev.qubake.circuit.Circuit;
import dev.qubake.circuit.GateType;
import dev.qubake.construct.Cancellation;
import dev.qubake.construct.GateSet;
import dev.qubake.construct.Lowering;
import dev.qubake.construct.Settings;
import dev.qubake.construct.Strategy;
import dev.qubake.processor.logic.Graph;
import dev.qubake.processor.logic.LogicFunction;
import dev.qubake.processor.model.Limit;
import dev.qubake.processor.model.Limits;
import dev.qubake.processor.model.Port;
import dev.qubake.processor.model.Refusal;
import dev.qubake.processor.model.Signature;
import dev.qubake.processor.spec.Kind;
import dev.qubake.processor.spec.Specification;
import dev.qubake.processor.spec.Swap;
import dev.qubake.processor.synthesize.candidate.Candidate;
import dev.qubake.simulate.BasisState;
import dev.qubake.simulate.Simulator;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class TranspositionProductsTest {
  private static final Settings LADDER = Settings.DEFAULT.withStrategy(Strategy.HADAMARD_LADDER);

  private static BigInteger big(long value) {
    return BigInteger.valueOf(value);
  }

  private static Signature signature(int inputBits, int outputBits) {
    return new Signature(
        List.of(Port.state(inputBits)), new Port("result", 'J', outputBits, false, Port.SCALAR));
  }

  private static Specification random(Kind kind, int bits, int points, Random random) {
    List<Integer> inputs = random.ints(0, 1 << bits).distinct().limit(points).boxed().toList();
    List<Integer> images = new ArrayList<>(inputs);
    Collections.shuffle(images, random);
    int outputBits = kind == Kind.ORACLE ? 1 + random.nextInt(2) : 1;
    Map<BigInteger, BigInteger> values = new TreeMap<>();
    for (int i = 0; i < points; i++) {
      int value = kind == Kind.PERMUTATION ? images.get(i) : random.nextInt(1 << outputBits);
      values.put(big(inputs.get(i)), big(value));
    }
    return Specification.ofPoints(
        kind,
        kind == Kind.PERMUTATION ? Signature.ofStates(bits) : signature(bits, outputBits),
        values);
  }

  private static List<Candidate> candidates(Specification spec, Settings settings) {
    return new TranspositionProducts().candidates(spec, settings, Limits.DEFAULT);
  }

  private static Circuit build(Candidate candidate) {
    return Objects.requireNonNull(candidate.circuit().get());
  }

  private static void assertComputes(Circuit circuit, Specification spec) {
    int inputBits = spec.signature().inputBits();
    for (int state = 0; state < 1 << spec.width(); state++) {
      int value = spec.reference().apply(big(state % (1 << inputBits))).intValueExact();
      BasisState result = Simulator.of(circuit).from(big(state)).evaluate();
      int expected =
          switch (spec.kind()) {
            case PERMUTATION -> value;
            case ORACLE -> state ^ (value << inputBits);
            case PHASE_ORACLE -> state;
          };
      assertThat(result.index()).isEqualTo(big(expected));
      assertThat(result.phase()).isEqualTo(spec.kind() == Kind.PHASE_ORACLE ? value * Math.PI : 0);
    }
  }

  @ParameterizedTest
  @EnumSource
  void everyCandidateComputesItsFunction(Strategy strategy) {
    Random random = new Random(1);
    for (int trial = 0; trial < 60; trial++) {
      int bits = 1 + trial % 5;
      int points = Math.min(1 << bits, 2 + random.nextInt(8));
      Specification spec = random(Kind.values()[trial % 3], bits, points, random);
      Settings settings =
          Settings.DEFAULT.withStrategy(strategy).withGates(GateSet.values()[trial % 4]);
      assertThat(candidates(spec, settings))
          .isNotEmpty()
          .allSatisfy(candidate -> assertComputes(build(candidate), spec));
    }
  }

  @Test
  void toffoliBoundsHold() {
    Random random = new Random(2);
    for (int trial = 0; trial < 600; trial++) {
      int bits = 2 + trial % 11;
      int points = 1 + random.nextInt(Math.min(1 << bits, trial % 2 == 0 ? 6 : 100));
      Specification spec = random(Kind.values()[trial % 3], bits, points, random);
      for (Candidate candidate : candidates(spec, Settings.DEFAULT)) {
        Circuit circuit = Cancellation.cancel(Lowering.lower(build(candidate), Settings.DEFAULT));
        assertThat(candidate.bounds().toffolis()).isLessThanOrEqualTo(circuit.costs().toffoli());
      }
    }
  }

  @Test
  void twoMarkedStatesCostLessThanOne() {
    Specification spec =
        Specification.ofPoints(
            Kind.PHASE_ORACLE, signature(30, 1), Map.of(big(12345), big(1), big(987654), big(1)));
    Circuit paired = build(candidates(spec, Settings.DEFAULT).get(0));
    assertThat(Lowering.lower(paired, Settings.DEFAULT).costs().toffoli()).isEqualTo(2 * 29 - 5);
  }

  @Test
  void writtenSwapsStayAsWrittenInThePaper() {
    List<Swap> swaps = List.of(new Swap(big(1), big(30)), new Swap(big(30), big(7)));
    Specification spec = Specification.ofSwaps(5, swaps);
    Circuit circuit = build(candidates(spec, LADDER).get(0));
    assertComputes(circuit, spec);
    assertThat(circuit.costs().toffoli()).isEqualTo(2 * (4 * 5 - 6));
    assertThat(candidates(spec, Settings.DEFAULT))
        .hasSize(2)
        .allSatisfy(candidate -> assertComputes(build(candidate), spec));
  }

  @Test
  void anOracleTakesOneTranspositionForEachUnorderedPair() {
    Specification spec =
        Specification.ofPoints(Kind.ORACLE, signature(2, 3), Map.of(big(1), big(6)));
    Circuit circuit = build(candidates(spec, LADDER).get(0));
    assertComputes(circuit, spec);
    assertThat(circuit.costs().count(GateType.H)).isEqualTo(2 * 4);
  }

  @Test
  void hopelessProductsAreRefusedBeforeTheyAreBuilt() {
    Specification wideResult =
        Specification.ofPoints(Kind.ORACLE, signature(2, 64), Map.of(big(1), big(6)));
    BigInteger far = BigInteger.ONE.shiftLeft(10_000).subtract(BigInteger.ONE);
    Specification longWalk = Specification.ofSwaps(10_000, List.of(new Swap(big(0), far)));
    Specification untabulated =
        Specification.ofLogic(
            Kind.ORACLE,
            signature(64, 1),
            new LogicFunction(new Graph(64, Limits.DEFAULT), new int[1]),
            x -> big(0));
    assertRefused(wideResult, LADDER, Limit.GATES);
    assertRefused(longWalk, LADDER.withStrategy(Strategy.GRAY_CODE), Limit.GATES);
    assertRefused(untabulated, LADDER, Limit.TABLE_BITS);
    assertThat(candidates(untabulated, Settings.DEFAULT)).isEmpty();
  }

  private static void assertRefused(Specification spec, Settings settings, Limit limit) {
    assertThatExceptionOfType(Refusal.class)
        .isThrownBy(() -> build(candidates(spec, settings).get(0)))
        .withMessageContainingAll(limit.option(), "Strategy.AUTO");
  }
}
