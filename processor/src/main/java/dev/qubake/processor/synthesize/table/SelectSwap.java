package dev.qubake.processor.synthesize.table;

import dev.qubake.circuit.CircuitBuilder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The select-swap lookup of Low, Kliuchnikov and Schaeffer, erased by measurement.
 *
 * <p>Unary iteration over the high bits loads one word for each of the k monomials of the low bits,
 * and Toffolis add each word times its monomial. For N rows of w bits that is N / k + w (k - 1)
 * ANDs on about w (k - 1) ancillas, plus the signs that the measurements leave. It beats {@link
 * MonomialSplit} where the ancillas fall short of a power of two.
 */
record SelectSwap(int low, Reader repair, Budget budget) implements Reader {
  /** Returns the cheapest plan that fits, or null. */
  static @Nullable Plan<SelectSwap> plan(int bits, int outputs, Budget budget) {
    Plan<SelectSwap> best = null;
    for (int low = 1; low < bits - 1; low++) {
      int high = bits - low;
      long stored = outputs * ((1L << low) - 1);
      long ancillas = stored + Math.max(high - 1, (1L << low) - low);
      Plan<?> repair = DensePlans.conditionalSigns(high, budget);
      if (ancillas <= budget.ancillas() && repair != null) {
        long ands = (1L << high) - high - 1 + stored + (1L << low) - low - 1;
        Plan<SelectSwap> plan =
            new Plan<>(
                "select-swap",
                new SelectSwap(low, repair.reader(), budget.less((int) stored)),
                ands * budget.pair() + repair.price(),
                (long) outputs << (bits - 1),
                (int) ancillas);
        best = best == null || plan.beats(best) ? plan : best;
      }
    }
    return best;
  }

  @Override
  public void read(int[] inputs, List<BitSet> forms, Sink sink) {
    CircuitBuilder builder = sink.builder();
    int width = forms.size();
    int[] highs = Arrays.copyOfRange(inputs, low, inputs.length);
    List<BitSet> words = new ArrayList<>();
    for (int i = 0; i < width << low; i++) {
      words.add(new BitSet());
    }
    for (int output = 0; output < width; output++) {
      BitSet form = forms.get(output);
      for (int m = form.nextSetBit(0); m >= 0; m = form.nextSetBit(m + 1)) {
        words.get((m & ((1 << low) - 1)) * width + output).set(m >>> low);
      }
    }
    int[] outcomes =
        Qubits.withMeasuredAncillas(
            builder,
            words.size() - width,
            stored -> {
              CubeSum.add(highs, Esop.monomials(words), sink.followedBy(stored), budget);
              Qubits.withMonomials(
                  builder,
                  -1,
                  Arrays.copyOf(inputs, low),
                  monomials -> {
                    for (int i = 0; i < stored.length; i++) {
                      sink.add(i % width, monomials[1 + i / width], stored[i]);
                    }
                  });
            });
    repair.read(
        highs, words.subList(width, words.size()), Sink.signsIf(builder, highs[0], outcomes));
  }
}
