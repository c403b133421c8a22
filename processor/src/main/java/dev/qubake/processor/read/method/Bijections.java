package dev.qubake.processor.read.method;

import dev.qubake.processor.logic.LogicFunction;
import dev.qubake.processor.logic.execute.Execution;
import dev.qubake.processor.logic.sat.Answer;
import dev.qubake.processor.logic.sat.Equivalence;
import dev.qubake.processor.model.Evaluator;
import dev.qubake.processor.model.Limit;
import dev.qubake.processor.model.Limits;
import dev.qubake.processor.model.Refusal;
import dev.qubake.processor.model.Signature;
import dev.qubake.processor.model.Tag;
import dev.qubake.processor.model.TruthTable;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;

/**
 * Checks that a method is a bijection, and that another is its inverse. Between equal widths,
 * g(f(x)) = x for every x shows both.
 */
final class Bijections {
  private static final int SAMPLES = 256;

  private Bijections() {}

  static void checkInjective(TruthTable table, Code code) {
    int[] origins = new int[table.rows()];
    Arrays.fill(origins, -1);
    for (int row = 0; row < origins.length; row++) {
      int image = (int) table.word(row);
      if (origins[image] >= 0) {
        Signature signature = code.signature();
        throw new Refusal(
            Tag.NOT_BIJECTIVE,
            ("%s returns %s both for %s and for %s. A permutation gives each input its own"
                    + " result; use @Oracle for a function that does not.")
                .formatted(
                    code.name(),
                    signature.result().show(BigInteger.valueOf(image)),
                    signature.showInput(BigInteger.valueOf(origins[image])),
                    signature.showInput(BigInteger.valueOf(row))));
      }
      origins[image] = row;
    }
  }

  static void checkInverse(TruthTable table, Code code, Code inverse) {
    TruthTable undo = inInverse(inverse, inverse::tabulate);
    for (int row = 0; row < table.rows(); row++) {
      int image = (int) table.word(row);
      if (undo.word(image) != row) {
        throw notInverse(
            code, inverse, BigInteger.valueOf(row), table.value(row), undo.value(image));
      }
    }
  }

  /** Returns the inverse's graph, and adds a warning if the solver cannot prove it right. */
  static LogicFunction provenInverse(
      LogicFunction forward, Code code, Code inverse, Limits limits, List<String> warnings) {
    Evaluator there = code.evaluator();
    Evaluator back = inInverse(inverse, inverse::evaluator);
    int bits = code.signature().inputBits();
    Random random = new Random(bits);
    checkRoundTrip(code, there, inverse, back, BigInteger.ZERO);
    checkRoundTrip(
        code, there, inverse, back, BigInteger.ONE.shiftLeft(bits).subtract(BigInteger.ONE));
    for (int i = 0; i < SAMPLES; i++) {
      checkRoundTrip(code, there, inverse, back, new BigInteger(bits, random));
    }
    Execution execution = inInverse(inverse, () -> inverse.execute(limits));
    for (String warning : execution.warnings()) {
      warnings.add(about(inverse) + warning);
    }
    Answer answer = Equivalence.findNotInverted(forward, execution.function());
    if (answer instanceof Answer.Satisfiable counterexample) {
      checkRoundTrip(code, there, inverse, back, counterexample.input());
      throw new Refusal(
          Tag.MISMATCH,
          ("The logic of %s or %s differs from the method itself for %s. This is a fault in Qubake;"
                  + " please report it with both methods.")
              .formatted(
                  code.name(), inverse.name(), code.signature().showInput(counterexample.input())));
    }
    if (answer instanceof Answer.Unknown) {
      warnings.add(
          ("%s undoes %s on %s sampled inputs, but the solver's budget ran out before it proved that"
                  + " for all. Raise -A%s to try longer.")
              .formatted(inverse.name(), code.name(), SAMPLES, Limit.CONFLICTS.option()));
    }
    return execution.function();
  }

  private static void checkRoundTrip(
      Code code, Evaluator there, Code inverse, Evaluator back, BigInteger input) {
    BigInteger image = there.apply(input);
    BigInteger returned = inInverse(inverse, () -> back.apply(image));
    if (!returned.equals(input)) {
      throw notInverse(code, inverse, input, image, returned);
    }
  }

  private static Refusal notInverse(
      Code code, Code inverse, BigInteger input, BigInteger image, BigInteger returned) {
    return new Refusal(
        Tag.INVERSE,
        ("%1$s does not undo %2$s: for %3$s, %2$s returns %4$s, and from that %1$s returns %5$s."
                + " Correct one of the two methods.")
            .formatted(
                inverse.name(),
                code.name(),
                code.signature().showInput(input),
                code.signature().result().show(image),
                inverse.signature().result().show(returned)));
  }

  /** The error will stand on the annotated method, so it must say that the inverse is at fault. */
  private static <T> T inInverse(Code inverse, Supplier<T> work) {
    try {
      return work.get();
    } catch (Refusal refusal) {
      throw new Refusal(refusal.tag(), about(inverse) + refusal.getMessage());
    }
  }

  private static String about(Code inverse) {
    return "In the inverse, " + inverse.name() + ": ";
  }
}
