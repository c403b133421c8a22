package dev.qubake.processor.verify;

import dev.qubake.circuit.Circuit;
import dev.qubake.circuit.GateType;
import dev.qubake.processor.model.Port;
import dev.qubake.processor.model.Refusal;
import dev.qubake.processor.model.Tag;
import dev.qubake.processor.spec.Kind;
import dev.qubake.processor.spec.Specification;
import dev.qubake.simulate.Amplitude;
import dev.qubake.simulate.Batch;
import dev.qubake.simulate.SimulationException;
import dev.qubake.simulate.Simulator;
import dev.qubake.simulate.State;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;

/**
 * One run of a circuit on cases. Each case runs several times, with different starting values of
 * the bystanders: an oracle's result register and the borrowed ancillas.
 */
final class Trial {
  private static final double TOLERANCE = 1e-6;

  /** Where no batch can follow a circuit, the lanes times the gates stay below this. */
  private static final int SUPERPOSED_WORK = 1 << 26;

  private static final int MOST_SUPERPOSED = 1024;
  private static final int MOST_AMPLITUDES = 1 << 16;
  private static final int OUTCOME_PATTERNS = 6;

  private final Specification spec;
  private final Circuit circuit;
  private final Cases cases;
  private final int caseWords;
  private final int words;
  private final boolean measures;

  /** The input bits, then the bystanders. */
  private final long[][] start;

  /** Repeats the first {@code caseWords} words of the cases, with a row for each bystander. */
  private Trial(
      Specification spec,
      Circuit circuit,
      Cases cases,
      int caseWords,
      int words,
      IntFunction<long[]> bystanders) {
    this.spec = spec;
    this.circuit = circuit;
    this.cases = cases;
    this.caseWords = caseWords;
    this.words = words;
    this.measures = circuit.bits() > 0 && circuit.costs().count(GateType.MEASURE) > 0;
    int inputs = cases.inputs().length;
    start = new long[circuit.dataQubits() + circuit.borrowedAncillas()][];
    for (int i = 0; i < start.length; i++) {
      start[i] = i < inputs ? repeated(cases.inputs()[i]) : bystanders.apply(i - inputs);
    }
  }

  static int bystanders(Specification spec, Circuit circuit) {
    return circuit.dataQubits() - spec.signature().inputBits() + circuit.borrowedAncillas();
  }

  /** Runs all inputs with all values of the bystanders. */
  static Trial complete(Specification spec, Circuit circuit, Cases all) {
    int inputs = all.inputs().length;
    int words = Math.max(1, (1 << (inputs + bystanders(spec, circuit))) / 64);
    return new Trial(
        spec, circuit, all, all.words(), words, i -> Cases.counting(inputs + i, words));
  }

  /**
   * Runs copies of the first cases. Each odd copy negates the bystanders of the one before, so that
   * each has both values with every input; they are random, but for zeros in the third copy.
   */
  static Trial seeded(Specification spec, Circuit circuit, Cases cases, int caseWords, int copies) {
    SplittableRandom random = new SplittableRandom(1);
    IntFunction<long[]> bystanders =
        unused -> {
          long[] row = new long[caseWords * copies];
          for (int word = 0; word < row.length; word++) {
            int copy = word / caseWords;
            row[word] = copy % 2 == 1 ? ~row[word - caseWords] : copy == 2 ? 0 : random.nextLong();
          }
          return row;
        };
    return new Trial(spec, circuit, cases, caseWords, caseWords * copies, bystanders);
  }

  /** Runs one input, above whose bits are those of the bystanders. */
  static Trial single(Specification spec, Circuit circuit, BigInteger all) {
    int inputs = spec.signature().inputBits();
    Cases one = Cases.of(spec, List.of(Inputs.lowBits(all, inputs)));
    return new Trial(spec, circuit, one, 1, 1, i -> new long[] {all.testBit(inputs + i) ? -1 : 0});
  }

  boolean measures() {
    return measures;
  }

  /**
   * Throws a refusal unless the circuit is right.
   *
   * @return 0 if all cases ran, or else how many inputs the general simulator ran in their place
   */
  int run() {
    Batch batch = Batch.of(circuit, 64 * words);
    for (int i = 0; i < start.length; i++) {
      batch.setSlice(qubit(i), start[i]);
    }
    try {
      batch.run();
    } catch (SimulationException e) {
      if (e.reason() == SimulationException.Reason.NOT_CLASSICAL) {
        return runSuperposed(e.input());
      }
      throw mismatch(e.input(), describe(e));
    }
    for (int qubit = 0; qubit < circuit.dataQubits(); qubit++) {
      long[] actual = batch.slice(qubit);
      long[] expected = expected(qubit);
      int word = Arrays.mismatch(actual, expected);
      if (word >= 0) {
        int lane = 64 * word + Long.numberOfTrailingZeros(actual[word] ^ expected[word]);
        throw wrongData(lane, Cases.read(dataRows(batch::slice), lane));
      }
    }
    double global = measures ? batch.phase(0) - expectedPhase(0) : 0;
    for (int lane = 0; lane < 64 * words; lane++) {
      checkPhase(lane, batch.phase(lane), global);
    }
    return 0;
  }

