package dev.qubake.processor.synthesize.table;

import dev.qubake.processor.logic.lookup.Columns;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * A table too wide for one {@link ToffoliWalk}, on one ancilla or more. The ancilla takes each
 * monomial of the high bits in turn, and one walk over it and the low bits serves them all. That is
 * twice the walk's cost a row.
 */
record FlaggedWalk(ToffoliWalk walk) implements Reader {
  private static final int LOW = ToffoliWalk.MOST_BITS - 1;

  static Plan<FlaggedWalk> plan(int bits, int paid, Budget budget) {
    Plan<ToffoliWalk> inner = ToffoliWalk.plan(LOW + 1, paid, budget.less(1));
    return new Plan<>(
        "Toffoli walks under a flag",
        new FlaggedWalk(inner.reader()),
        inner.price() << (bits - LOW),
        inner.gates() << (bits - LOW),
        inner.ancillas() + 1);
  }

  @Override
  public void read(int[] inputs, List<BitSet> forms, Sink sink) {
    int[] lows = Arrays.copyOf(inputs, LOW);
    int[] highs = Arrays.copyOfRange(inputs, LOW, inputs.length);
    for (int monomial = 0; monomial < 1 << highs.length; monomial++) {
      int row = monomial;
      List<BitSet> flagged =
          forms.stream().map(f -> Columns.timesNext(Columns.slice(f, row, LOW), LOW)).toList();
      if (!Columns.union(flagged).isEmpty()) {
        Qubits.withProduct(
            sink.builder(),
            Qubits.pick(highs, Columns.bits(monomial)),
            flag -> walk.read(Qubits.with(lows, flag), flagged, sink));
      }
    }
  }
}
