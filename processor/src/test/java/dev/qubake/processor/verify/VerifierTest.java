package dev.qubake.processor.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.qubake.circuit.Circuit;
import dev.qubake.circuit.CircuitBuilder;
import dev.qubake.construct.Cost;
import dev.qubake.construct.GateSet;
import dev.qubake.construct.Settings;
import dev.qubake.construct.Strategy;
import dev.qubake.processor.model.Evaluator;
import dev.qubake.processor.model.Limit;
import dev.qubake.processor.model.Limits;
import dev.qubake.processor.model.Refusal;
import dev.qubake.processor.model.Signature;
import dev.qubake.processor.model.TruthTable;
import dev.qubake.processor.spec.Kind;
import dev.qubake.processor.spec.Specification;
import dev.qubake.processor.verify.Subjects.Subject;
import java.math.BigInteger;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class VerifierTest {
  private static final Settings MEASURED = Settings.DEFAULT.withGates(GateSet.CLIFFORD_T_MEASURED);

  @ParameterizedTest
  @EnumSource(GateSet.class)
  void followsEveryConstructionOnAllItsInputs(GateSet gates) {
    Random random = new Random(1);
    Settings base = Settings.DEFAULT.withGates(gates);
    for (Settings settings :
        List.of(
            base,
            base.withMinimize(Cost.DEPTH),
            base.withAncillas(1),
            base.withAncillas(0).withBorrowed(1),
            base.withAncillas(0).withBorrowed(40),
            base.withStrategy(Strategy.HADAMARD_TWO_ANCILLAS),
            base.withStrategy(Strategy.HADAMARD_LADDER),
            base.withStrategy(Strategy.GRAY_CODE))) {
      for (int width : new int[] {1, 2, 3, 4, 5, 6, 7, 9, 12, 33}) {
        for (int distance : new int[] {1, 2, width}) {
          BigInteger a = new BigInteger(width, random);
          BigInteger b = a.flipBit(random.nextInt(width));
          for (int i = 1; i < distance; i++) {
            BigInteger next = b.flipBit(random.nextInt(width));
            b = next.equals(a) ? b : next;
          }
          assertThat(Subjects.transposition(width, a, b, settings).verify())
              .as("%s <-> %s on %s qubits, %s", a, b, width, settings)
              .contains(width <= 20 ? "all " + (1 << width) + " inputs" : "(listed points,");
        }
      }
    }
  }

  @Test
  void saysWhichCheckRan() {
    assertThat(Subjects.adder(3, Settings.DEFAULT).verify())
        .isEqualTo(
            "Results, phases and ancillas were checked on all 64 inputs, with every starting value"
                + " of the result register.");
    assertThat(Subjects.adder(10, MEASURED).verify())
        .isEqualTo(
            "Results, phases and ancillas were checked on all 1048576 inputs, with seeded values in"
                + " the result register, for all measurement outcomes.");
    assertThat(Subjects.needle(Kind.PHASE_ORACLE, MEASURED).verify())
        .contains("values found by SAT, edge values, seeded random values, neighbours of")
        .endsWith("Before lowering, it was proved equal to the method's logic on all inputs.");
    assertThat(Subjects.adder(64, Settings.DEFAULT).verify())
        .doesNotContain("SAT")
        .endsWith("The circuit was proved equal to the method's logic on all inputs.");
  }

  @Test
  void samplesTheLoweredCircuitWhereWorkIsShort() {
    Subject adder = Subjects.adder(8, MEASURED);
    assertThat(new Verifier(adder.spec(), adder.choice(), Limits.DEFAULT, 20_000).run())
        .containsPattern("checked on \\d+ inputs \\(edge values, ")
        .contains("Before lowering, the circuit was checked on all 65536 inputs.");
  }

  @Test
  void namesTheInputAndBothResults() {
    assertThatThrownBy(() -> andOracle(b -> b.cnot(0, 2)).verify())
        .isInstanceOfSatisfying(
            Refusal.class,
            refusal ->
                assertThat(refusal.diagnostic())
                    .startsWith(
                        "[qubake:mismatch] The circuit is wrong for q = 01, result = false: it gives"
                            + " q = 01, result = true in place of q = 01, result = false."));
  }

  @Test
  void refusesAPromiseThatHoldsOnlyForAZeroResultRegister() {
    assertThatThrownBy(() -> andOracle(b -> b.and(0, 1, 2)).verify())
        .hasMessageContaining("result = true: a Toffoli's target is not 0");
  }

  @Test
  void refusesAGlobalPhase() {
    assertThatThrownBy(() -> andOracle(b -> b.toffoli(0, 1, 2).x(0).z(0).x(0).z(0)).verify())
        .hasMessageContaining("the phase is 180.0 degrees in place of 0.0");
  }

  @Test
  void refusesABorrowedAncillaThatMustBeZero() {
    Subject subject =
        andOracle(
            b -> {
              int spare = b.borrowedAncillas(1).offset();
              b.toffoli(0, 1, spare).cnot(spare, 2).toffoli(0, 1, spare);
            });
    assertThatThrownBy(subject::verify).hasMessageContaining("borrowed = 1: it gives");
  }

  @Test
  void refusesAMeasurementThatRevealsTheInput() {
    Subject subject = andOracle(b -> b.toffoli(0, 1, 2).measure(1, b.allocateBit()));
    assertThatThrownBy(subject::verify).hasMessageContaining("has the wrong weight");
  }

  @Test
  void refusesAMeasurementThatOnlyFavoursSomeInputs() {
    Subject subject =
        andOracle(
            b -> {
              int ancilla = b.allocateAncilla();
              int bit = b.allocateBit();
              // Both outcomes stay possible, and each input alone comes out right.
              b.toffoli(0, 1, 2).h(ancilla).t(ancilla).cz(0, ancilla).h(ancilla);
              b.measure(ancilla, bit).ifBit(bit, c -> c.x(ancilla));
              b.sdg(0).ifBit(bit, c -> c.z(0));
            });
    assertThatThrownBy(subject::verify).hasMessageContaining("has the wrong weight");
  }

  @Test
  void refusesOtherRegisters() {
    CircuitBuilder builder = Circuit.builder();
    builder.signedRegister("q", 2);
    builder.register("result", 1);
    Subject subject = andOracle(b -> b.toffoli(0, 1, 2)).with(builder.toffoli(0, 1, 2).build());
    assertThatThrownBy(subject::verify).hasMessageContaining("has the registers");
  }

  @Test
  void simulatesWhatNoBatchCanFollow() {
    Consumer<CircuitBuilder> detour = b -> b.h(0).t(0).h(0).h(0).tdg(0).h(0);
    assertThat(andOracle(detour.andThen(b -> b.toffoli(0, 1, 2))).verify())
        .isEqualTo("Results, phases and ancillas were checked on a superposition of 4 inputs.");
    assertThatThrownBy(() -> andOracle(detour.andThen(b -> b.toffoli(0, 1, 2).cz(1, 2))).verify())
        .hasMessageContaining("the phase is 180.0 degrees");
  }

  @Test
  void triesTheConstantsOfAMethodWhoseLogicWasMisread() {
    Subject adder = Subjects.adder(32, Settings.DEFAULT);
    Specification spec = adder.spec();
    Specification real =
        Specification.ofLogic(
                Kind.ORACLE,
                spec.signature(),
                spec.logic(),
                x -> x.intValue() == -1_234_568 ? BigInteger.TEN : spec.reference().apply(x))
            .withProbes(List.of(BigInteger.valueOf(-1_234_567)));
    assertThatThrownBy(() -> new Subject(real, adder.circuit(), adder.unlowered()).verify())
        .hasMessageContaining("a = " + Integer.toUnsignedString(-1_234_568));
  }

  @Test
  void runsFewerInputsOfAMethodThatUsesUpItsSteps() {
    Subject adder = Subjects.adder(32, Settings.DEFAULT);
    Specification spec = adder.spec();
    int[] calls = {0};
    Evaluator slow =
        x -> {
          if (++calls[0] > 200) {
            throw Limits.DEFAULT.exceeded(Limit.TOTAL_STEPS, "It runs too long", "Shorten it");
          }
          return spec.reference().apply(x);
        };
    Specification limited =
        Specification.ofLogic(Kind.ORACLE, spec.signature(), spec.logic(), slow);
    assertThat(new Subject(limited, adder.circuit(), adder.unlowered()).verify())
        .contains("on 192 inputs (edge values, some seeded random values)");
  }

  @Test
  void saysWhenSatRunsOutOfBudget() {
    Subject needle = Subjects.needle(Kind.PHASE_ORACLE, Settings.DEFAULT);
    assertThat(
            Verifier.verify(
                needle.spec(), needle.choice(), Limits.DEFAULT.with(Limit.CONFLICTS, 1)))
        .endsWith("SAT could not tell whether every bit of the result takes both values.");
  }

  private static Subject andOracle(Consumer<CircuitBuilder> gates) {
    Specification spec =
        Specification.ofTable(Kind.ORACLE, Signature.ofPredicate(2), TruthTable.of(1, 0, 0, 0, 1));
    CircuitBuilder builder = spec.declare(Circuit.builder());
    gates.accept(builder);
    Circuit circuit = builder.build();
    return new Subject(spec, circuit, circuit);
  }
}