  /**
   * Runs a random superposition of the lane at which the batch gave up and the first ones, which
   * are the telling ones. Unlike single runs, it shows a measurement that favours some inputs.
   */
  private int runSuperposed(int suspect) {
    int count = Math.min(MOST_SUPERPOSED, Math.max(4, SUPERPOSED_WORK / circuit.gates().size()));
    long[][] ends = start.clone();
    System.arraycopy(dataRows(this::expected), 0, ends, 0, circuit.dataQubits());
    SplittableRandom random = new SplittableRandom(1);
    Map<BigInteger, Amplitude> weights = new HashMap<>();
    Map<Integer, Double> sizes = new LinkedHashMap<>();
    Set<BigInteger> inputs = new HashSet<>();
    double total = 0;
    for (int i = 0; i < Math.min(count, 64 * words + 1); i++) {
      int lane = i == 0 ? suspect : i - 1;
      double size = 1 + random.nextDouble();
      if (weights.putIfAbsent(index(start, lane), new Amplitude(size, 0)) == null) {
        sizes.put(lane, size);
        total += size * size;
        inputs.add(Inputs.lowBits(index(start, lane), cases.inputs().length));
      }
    }
    for (int pattern = 0; pattern < (measures ? OUTCOME_PATTERNS : 1); pattern++) {
      State state = simulate(weights, pattern, suspect);
      double global =
          measures ? state.amplitude(index(ends, suspect)).phase() - expectedPhase(suspect) : 0;
      for (Map.Entry<Integer, Double> lane : sizes.entrySet()) {
        Amplitude actual = state.amplitude(index(ends, lane.getKey()));
        double share = actual.probability() * total / (lane.getValue() * lane.getValue());
        if (Math.abs(share - 1) > TOLERANCE) {
          throw mismatch(lane.getKey(), "in a superposition, its result has the wrong weight");
        }
        checkPhase(lane.getKey(), actual.phase(), global);
      }
    }
    return inputs.size();
  }

  /** Outcome patterns 0 and 1 give that outcome throughout; the others are seeded. */
  private State simulate(Map<BigInteger, Amplitude> weights, int pattern, int suspect) {
    IntPredicate outcomes =
        k -> pattern < 2 ? pattern == 1 : new SplittableRandom(8L * k + pattern).nextBoolean();
    try {
      return Simulator.of(circuit)
          .from(weights)
          .outcomes(outcomes)
          .limit(MOST_AMPLITUDES)
          .strict()
          .run();
    } catch (SimulationException e) {
      throw mismatch(suspect, "in a superposition with other inputs, " + describe(e));
    }
  }

  /** Returns the basis state of all qubits that rows like {@link #start} hold in a lane. */
  private BigInteger index(long[][] rows, int lane) {
    BigInteger packed = Cases.read(rows, lane);
    int data = circuit.dataQubits();
    return Inputs.lowBits(packed, data).or(packed.shiftRight(data).shiftLeft(qubit(data)));
  }

  private int qubit(int row) {
    return row < circuit.dataQubits() ? row : row + circuit.cleanAncillas();
  }

  private long[] expected(int qubit) {
    int output = qubit - (spec.kind() == Kind.PERMUTATION ? 0 : cases.inputs().length);
    if (output < 0) {
      return start[qubit];
    }
    long[] row = repeated(cases.values()[output]);
    for (int word = 0; spec.kind() == Kind.ORACLE && word < words; word++) {
      row[word] ^= start[qubit][word];
    }
    return row;
  }

  private double expectedPhase(int lane) {
    if (spec.kind() != Kind.PHASE_ORACLE) {
      return 0;
    }
    return ((cases.values()[0][(lane >>> 6) % caseWords] >>> lane) & 1) * Math.PI;
  }

  private void checkPhase(int lane, double phase, double global) {
    double error = phase - global - expectedPhase(lane);
    if (error != 0 && Math.abs(Math.IEEEremainder(error, 2 * Math.PI)) > TOLERANCE) {
      throw mismatch(
          lane,
          "the phase is %s degrees in place of %s"
              .formatted(degrees(phase - global), degrees(expectedPhase(lane))));
    }
  }

  private long[] repeated(long[] row) {
    long[] repeated = new long[words];
    for (int at = 0; at < words; at += caseWords) {
      System.arraycopy(row, 0, repeated, at, caseWords);
    }
    return repeated;
  }

  private long[][] dataRows(IntFunction<long[]> row) {
    long[][] rows = new long[circuit.dataQubits()][];
    Arrays.setAll(rows, row);
    return rows;
  }

  private static String describe(SimulationException e) {
    return switch (e.reason()) {
      case DIRTY_ANCILLA -> "an ancilla is not restored";
      case BROKEN_PROMISE -> "a Toffoli's target is not 0 where it is promised to be";
      case NOT_CLASSICAL, TOO_LARGE -> "the result is a superposition";
    };
  }

  private Refusal wrongData(int lane, BigInteger actual) {
    BigInteger expected = Cases.read(dataRows(this::expected), lane);
    return mismatch(lane, "it gives " + show(actual) + " in place of " + show(expected));
  }

  private static double degrees(double angle) {
    return Math.floorMod(Math.round(1000 * Math.toDegrees(angle)), 360_000) / 1000.0;
  }

  private String show(BigInteger data) {
    String inputs = spec.signature().showInput(data);
    Port result = spec.signature().result();
    return spec.kind() == Kind.ORACLE
        ? inputs
            + ", "
            + result.name()
            + " = "
            + result.show(data.shiftRight(cases.inputs().length))
        : inputs;
  }

  private Refusal mismatch(int lane, String what) {
    BigInteger packed = Cases.read(start, lane);
    String borrowed =
        circuit.borrowedAncillas() == 0
            ? ""
            : ", borrowed = " + packed.shiftRight(circuit.dataQubits());
    return mismatch("The circuit is wrong for " + show(packed) + borrowed + ": " + what);
  }

  /** The cause is a sentence without its full stop. */
  static Refusal mismatch(String cause) {
    return new Refusal(
        Tag.MISMATCH,
        cause
            + ". This is a fault in Qubake, and no circuit was written. Please report it; other"
            + " @Synthesis settings may avoid it.");
  }
}
