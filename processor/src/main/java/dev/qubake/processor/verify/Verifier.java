package dev.qubake.processor.verify;

import dev.qubake.circuit.Circuit;
import dev.qubake.circuit.GateList;
import dev.qubake.circuit.GateType;
import dev.qubake.processor.logic.LogicFunction;
import dev.qubake.processor.logic.sat.Answer;
import dev.qubake.processor.model.Limit;
import dev.qubake.processor.model.Limits;
import dev.qubake.processor.spec.Kind;
import dev.qubake.processor.spec.Specification;
import dev.qubake.processor.synthesize.Choice;
import java.math.BigInteger;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Checks a circuit's layout, results, phases, ancillas and promises against the function as the
 * user gave it. All budgets count work, so the same check runs in every build.
 */
public final class Verifier {
  /** Up to this many input bits, the circuit before lowering runs on all, whatever that costs. */
  private static final int EXHAUSTIVE_BITS = 20;

  /** The word operations that any other run may take: a few seconds of one core. */
  private static final long WORK = 1L << 33;

  /** What a Hadamard costs in word operations, with the doubling of the gates after it. */
  private static final int HADAMARD_COST = 16;

  /** The words that one copy of all inputs may take: 64 MiB. */
  private static final long MEMORY = 1L << 23;

  private static final int MOST_SAMPLED = 1 << 20;
  private static final int MOST_RANDOM = 2048;
  private static final int RANDOM_FOR_A_POINT = 32;

  private final Specification spec;
  private final Choice choice;
  private final Limits limits;
  private final long work;
  private final int bits;
  private final StringBuilder notes = new StringBuilder();
  private @Nullable Cases all;
  private @Nullable Inputs sampled;
  private @Nullable Cases sampledCases;

  /** The inputs that a circuit ran on, and what else was varied, as parts of a sentence. */
  private record Coverage(String inputs, String varied) {}

  Verifier(Specification spec, Choice choice, Limits limits, long work) {
    this.spec = spec;
    this.choice = choice;
    this.limits = limits;
    this.work = work;
    this.bits = spec.signature().inputBits();
  }

  /**
   * Returns whole sentences that say which check ran.
   *
   * @throws dev.qubake.processor.model.Refusal with the failing input, if the circuit is wrong
   */
  public static String verify(Specification spec, Choice choice, Limits limits) {
    return new Verifier(spec, choice, limits, WORK).run();
  }

  String run() {
    Circuit circuit = choice.circuit();
    Circuit unlowered = choice.unlowered();
    checkLayout(circuit);
    checkLayout(unlowered);
    boolean lowered = !circuit.equals(unlowered);
    Coverage before = lowered ? check(unlowered, true) : null;
    Coverage after = check(circuit, !lowered);
    StringBuilder text = new StringBuilder("Results, phases and ancillas were checked on ");
    text.append(after.inputs()).append(after.varied()).append('.');
    if (before != null && !before.inputs().equals(after.inputs())) {
      text.append(" Before lowering, the circuit was checked on ");
      text.append(before.inputs()).append('.');
    }
    return text.append(notes).toString();
  }

  private void checkLayout(Circuit circuit) {
    var wanted = spec.declare(Circuit.builder()).build().registers();
    var actual =
        circuit.registers().subList(0, Math.min(wanted.size(), circuit.registers().size()));
    if (!actual.equals(wanted) || circuit.dataQubits() != spec.width()) {
      throw Trial.mismatch(
          "The circuit has the registers %s, but should have %s, with the parameters' signs"
              .formatted(circuit.dataRegisters(), wanted));
    }
  }

  private Coverage check(Circuit circuit, boolean regardless) {
    int bystanders = Trial.bystanders(spec, circuit);
    int fewestCopies = bystanders == 0 ? 1 : 2;
    long fitting = MEMORY / (bits + bystanders + 1);
    long words = Math.max(fewestCopies, Math.min(fitting, work / cost(circuit)));
    long allWords = bits < Integer.SIZE - 2 ? Math.max(1, (1L << bits) / 64) : Long.MAX_VALUE / 2;
    boolean everyInput =
        canListAll()
            && (allWords * fewestCopies <= words
                || (regardless && bits <= EXHAUSTIVE_BITS && allWords <= 2 * fitting));
    boolean everyState =
        everyInput
            && (bystanders == 0
                || (bits + bystanders <= EXHAUSTIVE_BITS
                    && (1L << (bits + bystanders)) / 64 <= words / 16));
    Cases cases = everyInput ? all() : sampledCases();
    int caseWords =
        everyInput ? cases.words() : (int) Math.min(cases.words(), words / fewestCopies);
    int copies = bystanders > 0 && 4L * caseWords <= words / 4 ? 4 : fewestCopies;
    Trial trial =
        everyState
            ? Trial.complete(spec, circuit, cases)
            : Trial.seeded(spec, circuit, cases, caseWords, copies);
    int superposed = trial.run();
    if (superposed > 0) {
      return new Coverage(
          "a superposition of " + superposed + " inputs",
          trial.measures() ? ", with both outcomes of each measurement" : "");
    }
    return new Coverage(
        everyInput ? everyInput() : sampled().describe(64 * caseWords),
        varied(circuit, everyState, trial.measures()));
  }

