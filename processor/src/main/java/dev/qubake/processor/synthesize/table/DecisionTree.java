package dev.qubake.processor.synthesize.table;

import dev.qubake.circuit.Circuit;
import dev.qubake.circuit.CircuitBuilder;
import dev.qubake.circuit.Gate;
import dev.qubake.processor.logic.lookup.Columns;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A decision tree over a few {@link KeyBits}, walked with one ancilla a level or fewer.
 *
 * <p>Its leaves subtract the state from the other bits in place, and load it into ancillas for the
 * key bits. For m states of n bits a set takes at most 4m + 2n Toffolis and a permutation 8m + 2n,
 * on O(log m) ancillas.
 */
final class DecisionTree extends Locator {
  /** A test of a key bit, or with {@code bit} -1 the leaf of the state {@code first}. */
  private record Node(int bit, int first, @Nullable Node whenClear, @Nullable Node whenSet) {}

  /** What is known before the ancillas are shared out. */
  record Shape(KeyBits bits, long[] keys, Node root, BitSet unchecked) {
    static Shape of(Points points) {
      KeyBits bits = new KeyBits(points.states());
      int[] positions = bits.positions();
      long[] keys = new long[points.size()];
      for (int i = 0; i < keys.length; i++) {
        for (int bit = 0; bit < positions.length; bit++) {
          keys[i] |= bits.mixedStates().get(i).get(positions[bit]) ? 1L << bit : 0;
        }
      }
      Node root = grow(keys, Qubits.range(0, keys.length), positions.length);
      BitSet unchecked = new BitSet();
      unchecked.set(0, positions.length);
      unchecked.andNot(Columns.bits(alwaysTested(root)));
      return new Shape(bits, keys, root, unchecked);
    }

    int keyWidth() {
      return bits.positions().length;
    }
  }

  private final Shape shape;
  private final Budget budget;
  private final boolean permutes;

  DecisionTree(Points points, Shape shape, Budget budget, boolean permutes) {
    super(points, budget.less(shape.unchecked().cardinality()));
    this.shape = shape;
    this.budget = budget;
    this.permutes = permutes;
  }

  /** Returns the ancillas without which the construction does not work. */
  int leastAncillas() {
    int flag = points.isSet() && !permutes ? 0 : 1;
    return shape.unchecked().cardinality() + flag + (permutes ? shape.keyWidth() : 0);
  }

  @Override
  int workspace() {
    return shape.keyWidth() * (permutes ? 2 : 1);
  }

  @Override
  void locate(CircuitBuilder builder, int[] inputs, BiConsumer<int[], int[]> block) {
    int[] key = keyQubits(inputs);
    int[] rest = Qubits.pick(inputs, restPositions());
    Qubits.withAncillas(
        builder,
        shape.unchecked().cardinality(),
        checks ->
            builder.within(
                b -> {
                  shape.bits().mix(b, inputs);
                  subtract(b, key, rest, checks, budget.less(checks.length));
                },
                b -> block.accept(Qubits.with(rest, checks), key)));
  }

  /** Tells whether {@link #addSetOnOneAncilla} applies. */
  boolean hostsItsChecks() {
    return points.size() > 1
        && points.isSet()
        && restPositions().cardinality() > shape.unchecked().cardinality() + 1;
  }

  /**
   * Adds a set with conditionally clean ancillas, after Khattar and Gidney: where it matters the
   * other bits have become 0, so they can hold the key's checks and its tree.
   */
  void addSetOnOneAncilla(int[] inputs, Sink sink) {
    int[] key = keyQubits(inputs);
    int[] rest = Qubits.pick(inputs, restPositions());
    int[] checks = Arrays.copyOf(rest, shape.unchecked().cardinality());
    CircuitBuilder inner = Circuit.builder();
    inner.register("key", key.length + checks.length);
    Budget hosted = budget.with(rest.length - checks.length);
    subtract(
        inner,
        Qubits.range(0, key.length),
        new int[0],
        Qubits.range(key.length, checks.length),
        hosted);
    int[] hosts = Qubits.with(key, rest);
    CircuitBuilder builder = sink.builder();
    builder.within(
        b -> {
          shape.bits().mix(b, inputs);
          subtract(b, key, rest, new int[0], budget);
          Arrays.stream(rest).forEach(b::x);
        },
        b ->
            Qubits.withProduct(
                b,
                rest,
                guard ->
                    b.within(
                        c -> {
                          Arrays.stream(rest).forEach(c::x);
                          copyWithoutPromises(inner.build(), c, hosts);
                          Arrays.stream(checks).forEach(c::x);
                        },
                        c -> sink.add(points.values().get(0), Qubits.with(checks, guard)))));
    sink.add(points.usual());
  }

