package dev.qubake.processor.synthesize.inplace;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A dense permutation of five to ten bits in place, by making its input and output agree one wire
 * at a time.
 *
 * <p>As in decomposition-based synthesis (De Vos and Van Rentergem), flipping a wire at both ends
 * by functions of the other wires makes it agree. Here those functions are not expanded into
 * products of many controls. Single Toffolis scramble the other wires ({@link Scrambler}) until the
 * functions are sums of products of two wires seen on the way, and linear algebra picks those
 * products ({@link ProductCover}). Scrambling a wire that does not agree yet is never undone: it
 * only changes the permutation that is left. An ancilla is a wire that agrees from the start.
 */
final class WireMatching {
  static final int FEWEST_BITS = 5;
  static final int MOST_BITS = 10;

  /** More would slow the search for little gain. */
  static final int MOST_ANCILLAS = 4;

  private static final int PAIRINGS_TRIED = 3;

  private final int bits;
  private final int wires;
  private final int attempts;
  private final int mostToffolisPerWire;
  private final Random random = new Random(1);
  private final List<Trail> ends;
  private int unmatched;

  private WireMatching(int[] images, int ancillas, int attempts, int mostToffolisPerWire) {
    this.bits = Integer.numberOfTrailingZeros(images.length);
    this.wires = bits + ancillas;
    this.attempts = attempts;
    this.mostToffolisPerWire = mostToffolisPerWire;
    this.unmatched = images.length - 1;
    this.ends = List.of(trail(x -> x), trail(x -> images[x]));
  }

  /**
   * Returns the circuit, with the ancillas as its highest wires, or null if none was found.
   *
   * @param attempts how many seeded attempts at each wire to take the best of
   */
  static @Nullable List<Flip> flips(
      int[] images, int ancillas, int attempts, int mostToffolisPerWire) {
    WireMatching search = new WireMatching(images, ancillas, attempts, mostToffolisPerWire);
    while (search.unmatched != 0) {
      if (!search.matchOneWire()) {
        return null;
      }
    }
    List<Flip> flips = flips(search.ends.get(0));
    List<Flip> backwards = flips(search.ends.get(1));
    Collections.reverse(backwards);
    flips.addAll(backwards);
    return flips;
  }

  private static List<Flip> flips(Trail trail) {
    List<Flip> flips = new ArrayList<>();
    trail.steps().forEach(step -> flips.addAll(step.flips()));
    return flips;
  }

  private boolean matchOneWire() {
    List<Pairing> pairings =
        Pairing.ranked(values(ends.get(0)), values(ends.get(1)), wires, unmatched, random);
    int wire = Integer.numberOfTrailingZeros(pairings.get(0).inputDirection());
    List<Trail> best = null;
    int fewest = mostToffolisPerWire + 1;
    for (int i = 0; i < attempts && fewest > 0; i++) {
      Pairing pairing = pairings.get(i / 2 % Math.min(PAIRINGS_TRIED, pairings.size()));
      List<Trail> trails = attempt(pairing, wire, i % 2 == 0 ? 0 : bits - 2, fewest);
      if (trails != null && trails.get(0).toffolis() + trails.get(1).toffolis() < fewest) {
        best = trails;
        fewest = trails.get(0).toffolis() + trails.get(1).toffolis();
      }
    }
    if (best == null) {
      return false;
    }
    for (int side = 0; side < ends.size(); side++) {
      best.get(side).steps().forEach(ends.get(side)::add);
    }
    unmatched &= ~(1 << wire);
    return true;
  }

  private @Nullable List<Trail> attempt(Pairing pairing, int wire, int detour, int mostToffolis) {
    List<Trail> aligned = restarted(ends);
    Pairing.align(aligned.get(0), pairing.inputDirection(), wire);
    Pairing.align(aligned.get(1), pairing.outputDirection(), wire);
    List<Trail> trails = restarted(aligned);
    long[] goal = Span.xor(trails.get(0).wires()[wire], trails.get(1).wires()[wire]);
    int all = (1 << wires) - 1;
    int beside = all & ~(1 << wire);
    int dimensions = (1 << bits) - pairing.cycles();
    Scrambler scrambler = new Scrambler(trails, beside, all & ~unmatched, goal, dimensions, random);
    if (!scrambler.run(detour, mostToffolis)) {
      return null;
    }
    List<Trail> solved =
        new ProductCover(trails, wire, beside, goal).solve(scrambler.rank(), random);
    for (int side = 0; side < ends.size(); side++) {
      solved.get(side).steps().forEach(aligned.get(side)::add);
    }
    return aligned;
  }

  private static List<Trail> restarted(List<Trail> trails) {
    return trails.stream().map(trail -> new Trail(trail.wires())).toList();
  }

  /** Five bits fill a word with each row twice, which changes no linear relation. */
  private Trail trail(IntUnaryOperator valueOfRow) {
    int rows = 1 << bits;
    long[][] values = new long[wires][Math.max(1, rows / Long.SIZE)];
    for (int row = 0; row < Math.max(rows, Long.SIZE); row++) {
      for (int wire : Flip.wiresOf(valueOfRow.applyAsInt(row % rows))) {
        values[wire][row / Long.SIZE] |= 1L << row;
      }
    }
    return new Trail(values);
  }

  private int[] values(Trail trail) {
    int[] values = new int[1 << bits];
    for (int wire = 0; wire < wires; wire++) {
      for (int row = 0; row < values.length; row++) {
        values[row] |= (int) ((trail.wires()[wire][row / Long.SIZE] >>> row) & 1) << wire;
      }
    }
    return values;
  }
}
