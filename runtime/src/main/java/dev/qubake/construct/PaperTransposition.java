package dev.qubake.construct;

import dev.qubake.circuit.Circuit;
import java.math.BigInteger;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Products of transpositions as Herbert, Sorci and Tang build them: by Theorem 3 with Lemma 2 or 3,
 * or by the Gray code that they compare with.
 */
final class PaperTransposition {
  private final Tape out;
  private final int width;
  private final PaperLemmas lemma;
  private final int[] ancillas;

  private PaperTransposition(Tape out, int width, PaperLemmas lemma, int[] ancillas) {
    this.out = out;
    this.width = width;
    this.lemma = lemma;
    this.ancillas = ancillas;
  }

  /** Returns the product of the transpositions of states 0 and 1, then 2 and 3, and so on. */
  static Circuit product(Circuit model, List<BigInteger> states, Settings settings) {
    Tape out = new Tape(model);
    int width = model.dataQubits();
    boolean gray = settings.strategy() == Strategy.GRAY_CODE;
    int controls = gray ? width - 1 : width;
    PaperLemmas lemma = lemma(settings, controls);
    int flag = gray ? -1 : out.addAncilla(true);
    int[] ancillas =
        lemma.addAncillas(out, settings.gates() == GateSet.MULTI_CONTROLLED ? 0 : controls);
    if (out.cleanAncillas() > settings.ancillas()) {
      throw new UnmetCapException(
          "%s on %s qubits needs more clean ancillas than ancillas = %s allows."
              .formatted(settings.strategy(), width, settings.ancillas()),
          out.cleanAncillas(),
          ", or strategy = AUTO, which needs at most one ancilla, clean or borrowed");
    }
    PaperTransposition paper = new PaperTransposition(out, width, lemma, ancillas);
    for (int i = 0; i < states.size(); i += 2) {
      if (gray) {
        paper.grayCode(states.get(i), states.get(i + 1));
      } else {
        paper.hadamard(states.get(i), states.get(i + 1), flag);
      }
    }
    return finish(out, settings);
  }

  /** The Gray code takes the lemma with the fewest Toffolis that fits the caps. */
  private static PaperLemmas lemma(Settings settings, int controls) {
    if (settings.strategy() != Strategy.GRAY_CODE) {
      return settings.strategy() == Strategy.HADAMARD_LADDER
          ? PaperLemmas.CLEAN_LADDER
          : PaperLemmas.HALVES;
    }
    if (settings.ancillas() >= controls - 2 && settings.minimize() != Cost.QUBITS) {
      return PaperLemmas.CLEAN_LADDER;
    }
    return settings.ancillas() == 0 && settings.borrowed() >= controls - 2
        ? PaperLemmas.BORROWED_LADDER
        : PaperLemmas.HALVES;
  }

  /**
   * Cancels only X pairs where Toffolis remain, as the paper's remark and its Table 1 do. In
   * Clifford+T it uses the paper's decomposition and its pairs, and cancels all it can.
   */
  private static Circuit finish(Tape tape, Settings settings) {
    boolean cliffordT = Lowering.isCliffordT(settings.gates());
    Cancellation.run(tape, !cliffordT);
    if (!cliffordT) {
      return tape.toCircuit();
    }
    Tape lowered =
        CliffordT.run(
            tape,
            settings.withAncillas(tape.cleanAncillas()),
            new MeasuredGadgets(settings),
            settings.gates() == GateSet.CLIFFORD_T);
    Cancellation.run(lowered, false);
    return lowered.toCircuit();
  }

  /**
   * Theorem 3. A flag in |+&gt; splits |x&gt; into x and x xor a xor b. Flipping the flag at a and
   * at b exchanges the two branches for those states alone, and the split is undone.
   */
  private void hadamard(BigInteger a, BigInteger b, int flag) {
    int[] differing = setBits(a.xor(b));
    out.h(flag);
    for (int bit : differing) {
      out.cnot(flag, bit);
    }
    flipAt(a, flag);
    flipAt(b, flag);
    for (int bit : differing) {
      out.cnot(flag, bit);
    }
    out.h(flag);
  }

  /** Walks from a to b one bit at a time and back: 2d - 1 transpositions of neighbours. */
  private void grayCode(BigInteger a, BigInteger b) {
    int[] differing = setBits(a.xor(b));
    BigInteger state = a;
    for (int bit : differing) {
      flipAt(state, bit);
      state = state.flipBit(bit);
    }
    state = state.flipBit(differing[differing.length - 1]);
    for (int i = differing.length - 2; i >= 0; i--) {
      flipAt(state, differing[i]);
      state = state.flipBit(differing[i]);
    }
  }

  /** Flips the target where the other data qubits hold the state. */
  private void flipAt(BigInteger state, int target) {
    int[] controls = IntStream.range(0, width).filter(bit -> bit != target).toArray();
    int start = out.size();
    for (int bit : controls) {
      if (!state.testBit(bit)) {
        out.x(bit);
      }
    }
    int end = out.size();
    lemma.append(out, controls, target, ancillas);
    out.undo(start, end);
  }

  private int[] setBits(BigInteger value) {
    return IntStream.range(0, width).filter(value::testBit).toArray();
  }
}
