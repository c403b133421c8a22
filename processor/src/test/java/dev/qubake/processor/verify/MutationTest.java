package dev.qubake.processor.verify;

import static org.assertj.core.api.Assertions.assertThat;

import dev.qubake.circuit.Circuit;
import dev.qubake.circuit.CircuitBuilder;
import dev.qubake.circuit.Gate;
import dev.qubake.construct.GateSet;
import dev.qubake.construct.Settings;
import dev.qubake.construct.Strategy;
import dev.qubake.processor.model.Refusal;
import dev.qubake.processor.model.Tag;
import dev.qubake.processor.spec.Kind;
import dev.qubake.processor.verify.Subjects.Subject;
import dev.qubake.simulate.Amplitude;
import dev.qubake.simulate.SimulationException;
import dev.qubake.simulate.Simulator;
import dev.qubake.simulate.State;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Damages right circuits, one gate at a time, and expects a refusal. */
class MutationTest {
  private final Random random = new Random(1);

  private enum Fault {
    DROPPED_GATE,
    /** A control changes places with the target, or with another qubit. */
    SWAPPED_CONTROL,
    /** A sign where the gate's qubits are all 1, which for most gates is rare. */
    WRONG_PHASE,
    /** A spare ancilla is flipped where the gate's controls are all 1. */
    DIRTY_ANCILLA
  }

  private record Mutant(String name, Circuit circuit) {}

  @ParameterizedTest
  @EnumSource(GateSet.class)
  void refusesExactlyTheHarmfulMutantsOfNarrowCircuits(GateSet gates) {
    Settings settings = Settings.DEFAULT.withGates(gates);
    BigInteger a = BigInteger.valueOf(0b00110);
    BigInteger b = BigInteger.valueOf(0b10011);
    for (Subject subject :
        List.of(
            Subjects.transposition(5, a, b, settings),
            Subjects.transposition(5, a, b, settings.withAncillas(0).withBorrowed(2)),
            Subjects.transposition(5, a, b, settings.withStrategy(Strategy.HADAMARD_LADDER)),
            Subjects.adder(2, settings))) {
      Circuit right = subject.circuit();
      List<BigInteger> starts = new ArrayList<>();
      for (int i = 0; i < 1 << (right.dataQubits() + right.borrowedAncillas()); i++) {
        starts.add(BigInteger.valueOf(i));
      }
      for (Mutant mutant : mutants(right, 20)) {
        boolean harmful = differs(right, mutant.circuit(), starts);
        assertThat(isRefused(subject.with(mutant.circuit()))).as(mutant.name()).isEqualTo(harmful);
      }
    }
  }

  @ParameterizedTest
  @EnumSource(GateSet.class)
  void refusesTheHarmfulMutantsOfAWideTransposition(GateSet gates) {
    BigInteger a = new BigInteger(48, random);
    BigInteger b = new BigInteger(48, random);
    Subject subject = Subjects.transposition(48, a, b, Settings.DEFAULT.withGates(gates));
    List<BigInteger> near = new ArrayList<>();
    for (BigInteger centre : List.of(a, b)) {
      near.addAll(near(centre, 48));
    }
    assertRefusesHarmful(subject, near, 20);
  }

  @ParameterizedTest
  @EnumSource(GateSet.class)
  void refusesTheHarmfulMutantsOfAWideOracleThatIsTrueOnOneInput(GateSet gates) {
    // The test knows the comparison's neighbours, which the mixer hides from the verifier.
    List<BigInteger> near =
        near(BigInteger.valueOf(Subjects.mix(Subjects.KEY)), 32).stream()
            .map(mixed -> BigInteger.valueOf(Integer.toUnsignedLong(unmix(mixed.intValue()))))
            .toList();
    for (Kind kind : List.of(Kind.ORACLE, Kind.PHASE_ORACLE)) {
      assertRefusesHarmful(Subjects.needle(kind, Settings.DEFAULT.withGates(gates)), near, 12);
    }
  }

  @ParameterizedTest
  @EnumSource(GateSet.class)
  void refusesAWideOracleThatIsNeverTrueOrIsTrueTwice(GateSet gates) {
    Settings settings = Settings.DEFAULT.withGates(gates);
    Subject right = Subjects.needle(Kind.PHASE_ORACLE, settings);
    Circuit never = right.spec().declare(Circuit.builder()).build();
    assertThat(isRefused(new Subject(right.spec(), never, never))).isTrue();
    assertThat(isRefused(right.with(never))).isTrue();

    Subject other = Subjects.needle(Kind.PHASE_ORACLE, settings, 0x1234ABCD);
    Circuit twice = right.circuit().then(other.circuit());
    assertThat(
            isRefused(new Subject(right.spec(), twice, right.unlowered().then(other.unlowered()))))
        .isTrue();
  }

  private void assertRefusesHarmful(Subject subject, List<BigInteger> starts, int each) {
    int harmful = 0;
    for (Mutant mutant : mutants(subject.circuit(), each)) {
      if (differs(subject.circuit(), mutant.circuit(), starts)) {
        assertThat(isRefused(subject.with(mutant.circuit()))).as(mutant.name()).isTrue();
        harmful++;
      }
    }
    assertThat(harmful).isGreaterThan(2 * each);
  }

