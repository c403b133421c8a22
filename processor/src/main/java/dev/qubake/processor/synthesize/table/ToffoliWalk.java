package dev.qubake.processor.synthesize.table;

import dev.qubake.circuit.CircuitBuilder;
import dev.qubake.processor.logic.lookup.Columns;
import dev.qubake.processor.logic.lookup.Span;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Random;

/**
 * A dense table on few ancillas or none, by scrambling the inputs in place and undoing it.
 *
 * <p>After each Toffoli on the q working qubits, the changed qubit times each other one is a
 * function of the input, and about q - 3 of those are new. Once they span the table, linear algebra
 * tells which to add to each output along the way. Steps are the best of a few seeded random ones.
 * With no ancilla, w outputs of n bits take about (2 + min(w, n - 3)) 2^n / (n - 3) Toffolis.
 */
final class ToffoliWalk implements Reader {
  /** Elimination is cubic in the rows. */
  static final int MOST_BITS = 10;

  private static final int MOST_QUBITS = 56;
  private static final int TRIES = 6;

  /** Adds the product of two sums of working qubits, given as masks, to another one. */
  private record Step(int target, long left, long right, boolean fresh) {}

  /** The product of two working qubits after some stages; -1 for both is the constant. */
  private record Term(int stage, int u, int v) {}

  private final int bits;
  private final int ancillas;
  private final int stride;
  private final Random random = new Random(1);
  private final List<List<Step>> stages = new ArrayList<>();
  private final List<Term> terms = new ArrayList<>();
  private final Span span = new Span();
  private List<BitSet> values = new ArrayList<>();

  /** A stage changes {@code stride} qubits, whose products Dickson's reduction can pair. */
  ToffoliWalk(int bits, int ancillas, int stride) {
    this.bits = bits;
    this.ancillas = ancillas;
    this.stride = stride;
  }

  /** Returns the walk that is expected to be cheapest; see {@link MonomialSplit#plan}. */
  static Plan<ToffoliWalk> plan(int bits, int paid, Budget budget) {
    Plan<ToffoliWalk> best = planned(bits, paid, 0, budget);
    for (int ancillas = 1;
        ancillas <= Math.min(budget.ancillas(), MOST_QUBITS - bits);
        ancillas++) {
      Plan<ToffoliWalk> plan = planned(bits, paid, ancillas, budget);
      // Without an ancilla every product has even weight, and the rest takes a costly gate.
      best = plan.beats(best) || (ancillas == 1 && !budget.measured()) ? plan : best;
    }
    return best;
  }

  private static Plan<ToffoliWalk> planned(int bits, int paid, int ancillas, Budget budget) {
    int qubits = bits + ancillas;
    // An ancilla's own products are partly dependent, and more so the more there are.
    long dependent = ancillas * (ancillas + 12L) / 4;
    long missing = (1L << bits) - 1 - qubits * (qubits + 1L) / 2 + dependent;
    int gain = Math.max(1, qubits - 3);
    long steps = Math.max(0, missing + gain - 1) / gain;
    int stride = paid > 1 && paid < 3 * gain / 2 ? Math.max(1, Math.min(4, qubits / 4 * 2)) : 1;
    double products = Math.min(stride > 1 ? 0.6 * paid : paid, gain);
    long toffolis = (long) (steps * (2 + products)) + (long) paid * (qubits / 2);
    long price = ancillas * budget.pair() + toffolis * budget.less(ancillas).flip(2);
    long gates = toffolis * (3 + Math.min(paid, 16) / 2) + (1L << bits) / 4;
    return new Plan<>(
        "Toffoli walk", new ToffoliWalk(bits, ancillas, stride), price, gates, ancillas);
  }

  @Override
  public void read(int[] inputs, List<BitSet> forms, Sink sink) {
    int last = (1 << bits) - 1;
    BitSet odd = ancillas == 0 && bits > 2 ? Columns.row(forms, last) : new BitSet();
    List<BitSet> sums = new ArrayList<>();
    for (int output = 0; output < forms.size(); output++) {
      BitSet column = Columns.moebius(forms.get(output), bits);
      if (odd.get(output)) {
        column.flip(last);
      }
      while (!span.contains(column)) {
        extend();
      }
      sums.add(span.include(column));
    }
    int lastTerm = Columns.union(sums).length() - 1;
    int used = lastTerm < 0 ? 0 : terms.get(lastTerm).stage();
    Qubits.withAncillas(
        sink.builder(),
        Math.min(used, ancillas),
        work -> walk(Qubits.with(inputs, work), stages.subList(0, used), sums, sink));
    sink.add(odd, inputs);
  }

