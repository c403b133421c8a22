package dev.qubake.processor.synthesize.graph;

import static dev.qubake.processor.synthesize.graph.CircuitCheck.assertImplements;
import static org.assertj.core.api.Assertions.assertThat;

import dev.qubake.circuit.Circuit;
import dev.qubake.circuit.GateType;
import dev.qubake.construct.Cost;
import dev.qubake.construct.GateSet;
import dev.qubake.construct.Lowering;
import dev.qubake.construct.Settings;
import dev.qubake.processor.logic.Graph;
import dev.qubake.processor.logic.LogicFunction;
import dev.qubake.processor.logic.RandomFunctions;
import dev.qubake.processor.logic.Words;
import dev.qubake.processor.model.Limits;
import dev.qubake.processor.model.Port;
import dev.qubake.processor.model.Signature;
import dev.qubake.processor.spec.Kind;
import dev.qubake.processor.spec.Specification;
import dev.qubake.processor.synthesize.candidate.Candidate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Every candidate, not only the one that would be chosen, on random graphs. */
class GraphFamilyTest {
  private final Random random = new Random(1);

  @Test
  void randomGatesAreExactUnderAnySettings() {
    for (int trial = 0; trial < 60; trial++) {
      boolean phase = trial % 3 == 0;
      LogicFunction function = RandomFunctions.gates(random, 14, 120, phase ? 1 : 5);
      assertThat(build(phase ? Kind.PHASE_ORACLE : Kind.ORACLE, function, anySettings()))
          .isNotEmpty();
    }
  }

  @Test
  void randomArithmeticIsExactUnderAnySettings() {
    for (int trial = 0; trial < 30; trial++) {
      LogicFunction function = RandomFunctions.program(random, 4 + trial % 3, 6, trial % 2 == 0);
      assertThat(build(Kind.ORACLE, function, anySettings())).isNotEmpty();
    }
  }

  @Test
  void reversibleProgramsRunInPlaceWithoutAnInverse() {
    int inPlace = 0;
    for (int trial = 0; trial < 30; trial++) {
      LogicFunction function = RandomFunctions.program(random, 4 + trial % 3, 5, true);
      inPlace += build(Kind.PERMUTATION, function, anySettings()).isEmpty() ? 0 : 1;
    }
    assertThat(inPlace).isGreaterThan(24);
  }

  @Test
  void anAndCostsAtMostTwoToffolisOrFourMeasuredT() {
    Settings measured = Settings.DEFAULT.withGates(GateSet.CLIFFORD_T_MEASURED);
    for (int trial = 0; trial < 60; trial++) {
      LogicFunction function = RandomFunctions.gates(random, 14, 200, 1 + trial % 8);
      Circuit plain = build(Kind.ORACLE, function, Settings.DEFAULT).get(0);
      assertThat(Lowering.lower(plain, Settings.DEFAULT).costs().toffoli())
          .isLessThanOrEqualTo(2 * function.ands());
      assertThat(plain.cleanAncillas()).isLessThanOrEqualTo(function.ands());
      Circuit promised = build(Kind.ORACLE, function, measured).get(0);
      assertThat(Lowering.lower(promised, measured).costs().t())
          .isLessThanOrEqualTo(4 * function.ands());
    }
  }

  @Test
  void cnotsAndAncillasGrowNoFasterThanTheGraph() {
    for (int steps : new int[] {20, 200}) {
      Words words = new Words(new Graph(32, Limits.DEFAULT));
      int[] x = words.input(0, 32);
      for (int i = 0; i < steps; i++) {
        // XORs that are never overwritten mix every earlier AND into every bit.
        x = words.xor(words.xor(x, Words.rotateLeft(x, 7)), words.and(x, Words.rotateLeft(x, 1)));
      }
      LogicFunction function = new LogicFunction(words.graph(), x);
      Circuit circuit = build(Kind.ORACLE, function, Settings.DEFAULT).get(0);
      assertThat(circuit.costs().cnot()).isLessThan(16 * function.ands());
      assertThat(circuit.cleanAncillas()).isLessThanOrEqualTo(function.ands());
    }
  }

  @Test
  void aQuadraticPhaseNeedsOnlyCzGates() {
    Words words = new Words(new Graph(64, Limits.DEFAULT));
    int[] innerProduct = {words.bitCount(words.and(words.input(0, 32), words.input(32, 32)))[0]};
    LogicFunction function = new LogicFunction(words.graph(), innerProduct);
    Circuit circuit = build(Kind.PHASE_ORACLE, function, Settings.DEFAULT).get(0);
    assertThat(circuit.qubits()).isEqualTo(64);
    assertThat(circuit.costs().count(GateType.CZ)).isEqualTo(circuit.costs().gates()).isEqualTo(32);
  }

  @Test
  void independentOutputsTakeTurnsOnTheAncillas() {
    Words words = new Words(new Graph(16 * 8, Limits.DEFAULT));
    int[] squares =
        IntStream.range(0, 16)
            .mapToObj(i -> words.input(8 * i, 8))
            .map(x -> words.multiply(x, x))
            .flatMapToInt(Arrays::stream)
            .toArray();
    LogicFunction function = new LogicFunction(words.graph(), squares);
    assertThat(build(Kind.ORACLE, function, Settings.DEFAULT).get(0).cleanAncillas())
        .isLessThanOrEqualTo(function.ands() / 16);
  }

  private Settings anySettings() {
    return Settings.DEFAULT
        .withGates(random.nextBoolean() ? GateSet.TOFFOLI : GateSet.CLIFFORD_T_MEASURED)
        .withMinimize(random.nextBoolean() ? Cost.TOFFOLI : Cost.values()[random.nextInt(4)])
        .withBorrowed(random.nextBoolean() ? 0 : random.nextInt(12))
        .withAncillas(random.nextInt(4) == 0 ? Settings.NO_CAP : random.nextInt(24));
  }

  private static List<Circuit> build(Kind kind, LogicFunction function, Settings settings) {
    Signature signature =
        new Signature(
            List.of(Port.state(function.graph().inputs())),
            new Port("result", Port.STATE, function.outputs().length, false, Port.SCALAR));
    Specification spec = Specification.ofLogic(kind, signature, function, function::evaluate);
    List<Circuit> circuits = new ArrayList<>();
    for (Candidate candidate : new GraphFamily().candidates(spec, settings, Limits.DEFAULT)) {
      Circuit circuit = candidate.circuit().get();
      if (circuit != null) {
        assertImplements(circuit, spec, 4);
        assertThat(circuit.borrowedAncillas()).isLessThanOrEqualTo(settings.borrowed());
        if (!candidate.name().contains("fewest")) {
          assertThat(circuit.cleanAncillas()).isLessThanOrEqualTo(settings.ancillas());
        }
        circuits.add(circuit);
      }
    }
    return circuits;
  }
}