  private static boolean isRefused(Subject subject) {
    try {
      subject.verify();
      return false;
    } catch (Refusal refusal) {
      assertThat(refusal.tag()).isEqualTo(Tag.MISMATCH);
      return true;
    }
  }

  private static int unmix(int mixed) {
    int x = mixed ^ (mixed >>> 13) ^ (mixed >>> 26);
    return x ^ ((x << 27) & (x << 25));
  }

  /** Returns a state with all that differ in one bit, and some that differ in two. */
  private List<BigInteger> near(BigInteger centre, int bits) {
    List<BigInteger> near = new ArrayList<>(List.of(centre));
    for (int bit = 0; bit < bits; bit++) {
      near.add(centre.flipBit(bit));
      near.add(centre.flipBit(bit).flipBit(random.nextInt(bits)));
    }
    return near;
  }

  /** Compares two circuits on one random superposition of some data and borrowed qubits. */
  private boolean differs(Circuit right, Circuit mutant, List<BigInteger> starts) {
    long pattern = random.nextLong();
    long seed = random.nextLong();
    for (IntPredicate outcomes :
        List.<IntPredicate>of(k -> false, k -> true, k -> ((pattern >> k) & 1) != 0)) {
      Map<BigInteger, Amplitude> expected = run(right, starts, seed, outcomes);
      Map<BigInteger, Amplitude> actual = run(mutant, starts, seed, outcomes);
      if (!actual.keySet().equals(expected.keySet())) {
        return true;
      }
      BigInteger first = expected.keySet().iterator().next();
      double turn = right.bits() == 0 ? 0 : actual.get(first).phase() - expected.get(first).phase();
      for (Map.Entry<BigInteger, Amplitude> term : expected.entrySet()) {
        double size = Math.sqrt(term.getValue().probability());
        double phase = term.getValue().phase() + turn;
        Amplitude turned = new Amplitude(size * Math.cos(phase), size * Math.sin(phase));
        if (turned.distance(actual.get(term.getKey())) > 1e-9) {
          return true;
        }
      }
    }
    return false;
  }

  /** Returns the amplitudes with the borrowed qubits next to the data; none if a promise breaks. */
  private static Map<BigInteger, Amplitude> run(
      Circuit circuit, List<BigInteger> starts, long seed, IntPredicate outcomes) {
    Random weights = new Random(seed);
    int data = circuit.dataQubits();
    int borrowed = data + circuit.cleanAncillas();
    Map<BigInteger, Amplitude> start = new HashMap<>();
    for (BigInteger packed : starts) {
      start.put(
          Inputs.lowBits(packed, data).or(packed.shiftRight(data).shiftLeft(borrowed)),
          new Amplitude(weights.nextGaussian(), weights.nextGaussian()));
    }
    Map<BigInteger, Amplitude> result = new HashMap<>();
    try {
      State state =
          Simulator.of(circuit).from(start).outcomes(outcomes).limit(1 << 12).strict().run();
      state
          .amplitudes()
          .forEach(
              (index, amplitude) ->
                  result.put(
                      Inputs.lowBits(index, data).or(index.shiftRight(borrowed).shiftLeft(data)),
                      amplitude));
    } catch (SimulationException e) {
      result.clear();
    }
    return result;
  }

  private List<Mutant> mutants(Circuit circuit, int each) {
    List<Mutant> mutants = new ArrayList<>();
    for (Fault fault : Fault.values()) {
      int[] sites =
          IntStream.range(0, circuit.gates().size())
              .filter(i -> fault == Fault.DROPPED_GATE || circuit.gates().controlCount(i) > 0)
              .toArray();
      for (int n = 0; n < each; n++) {
        int site = sites[random.nextInt(sites.length)];
        String name = fault + " at " + site + ", " + circuit.gates().get(site) + " of " + circuit;
        mutants.add(new Mutant(name, mutate(circuit, site, fault)));
      }
    }
    return mutants;
  }

  private Circuit mutate(Circuit circuit, int site, Fault fault) {
    CircuitBuilder builder = Circuit.builder();
    int[] map = Arrays.copyOf(builder.copyRegisters(circuit), circuit.qubits());
    int borrowed = circuit.dataQubits() + circuit.cleanAncillas();
    for (int qubit = circuit.dataQubits(); qubit < map.length; qubit++) {
      map[qubit] =
          qubit < borrowed ? builder.allocateAncilla() : builder.borrowedAncillas(1).offset();
    }
    for (int i = 0; i < circuit.gates().size(); i++) {
      Gate gate = circuit.gates().get(i);
      if (i != site || fault == Fault.WRONG_PHASE || fault == Fault.DIRTY_ANCILLA) {
        builder.add(gate, qubit -> map[qubit]);
      }
      if (i == site && fault != Fault.DROPPED_GATE) {
        int[] controls = IntStream.of(gate.controls()).map(qubit -> map[qubit]).toArray();
        if (fault == Fault.WRONG_PHASE) {
          builder.mcz(controls, map[gate.target()]);
        } else if (fault == Fault.DIRTY_ANCILLA) {
          builder.mcx(controls, builder.allocateAncilla());
        } else {
          int one = gate.controls()[random.nextInt(controls.length)];
          int other = random.nextBoolean() ? gate.target() : random.nextInt(map.length);
          builder.add(gate, qubit -> map[qubit == one ? other : qubit == other ? one : qubit]);
        }
      }
    }
    return builder.build();
  }
}
