package dev.qubake.processor.synthesize.table;

import dev.qubake.processor.logic.lookup.Columns;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One output as a table of fewer bits with 2^s signs, one for each monomial of the s highest bits.
 *
 * <p>A product of three sums is one CCZ, which needs no erasing, so a dense 8-bit sign takes 30
 * Toffolis where CZs alone take 44. An output qubit between Hadamards is one more factor.
 */
record SelectedSign(int selectors, Reader inner) implements Reader {
  static Plan<SelectedSign> plan(int selectors, boolean phase, Plan<?> inner, Budget budget) {
    int stored = stored(selectors, phase);
    return new Plan<>(
        inner.name(),
        new SelectedSign(selectors, inner.reader()),
        inner.price() + stored * budget.pair(),
        inner.gates(),
        inner.ancillas() + stored);
  }

  /** Returns the ancillas that the selectors' monomials take. */
  static int stored(int selectors, boolean phase) {
    return (1 << selectors) - 1 - (phase ? selectors : 0);
  }

  @Override
  public void read(int[] inputs, List<BitSet> forms, Sink sink) {
    int rest = inputs.length - selectors;
    List<BitSet> parts =
        IntStream.range(0, 1 << selectors)
            .mapToObj(monomial -> Columns.slice(forms.get(0), monomial, rest))
            .toList();
    sink.asSign(
        factor ->
            Qubits.withMonomials(
                sink.builder(),
                factor,
                Arrays.copyOfRange(inputs, rest, inputs.length),
                monomials ->
                    inner.read(
                        Arrays.copyOf(inputs, rest),
                        parts,
                        Sink.signsTimes(sink.builder(), inputs[0], monomials))));
  }
}
