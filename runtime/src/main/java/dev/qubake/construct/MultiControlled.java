package dev.qubake.construct;

import dev.qubake.circuit.Circuit;
import dev.qubake.circuit.CircuitBuilder;
import java.util.stream.IntStream;

/**
 * X and Z under k controls. Each circuit has the registers "controls", unless k is 0, and "target".
 *
 * <p>From three controls up, {@link #x} and {@link #z} take 2k - 3 Toffolis, 8k - 9 T, or 4k - 6 T
 * with measurement. Without a clean ancilla they take 4k - 8 Toffolis, or 16k - 16j - 24 T on j
 * borrowed ones, down to 8k - 8. The lemmas are those of Herbert, Sorci and Tang, gate for gate.
 */
public final class MultiControlled {
  private MultiControlled() {}

  /**
   * {@return the cheapest known X under some controls}
   *
   * @param controls 0 or more
   * @param settings the gate set, the caps and the cost to minimise; the strategy plays no part
   * @throws UnmetCapException if the settings allow no ancilla and one is needed
   */
  public static Circuit x(int controls, Settings settings) {
    return Lowering.lower(registers(controls).mcx(first(controls), controls).build(), settings);
  }

  /**
   * {@return the cheapest known Z under some controls}
   *
   * @param controls 0 or more
   * @param settings the gate set, the caps and the cost to minimise; the strategy plays no part
   * @throws UnmetCapException if the settings allow no ancilla and one is needed
   */
  public static Circuit z(int controls, Settings settings) {
    return Lowering.lower(registers(controls).mcz(first(controls), controls).build(), settings);
  }

  /**
   * {@return the X of Lemma 1: 4k - 8 Toffolis on k - 2 borrowed ancillas}
   *
   * @param controls k; below 3 the circuit is the plain gate
   */
  public static Circuit lemma1(int controls) {
    return lemma(PaperLemmas.BORROWED_LADDER, controls);
  }

  /**
   * {@return the X of Lemma 2: at most 6k - 18 Toffolis, or 3 for k = 3, on one clean ancilla}
   *
   * @param controls k; below 3 the circuit is the plain gate
   */
  public static Circuit lemma2(int controls) {
    return lemma(PaperLemmas.HALVES, controls);
  }

  /**
   * {@return the X of Lemma 3: 2k - 3 Toffolis on k - 2 clean ancillas}
   *
   * @param controls k; below 3 the circuit is the plain gate
   */
  public static Circuit lemma3(int controls) {
    return lemma(PaperLemmas.CLEAN_LADDER, controls);
  }

  private static Circuit lemma(PaperLemmas lemma, int controls) {
    Tape out = new Tape(registers(controls).build());
    lemma.append(out, first(controls), controls, lemma.addAncillas(out, controls));
    return out.toCircuit();
  }

  private static CircuitBuilder registers(int controls) {
    if (controls < 0) {
      throw new IllegalArgumentException(
          "A gate cannot have " + controls + " controls. Use 0 or more.");
    }
    CircuitBuilder builder = Circuit.builder();
    if (controls > 0) {
      builder.register("controls", controls);
    }
    builder.register("target", 1);
    return builder;
  }

  private static int[] first(int count) {
    return IntStream.range(0, count).toArray();
  }
}
