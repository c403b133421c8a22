package dev.qubake.processor.synthesize.table;

import dev.qubake.circuit.CircuitBuilder;
import dev.qubake.processor.logic.lookup.Columns;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/**
 * The frame of the constructions for a few states among very many.
 *
 * <p>The input is rewritten as a key, which names the one listed state that it could be, and its
 * difference from that state. One comparison with zero then serves all states. A permutation
 * changes only the key, so that undoing the rewriting gives the image.
 */
abstract class Locator {
  final Points points;

  /** The ancillas that are left while the block of {@link #locate} runs. */
  private final Budget inside;

  Locator(Points points, Budget inside) {
    this.points = points;
    this.inside = inside;
  }

  /** Runs a block on qubits that are all 0 exactly for listed states, and on the key. */
  abstract void locate(CircuitBuilder builder, int[] inputs, BiConsumer<int[], int[]> block);

  /** Adds, where the flag is 1, the value at the position of the state with that key. */
  abstract void addValues(int[] key, int flag, List<BitSet> values, Sink sink, Budget budget);

  /** Replaces, where the flag is 1, a state's key by its image's. */
  abstract void moveKey(CircuitBuilder builder, int[] key, int flag, Budget budget);

  /** Returns the ancillas that the last two would like. */
  abstract int workspace();

  final void addOracle(int[] inputs, Sink sink) {
    CircuitBuilder builder = sink.builder();
    withTests(
        builder,
        inputs,
        (tests, key) -> {
          if (points.isSet()) {
            sink.add(points.values().get(0), tests);
          } else {
            withFlag(
                builder, tests, (flag, left) -> addValues(key, flag, points.values(), sink, left));
          }
        });
    sink.add(points.usual());
  }

  final void addPermutation(CircuitBuilder builder, int[] inputs) {
    withTests(
        builder,
        inputs,
        (tests, key) ->
            withFlag(builder, tests, (flag, left) -> moveKey(builder, key, flag, left)));
  }

  /** A {@link #moveKey} for binary keys: look up the change, apply it, erase it by the new key. */
  final void moveThroughScratch(
      CircuitBuilder builder, int[] key, int flag, long[] keys, Budget budget) {
    int[] successors = points.successors();
    List<BitSet> leaving = new ArrayList<>();
    List<BitSet> arriving = new ArrayList<>(Collections.nCopies(keys.length, new BitSet()));
    for (int i = 0; i < keys.length; i++) {
      leaving.add(Columns.bits(keys[i] ^ keys[successors[i]]));
      arriving.set(successors[i], leaving.get(i));
    }
    Budget left = budget.less(key.length);
    Qubits.withAncillas(
        builder,
        key.length,
        change -> {
          addValues(key, flag, leaving, Sink.ontoZeroes(builder, change), left);
          for (int i = 0; i < key.length; i++) {
            builder.cnot(change[i], key[i]);
          }
          builder.inverse(b -> addValues(key, flag, arriving, Sink.ontoZeroes(b, change), left));
        });
  }

  private void withTests(CircuitBuilder builder, int[] inputs, BiConsumer<int[], int[]> block) {
    locate(
        builder,
        inputs,
        (zeroes, key) -> Qubits.withFlipped(builder, zeroes, () -> block.accept(zeroes, key)));
  }

  private void withFlag(CircuitBuilder builder, int[] tests, BiConsumer<Integer, Budget> block) {
    // Keeping the partial products saves computing them again to erase the flag.
    int kept = Math.max(1, Math.min(tests.length - 1, inside.ancillas() - workspace()));
    Consumer<Integer> flagged = flag -> block.accept(flag, inside.less(kept));
    int[] queue = Arrays.copyOf(tests, tests.length + kept - 1);
    Qubits.withAncillas(
        builder,
        kept - 1,
        partial -> {
          System.arraycopy(partial, 0, queue, tests.length, partial.length);
          builder.within(
              b -> {
                for (int i = 0; i < partial.length; i++) {
                  b.and(queue[2 * i], queue[2 * i + 1], partial[i]);
                }
              },
              b ->
                  Qubits.withProduct(
                      b, Arrays.copyOfRange(queue, 2 * partial.length, queue.length), flagged));
        });
  }
}
