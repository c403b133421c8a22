package dev.qubake.processor.synthesize.table;

import dev.qubake.circuit.CircuitBuilder;
import dev.qubake.processor.logic.lookup.Columns;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * A table too wide for one {@link ToffoliWalk}. A flag takes each monomial of the high bits in
 * turn, and one walk over the flag and the low bits serves them all, at twice its cost a row.
 *
 * <p>With no ancilla the flag is a high bit outside the monomial, and what that bit adds of its own
 * is taken back in its own turn. Only the product of all high bits is left to a {@link CubeSum}.
 */
record FlaggedWalk(ToffoliWalk walk, Budget budget) implements Reader {
  private static final int LOW = ToffoliWalk.MOST_BITS - 1;

  static Plan<FlaggedWalk> plan(int bits, int paid, Budget budget) {
    int flags = Math.min(1, budget.ancillas());
    Plan<ToffoliWalk> inner = ToffoliWalk.plan(LOW + 1, paid, budget.less(flags));
    long cubes = flags == 0 ? budget.flip(bits - LOW / 2) << LOW : 0;
    return new Plan<>(
        "Toffoli walks under a flag",
        new FlaggedWalk(inner.reader(), budget),
        (inner.price() << (bits - LOW)) + cubes,
        inner.gates() << (bits - LOW),
        inner.ancillas() + flags);
  }

  @Override
  public void read(int[] inputs, List<BitSet> forms, Sink sink) {
    CircuitBuilder builder = sink.builder();
    int[] lows = Arrays.copyOf(inputs, LOW);
    int[] highs = Arrays.copyOfRange(inputs, LOW, inputs.length);
    List<List<BitSet>> cofactors = new ArrayList<>();
    for (int monomial = 0; monomial < 1 << highs.length; monomial++) {
      int row = monomial;
      cofactors.add(forms.stream().map(form -> Columns.slice(form, row, LOW)).toList());
    }
    for (int monomial = 0; monomial < cofactors.size(); monomial++) {
      List<BitSet> cofactor = cofactors.get(monomial);
      int[] factors = Qubits.pick(highs, Columns.bits(monomial));
      if (factors.length == 1 || Columns.union(cofactor).isEmpty()) {
        continue;
      }
      int spare = Integer.numberOfTrailingZeros(~monomial);
      if (budget.ancillas() > 0) {
        Qubits.withProduct(builder, factors, flag -> addFlagged(lows, flag, cofactor, sink));
      } else if (spare < highs.length) {
        builder.mcx(factors, highs[spare]);
        addFlagged(lows, highs[spare], cofactor, sink);
        builder.mcx(factors, highs[spare]);
        for (int output = 0; output < forms.size(); output++) {
          cofactors.get(1 << spare).get(output).xor(cofactor.get(output));
        }
      } else {
        int all = monomial << LOW;
        List<Cube> cubes =
            Esop.monomials(cofactor).stream()
                .map(c -> new Cube(c.ones() | all, 0, c.outputs()))
                .toList();
        CubeSum.add(inputs, cubes, sink, budget);
      }
    }
    for (int high = 0; high < highs.length; high++) {
      addFlagged(lows, highs[high], cofactors.get(1 << high), sink);
    }
  }

  private void addFlagged(int[] lows, int flag, List<BitSet> forms, Sink sink) {
    walk.read(
        Qubits.with(lows, flag), forms.stream().map(f -> Columns.timesNext(f, LOW)).toList(), sink);
  }
}
