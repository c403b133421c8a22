package dev.qubake.processor.synthesize.table;

import dev.qubake.circuit.CircuitBuilder;
import dev.qubake.construct.Cost;
import dev.qubake.processor.logic.lookup.Columns;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A large set through a perfect hash, which turns it into two dense tables.
 *
 * <p>The key is h(x) + D[g(x)] for linear maps g and h, with a table D chosen by hash and displace
 * (Pagh) so that the listed states have different keys. A second table gives the state for a key.
 * Both are read by {@link MonomialSplit}, so m states of n bits take O(sqrt(m n)) Toffolis: about
 * 4,000 for 10,000 states of 64 bits.
 */
final class PerfectHash extends Locator {
  private static final int SEEDS = 8;

  /** The sizes of the two tables, and how they are read. */
  record Layout(
      int bucketBits,
      int keyBits,
      MonomialSplit shifts,
      MonomialSplit states,
      long price,
      int ancillas) {
    /** Returns the layout for {@code slack} steps away from the smallest that may work. */
    static Layout of(int count, int width, int slack, Budget budget) {
      int least = Integer.SIZE - Integer.numberOfLeadingZeros(count - 1);
      int keyBits = least + slack / 3;
      int bucketBits = Math.max(1, least - 2 + slack % 3);
      // The monomials stay for both the reading and the erasing, which doubles only the products.
      Budget free = budget.with(Integer.MAX_VALUE);
      Plan<MonomialSplit> shifts = split(bucketBits, 2 * keyBits, free);
      Plan<MonomialSplit> states = split(keyBits, 2 * width, free);
      return new Layout(
          bucketBits,
          keyBits,
          shifts.reader(),
          states.reader(),
          shifts.price() + states.price() + budget.pair() * width,
          bucketBits + keyBits + shifts.ancillas() + states.ancillas());
    }
  }

  private final Layout layout;
  private final boolean permutes;
  private final BitSet[] bucketSums;
  private final BitSet[] keySums;
  private final long[] keys;
  private final List<BitSet> shifts;

  private PerfectHash(Points points, Layout layout, Budget budget, boolean permutes, int seed) {
    super(points, budget.less(layout.ancillas()));
    this.layout = layout;
    this.permutes = permutes;
    Random random = new Random(seed);
    BitSet varying = new BitSet();
    points.states().forEach(state -> varying.or(Columns.xor(state, points.states().get(0))));
    bucketSums = randomSums(layout.bucketBits(), varying, random);
    keySums = randomSums(layout.keyBits(), varying, random);
    keys = points.states().stream().mapToLong(state -> hash(state, keySums)).toArray();
    shifts = new ArrayList<>(Collections.nCopies(1 << layout.bucketBits(), new BitSet()));
  }

  /** Returns the construction with the smallest tables found, or null if none fits the budget. */
  static @Nullable PerfectHash find(Points points, Budget budget, boolean permutes) {
    for (int slack = 0; ; slack++) {
      Layout layout = Layout.of(points.size(), points.width(), slack, budget);
      for (int seed = 0; seed < SEEDS; seed++) {
        PerfectHash hash = new PerfectHash(points, layout, budget, permutes, seed + SEEDS * slack);
        if (hash.displace()) {
          boolean idle = points.isSet() && !permutes;
          return layout.ancillas() + (idle ? 0 : hash.workspace() + 1) <= budget.ancillas()
              ? hash
              : null;
        }
      }
    }
  }

  /** Gives each bucket, largest first, the first shift that moves its keys to free slots. */
  private boolean displace() {
    List<List<Integer>> buckets =
        Stream.<List<Integer>>generate(ArrayList::new).limit(shifts.size()).toList();
    for (int i = 0; i < keys.length; i++) {
      buckets.get(hash(points.states().get(i), bucketSums)).add(i);
    }
    Integer[] order = new Integer[buckets.size()];
    Arrays.setAll(order, i -> i);
    Arrays.sort(order, Comparator.comparingInt(bucket -> -buckets.get(bucket).size()));
    BitSet taken = new BitSet();
    for (int bucket : order) {
      int[] own = buckets.get(bucket).stream().mapToInt(i -> (int) keys[i]).distinct().toArray();
      int shift = own.length < buckets.get(bucket).size() ? -1 : freeShift(own, taken);
      if (shift < 0) {
        return false;
      }
      shifts.set(bucket, Columns.bits(shift));
      for (int i : buckets.get(bucket)) {
        keys[i] ^= shift;
        taken.set((int) keys[i]);
      }
    }
    return true;
  }