  private static void copyWithoutPromises(Circuit flips, CircuitBuilder builder, int[] qubits) {
    for (Gate gate : flips) {
      builder.mcx(
          Arrays.stream(gate.controls()).map(q -> qubits[q]).toArray(), qubits[gate.target()]);
    }
  }

  /** Subtracts the leaf's state from the rest and its key from the key, into the checks. */
  private void subtract(CircuitBuilder builder, int[] key, int[] rest, int[] checks, Budget left) {
    int[] restBits = restPositions().stream().toArray();
    int[] checkedBits = shape.unchecked().stream().toArray();
    List<BitSet> loads = new ArrayList<>();
    for (int i = 0; i < points.size(); i++) {
      BitSet load = new BitSet();
      for (int j = 0; j < rest.length; j++) {
        load.set(j, shape.bits().mixedStates().get(i).get(restBits[j]));
      }
      for (int j = 0; j < checks.length; j++) {
        load.set(rest.length + j, (shape.keys()[i] & (1L << checkedBits[j])) != 0);
      }
      loads.add(load);
    }
    Sink sink = Sink.onto(builder, Qubits.with(rest, checks));
    differences(shape.root(), loads, new BitSet()).emit(key, new int[0], sink, left);
    for (int j = 0; j < checks.length; j++) {
      builder.cnot(key[checkedBits[j]], checks[j]);
    }
  }

  @Override
  void addValues(int[] key, int flag, List<BitSet> values, Sink sink, Budget left) {
    differences(shape.root(), values, new BitSet()).emit(key, new int[] {flag}, sink, left);
  }

  @Override
  void moveKey(CircuitBuilder builder, int[] key, int flag, Budget left) {
    moveThroughScratch(builder, key, flag, shape.keys(), left);
  }

  /** A node adds its first leaf's value, so that leaf itself needs no gate. */
  private static ControlTree differences(Node node, List<BitSet> values, BitSet added) {
    BitSet value = values.get(node.first());
    ControlTree tree = new ControlTree(Columns.xor(value, added));
    Node whenClear = node.whenClear();
    Node whenSet = node.whenSet();
    if (whenClear != null && whenSet != null) {
      tree.branch(
          new int[] {node.bit()},
          whenClear.bit() < 0 ? null : differences(whenClear, values, value),
          differences(whenSet, values, value));
    }
    return tree;
  }

  private int[] keyQubits(int[] inputs) {
    return Arrays.stream(shape.bits().positions()).map(bit -> inputs[bit]).toArray();
  }

  private BitSet restPositions() {
    BitSet rest = new BitSet();
    rest.set(0, points.width());
    Arrays.stream(shape.bits().positions()).forEach(rest::clear);
    return rest;
  }

  /** Tests the earliest key bit that parts the states fairly, or else the fairest. */
  private static Node grow(long[] keys, int[] members, int width) {
    int best = -1;
    long fairest = 0;
    for (int bit = 0; bit < width && 3 * fairest < members.length; bit++) {
      long mask = 1L << bit;
      long ones = IntStream.of(members).filter(i -> (keys[i] & mask) != 0).count();
      if (Math.min(ones, members.length - ones) > fairest) {
        fairest = Math.min(ones, members.length - ones);
        best = bit;
      }
    }
    if (best < 0) {
      return new Node(-1, members[0], null, null);
    }
    long mask = 1L << best;
    Node whenClear =
        grow(keys, IntStream.of(members).filter(i -> (keys[i] & mask) == 0).toArray(), width);
    Node whenSet =
        grow(keys, IntStream.of(members).filter(i -> (keys[i] & mask) != 0).toArray(), width);
    return new Node(best, whenClear.first(), whenClear, whenSet);
  }

  private static long alwaysTested(@Nullable Node node) {
    return node == null || node.bit() < 0
        ? 0
        : (1L << node.bit()) | (alwaysTested(node.whenClear()) & alwaysTested(node.whenSet()));
  }
}
