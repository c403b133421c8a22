package dev.qubake.processor.synthesize.inplace;

import dev.qubake.circuit.CircuitBuilder;
import dev.qubake.processor.logic.lookup.Columns;
import dev.qubake.processor.spec.Swap;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * A permutation of any width as groups of disjoint transpositions that share one wide gate.
 *
 * <p>Every permutation is two rounds of disjoint transpositions. Gates of few controls move the
 * states of 2^m of them onto a subcube, one X under n - m - 1 controls exchanges them all, and the
 * moves are undone. A pair costs about 2n - 5 Toffolis, as one transposition does alone, and four
 * cost about 2n + 3. A group leaves qubits idle that its wide gate can borrow, so an even
 * permutation needs no ancilla.
 */
final class TranspositionGroups {
  private record Move(int[] controls, int target) {}

  private final int width;
  private final List<BitSet> states = new ArrayList<>();
  private final List<Move> moves = new ArrayList<>();

  /** The wires that count through the subcube, in the order they were chosen. */
  private final List<Integer> axes = new ArrayList<>();

  /** Where the first state stands; the subcube's other states differ from it on the axes only. */
  private final BitSet origin;

  private TranspositionGroups(int width, List<Swap> group) {
    this.width = width;
    for (Swap swap : group) {
      states.add(Columns.bits(swap.a()));
      states.add(Columns.bits(swap.b()));
    }
    origin = (BitSet) states.get(0).clone();
    states.forEach(state -> state.xor(origin));
  }

  /** Returns the group size that is expected to cost the fewest Toffolis a transposition. */
  static int bestGroupSize(int width) {
    int best = 2;
    // A subcube must leave room outside it for states that wait their turn.
    for (int size = 4; Integer.numberOfTrailingZeros(size) + 4 <= width && size <= 256; size *= 2) {
      if (groupToffolis(width, size) * best < groupToffolis(width, best) * size) {
        best = size;
      }
    }
    return best;
  }

  /** Returns the Toffolis that a group takes when its states are in general position. */
  private static long groupToffolis(int width, int size) {
    long moving = 0;
    for (int index = 0; index < 2 * size; index++) {
      moving += Math.max(0, 2 * Integer.bitCount(index) - 3);
    }
    return 2 * moving + wideGateToffolis(width, size);
  }

  static long wideGateToffolis(int width, int size) {
    return Math.max(0, 2L * (width - 1 - Integer.numberOfTrailingZeros(size)) - 3);
  }

  /**
   * Writes a permutation on the first {@code width} qubits, of which there are four or more.
   *
   * @param neverAlone whether to pad the two rounds so that no transposition is left to stand alone
   */
  static CircuitBuilder write(
      Map<BigInteger, BigInteger> images,
      int width,
      int groupSize,
      boolean neverAlone,
      CircuitBuilder out) {
    List<Swap> first = new ArrayList<>();
    List<Swap> second = new ArrayList<>();
    splitIntoRounds(images, first, second);
    List<List<Swap>> groups = groups(first, groupSize);
    if (neverAlone && first.size() % 2 == 1 && second.size() % 2 == 1) {
      Swap padding = disjointFrom(first.get(first.size() - 1), second.get(0));
      groups.set(groups.size() - 1, List.of(first.get(first.size() - 1), padding));
      groups.add(List.of(padding, second.remove(0)));
    }
    groups.addAll(groups(second, groupSize));
    for (List<Swap> group : groups) {
      new TranspositionGroups(width, group).writeGroup(out);
    }
    return out;
  }

  /** A cycle is the reflection i to -i followed by the reflection i to 1 - i. */
  private static void splitIntoRounds(
      Map<BigInteger, BigInteger> images, List<Swap> first, List<Swap> second) {
    Set<BigInteger> done = new HashSet<>();
    for (BigInteger start : images.keySet()) {
      List<BigInteger> cycle = new ArrayList<>();
      for (BigInteger state = start; done.add(state); state = images.getOrDefault(state, state)) {
        cycle.add(state);
      }
      int length = cycle.size();
      for (int i = 1; i < length - i; i++) {
        first.add(new Swap(cycle.get(i), cycle.get(length - i)));
      }
      for (int i = 1; i <= length / 2; i++) {
        second.add(new Swap(cycle.get(i), cycle.get((length + 1 - i) % length)));
      }
    }
  }

  private static List<List<Swap>> groups(List<Swap> round, int largest) {
    List<List<Swap>> groups = new ArrayList<>();
    for (int from = 0; from < round.size(); ) {
      int size = Math.min(largest, Integer.highestOneBit(round.size() - from));
      groups.add(round.subList(from, from + size));
      from += size;
    }
    return groups;
  }

  private static Swap disjointFrom(Swap one, Swap other) {
    List<BigInteger> taken = List.of(one.a(), one.b(), other.a(), other.b());
    List<BigInteger> free =
        IntStream.range(0, taken.size() + 2)
            .mapToObj(BigInteger::valueOf)
            .filter(state -> !taken.contains(state))
            .toList();
    return new Swap(free.get(0), free.get(1));
  }

  private void writeGroup(CircuitBuilder out) {
    for (int index = 1; index < states.size(); index++) {
      place(index);
    }
    int[] others = IntStream.range(0, width).filter(wire -> !axes.contains(wire)).toArray();
    out.within(
        b -> {
          origin.stream().forEach(b::x);
          moves.forEach(move -> b.mcx(move.controls, move.target));
          IntStream.of(others).forEach(b::x);
        },
        b -> b.mcx(others, axes.get(0)));
  }

  /**
   * Moves a state to the corner with a given number. Lower corners stay put: none has a wire
   * outside the axes set, nor all the bits of a higher corner.
   */
  private void place(int index) {
    BitSet state = states.get(index);
    if (Integer.bitCount(index) > 1 && state.equals(corner(index))) {
      return;
    }
    int handle = state.stream().filter(wire -> !axes.contains(wire)).findFirst().orElse(-1);
    if (handle < 0) {
      handle = IntStream.range(0, width).filter(w -> !axes.contains(w)).findFirst().orElseThrow();
      move(state.stream().toArray(), handle);
    }
    boolean opensAxis = Integer.bitCount(index) == 1;
    if (opensAxis) {
      axes.add(handle);
    }
    BitSet wrong = corner(index);
    wrong.xor(state);
    wrong.clear(handle);
    for (int wire : wrong.stream().toArray()) {
      move(new int[] {handle}, wire);
    }
    if (!opensAxis) {
      move(corner(index).stream().toArray(), handle);
    }
  }

  private BitSet corner(int index) {
    BitSet corner = new BitSet();
    for (int axis : Flip.wiresOf(index)) {
      corner.set(axes.get(axis));
    }
    return corner;
  }

  private void move(int[] controls, int target) {
    moves.add(new Move(controls, target));
    for (BitSet state : states) {
      boolean fires = true;
      for (int k = 0; fires && k < controls.length; k++) {
        fires = state.get(controls[k]);
      }
      if (fires) {
        state.flip(target);
      }
    }
  }
}