  private int freeShift(int[] own, BitSet taken) {
    for (int shift = 0; shift < 1 << layout.keyBits(); shift++) {
      int free = 0;
      while (free < own.length && !taken.get(own[free] ^ shift)) {
        free++;
      }
      if (free == own.length) {
        return shift;
      }
    }
    return -1;
  }

  @Override
  void locate(CircuitBuilder builder, int[] inputs, BiConsumer<int[], int[]> block) {
    Qubits.withAncillas(
        builder,
        layout.bucketBits() + layout.keyBits(),
        hashes -> {
          int[] bucket = Arrays.copyOf(hashes, layout.bucketBits());
          int[] key = Arrays.copyOfRange(hashes, bucket.length, hashes.length);
          // An unused slot may name any listed state, since no input with that key can equal it.
          List<BitSet> stateForms = forms(points.states(), points.states().get(0), inputs.length);
          List<BitSet> shiftForms = normalForms(shifts, layout.bucketBits(), key.length);
          Runnable compare = () -> block.accept(inputs, key);
          Runnable subtract =
              () -> around(builder, layout.states(), key, stateForms, inputs, compare);
          if (permutes) {
            // The bucket is not the image's, so it must be gone while the key changes.
            builder.within(
                b -> {
                  LinearAdder.add(b, inputs, key, keySums, Cost.CNOT);
                  b.within(
                      c -> LinearAdder.add(c, inputs, bucket, bucketSums, Cost.CNOT),
                      c -> layout.shifts().read(bucket, shiftForms, Sink.onto(c, key)));
                  layout.states().read(key, stateForms, Sink.onto(b, inputs));
                },
                b -> compare.run());
          } else {
            builder.within(
                b -> {
                  LinearAdder.add(b, inputs, key, keySums, Cost.CNOT);
                  LinearAdder.add(b, inputs, bucket, bucketSums, Cost.CNOT);
                },
                b -> around(b, layout.shifts(), bucket, shiftForms, key, subtract));
          }
        });
  }

  /** Adds a table to some qubits for the time of a block that leaves its index alone. */
  private static void around(
      CircuitBuilder builder,
      MonomialSplit split,
      int[] index,
      List<BitSet> forms,
      int[] targets,
      Runnable block) {
    split.withLows(
        builder,
        index,
        lows ->
            builder.within(
                b -> split.addTerms(lows, index, forms, Sink.onto(b, targets)), b -> block.run()));
  }

  @Override
  void addValues(int[] key, int flag, List<BitSet> values, Sink sink, Budget budget) {
    int width = Columns.union(values).length();
    List<BitSet> flagged =
        forms(values, new BitSet(), width).stream()
            .map(form -> Columns.timesNext(form, key.length))
            .toList();
    // Half of the products are 0, for want of the flag.
    Plan<MonomialSplit> plan = MonomialSplit.plan(key.length + 1, (width + 1) / 2, budget);
    Objects.requireNonNull(plan).reader().read(Qubits.with(key, flag), flagged, sink);
  }

  @Override
  void moveKey(CircuitBuilder builder, int[] key, int flag, Budget budget) {
    moveThroughScratch(builder, key, flag, keys, budget);
  }

  @Override
  int workspace() {
    return layout.keyBits() * (permutes ? 2 : 1) + (4 << ((layout.keyBits() + 1) / 2));
  }

  private List<BitSet> forms(List<BitSet> values, BitSet filler, int width) {
    List<BitSet> rows = new ArrayList<>(Collections.nCopies(1 << layout.keyBits(), filler));
    for (int i = 0; i < keys.length; i++) {
      rows.set((int) keys[i], values.get(i));
    }
    return normalForms(rows, layout.keyBits(), width);
  }

  private static List<BitSet> normalForms(List<BitSet> rows, int bits, int width) {
    return Columns.transpose(rows, width).stream().map(c -> Columns.moebius(c, bits)).toList();
  }

  private static Plan<MonomialSplit> split(int bits, int paid, Budget budget) {
    return Objects.requireNonNull(MonomialSplit.plan(bits, paid, budget));
  }

  private static BitSet[] randomSums(int count, BitSet varying, Random random) {
    BitSet[] sums = new BitSet[count];
    for (int i = 0; i < count; i++) {
      sums[i] = new BitSet();
      varying.stream().filter(bit -> random.nextBoolean()).forEach(sums[i]::set);
    }
    return sums;
  }

  private static int hash(BitSet state, BitSet[] sums) {
    int hash = 0;
    for (int i = 0; i < sums.length; i++) {
      hash |= Columns.parity(state, sums[i]) ? 1 << i : 0;
    }
    return hash;
  }
}