  private void walk(int[] qubits, List<List<Step>> path, List<BitSet> sums, Sink sink) {
    QuadraticTerms pending = new QuadraticTerms(qubits, sums.size(), sink);
    int next = 0;
    for (int stage = 0; stage <= path.size(); stage++) {
      for (; next < terms.size() && terms.get(next).stage() == stage; next++) {
        Term term = terms.get(next);
        if (term.u() >= 0) {
          Columns.row(sums, next).stream().forEach(j -> pending.toggle(j, term.u(), term.v()));
        }
      }
      if (stage < path.size()) {
        pending.settle(targets(path.get(stage)));
        path.get(stage).forEach(step -> take(sink.builder(), qubits, step, true));
      }
    }
    pending.settle((1L << qubits.length) - 1);
    for (int stage = path.size() - 1; stage >= 0; stage--) {
      for (int i = path.get(stage).size() - 1; i >= 0; i--) {
        take(sink.builder(), qubits, path.get(stage).get(i), false);
      }
    }
    sink.add(Columns.row(sums, 0));
  }

  private static void take(CircuitBuilder builder, int[] qubits, Step step, boolean forward) {
    int target = qubits[step.target()];
    QuadraticTerms.withSums(
        builder,
        qubits,
        step.left(),
        step.right(),
        (a, b) -> {
          if (!step.fresh()) {
            builder.toffoli(a, b, target);
          } else if (forward) {
            builder.and(a, b, target);
          } else {
            builder.unand(a, b, target);
          }
        });
  }

  /** Adds the products of the inputs, or else the stage that brings the most new functions. */
  private void extend() {
    if (terms.isEmpty()) {
      span.include(Columns.ones(bits));
      terms.add(new Term(0, -1, -1));
      for (int i = 0; i < bits; i++) {
        values.add(Columns.moebius(Columns.unit(1 << i), bits));
      }
      addProducts(values, (1L << bits) - 1);
      return;
    }
    int known = terms.size();
    List<Step> best = List.of();
    int bestGain = -1;
    for (int attempt = 0; attempt < TRIES || (bestGain == 0 && attempt < 8 * TRIES); attempt++) {
      List<Step> stage = randomStage(2 + attempt);
      addProducts(after(stage), targets(stage));
      if (terms.size() - known > bestGain) {
        bestGain = terms.size() - known;
        best = stage;
      }
      span.truncate(known);
      terms.subList(known, terms.size()).clear();
    }
    stages.add(best);
    values = after(best);
    addProducts(values, targets(best));
  }

  private List<Step> randomStage(int length) {
    boolean fresh = values.size() < bits + ancillas;
    List<Step> stage = new ArrayList<>();
    while (stage.size() < (fresh ? 1 : stride)) {
      int target = fresh ? values.size() : random.nextInt(values.size());
      long left = randomSum(length) & ~(1L << target);
      long right = randomSum(length) & ~(1L << target);
      if (left != 0 && right != 0 && left != right && (targets(stage) & (1L << target)) == 0) {
        stage.add(new Step(target, left, right, fresh));
      }
    }
    return stage;
  }

  /** Short sums save CNOTs, and long ones bring more functions; both favour the newest qubits. */
  private long randomSum(int length) {
    int size = values.size();
    long sum = 0;
    for (int i = 0; i < length; i++) {
      sum ^= 1L << (size - 1 - random.nextInt(i % 2 == 0 ? size : Math.min(size, bits / 2 + 2)));
    }
    return sum;
  }

  private List<BitSet> after(List<Step> stage) {
    List<BitSet> changed = new ArrayList<>(values);
    for (Step step : stage) {
      BitSet product = sum(changed, step.left());
      product.and(sum(changed, step.right()));
      if (step.fresh()) {
        changed.add(product);
      } else {
        changed.set(step.target(), Columns.xor(changed.get(step.target()), product));
      }
    }
    return changed;
  }

  private void addProducts(List<BitSet> signals, long changed) {
    for (long rest = changed; rest != 0; rest &= rest - 1) {
      int u = Long.numberOfTrailingZeros(rest);
      for (int v = 0; v < signals.size(); v++) {
        BitSet product = (BitSet) signals.get(u).clone();
        product.and(signals.get(v));
        if ((v <= u || (changed & (1L << v)) == 0) && span.add(product)) {
          terms.add(new Term(stages.size(), u, v));
        }
      }
    }
  }

  private static BitSet sum(List<BitSet> signals, long mask) {
    BitSet sum = new BitSet();
    for (long rest = mask; rest != 0; rest &= rest - 1) {
      sum.xor(signals.get(Long.numberOfTrailingZeros(rest)));
    }
    return sum;
  }

  private static long targets(List<Step> stage) {
    long mask = 0;
    for (Step step : stage) {
      mask |= 1L << step.target();
    }
    return mask;
  }
}