  private String everyInput() {
    return bits == 0 ? "the only input" : "all " + (1 << bits) + " inputs";
  }

  private String varied(Circuit circuit, boolean everyState, boolean measures) {
    boolean result = spec.kind() == Kind.ORACLE;
    boolean borrowed = circuit.borrowedAncillas() > 0;
    StringBuilder text = new StringBuilder();
    if (result || borrowed) {
      text.append(everyState ? ", with every starting value of " : ", with seeded values in ");
      text.append(result ? "the result register" : "").append(result && borrowed ? " and " : "");
      text.append(borrowed ? "the borrowed ancillas" : "");
    }
    return text.append(measures ? ", for all measurement outcomes" : "").toString();
  }

  /** Returns about how many operations a circuit takes for each word of inputs. */
  private static long cost(Circuit circuit) {
    GateList gates = circuit.gates();
    long cost = 1;

    for (int i = 0; i < gates.size(); i++) {
      cost += gates.type(i) == GateType.H ? HADAMARD_COST : Math.max(1, gates.controlCount(i) - 1);
    }
    return cost;
  }

  private boolean canListAll() {
    return spec.table() != null
        || bits <= (spec.pointCount() >= 0 ? EXHAUSTIVE_BITS : runnableBits());
  }

  private long runnableBits() {
    return Math.min(EXHAUSTIVE_BITS, limits.get(Limit.TABLE_BITS));
  }

  private Cases all() {
    if (all == null) {
      all = Cases.all(spec);
    }
    return all;
  }

  private Cases sampledCases() {
    if (sampledCases == null) {
      sampledCases = Cases.of(spec, sampled().list());
    }
    return sampledCases;
  }

  private Inputs sampled() {
    if (sampled == null) {
      long words = Math.min(MEMORY / (spec.width() + 1), work / cost(choice.unlowered()));
      int capacity = (int) Math.max(64, Math.min(MOST_SAMPLED, 64 * words));
      int points = spec.pointCount();
      int randoms =
          points < 0
              ? MOST_RANDOM
              : RANDOM_FOR_A_POINT * (1 + Math.min(points, MOST_RANDOM / RANDOM_FOR_A_POINT));
      // A table too large to run whole is sampled as densely as the budget allows.
      randoms = spec.table() == null ? randoms : capacity;
      Inputs plain = new Inputs(spec, List.of(), randoms, capacity);
      LogicFunction logic = points < 0 ? spec.logic() : null;
      List<BigInteger> solved = logic == null || bits == 0 ? List.of() : solve(logic, plain);
      sampled = solved.isEmpty() ? plain : new Inputs(spec, solved, randoms, capacity);
    }
    return sampled;
  }

  /** Where plain inputs leave a gate or an output idle, finds others and tries for a proof. */
  private List<BigInteger> solve(LogicFunction logic, Inputs plain) {
    Miter miter = Miter.of(choice.circuit(), spec.kind(), logic, limits);
    if (miter == null) {
      miter = Miter.of(choice.unlowered(), spec.kind(), logic, limits);
    }
    RareInputs rare =
        miter == null
            ? new RareInputs(logic.graph(), bits, logic.outputs(), List.of())
            : new RareInputs(miter.graph(), bits, miter.outputs(), miter.conjunctions);
    boolean idle = rare.remainAfter(plain.list());
    if (miter != null && (idle || miter.isTrivial())) {
      prove(miter);
    }
    List<BigInteger> found = idle ? rare.search(limits.get(Limit.CONFLICTS)) : List.of();
    if (!rare.outputsVary()) {
      notes.append(" SAT could not tell whether every bit of the result takes both values.");
    }
    return found;
  }

  private void prove(Miter miter) {
    Answer fault = miter.findFault();
    if (fault instanceof Answer.Satisfiable witness) {
      Trial.single(spec, miter.circuit, witness.input()).run();
      throw Trial.mismatch(
          "The logic read from the method differs from the method for "
              + spec.signature().showInput(witness.input()));
    }
    if (fault instanceof Answer.Unsatisfiable) {
      notes.append(
          miter.circuit.equals(choice.circuit()) ? " The circuit" : " Before lowering, it");
      notes.append(" was proved equal to the method's logic on all inputs.");
    }
  }
}
