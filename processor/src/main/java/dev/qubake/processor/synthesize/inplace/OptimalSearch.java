package dev.qubake.processor.synthesize.inplace;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * A permutation of three bits, or an even one of four, with the fewest Toffolis that any circuit of
 * X, CNOT and Toffoli gates without ancillas has.
 *
 * <p>It walks down the distances of {@link AffineClasses}, keeping the walks with the fewest CNOTs.
 * An odd permutation of four bits takes one X under three controls besides, placed where it leaves
 * the cheapest rest.
 */
final class OptimalSearch {
  private static final int BEAM = 24;

  /** What is left to do, and the flips that came off its end. */
  private record Walk(int[] images, List<Flip> removed) {
    Walk then(List<Flip> flips) {
      List<Flip> longer = new ArrayList<>(removed);
      longer.addAll(flips);
      return new Walk(AffineClasses.followedBy(images, flips), longer);
    }

    List<Flip> finish() {
      List<Flip> flips = AffineMap.flips(images);
      for (int i = removed.size() - 1; i >= 0; i--) {
        flips.add(removed.get(i));
      }
      return flips;
    }
  }

  private OptimalSearch() {}

  static List<Flip> flips(int[] images) {
    int bits = Integer.numberOfTrailingZeros(images.length);
    AffineClasses classes = AffineClasses.of(bits);
    Walk start = new Walk(images, List.of());
    List<Walk> walks =
        bits == 4 && AffineClasses.isOdd(images) ? afterOneTransposition(start) : List.of(start);
    int toffolis = 0;
    while (within(classes, walks, toffolis).isEmpty()) {
      toffolis++;
    }
    walks = within(classes, walks, toffolis);
    while (--toffolis >= 0) {
      List<Walk> next = new ArrayList<>();
      for (Walk walk : walks) {
        classes.moves().forEach(move -> next.add(walk.then(move)));
      }
      walks = within(classes, next, toffolis);
    }
    return walks.stream().map(Walk::finish).min(Comparator.comparingInt(List::size)).orElseThrow();
  }

  private static List<Walk> within(AffineClasses classes, List<Walk> walks, int toffolis) {
    return walks.stream()
        .sorted(Comparator.comparingInt(walk -> walk.removed.size()))
        .filter(walk -> classes.toffolis(walk.images, toffolis) >= 0)
        .limit(BEAM)
        .toList();
  }

  /** Conjugation keeps a transposition one, so trying it at the end covers every place. */
  private static List<Walk> afterOneTransposition(Walk start) {
    List<Walk> walks = new ArrayList<>();
    int all = start.images.length - 1;
    for (int a = 0; a <= all; a++) {
      for (int b = 0; b < a; b++) {
        int pivot = Integer.numberOfTrailingZeros(a ^ b);
        int others = all ^ (1 << pivot);
        List<Flip> flips = new ArrayList<>();
        for (int wire : Flip.wiresOf((a ^ b) & others)) {
          flips.add(Flip.cnot(pivot, wire));
        }
        for (int wire : Flip.wiresOf(~Flip.apply(flips, a) & others)) {
          flips.add(new Flip(0, wire));
        }
        flips.add(new Flip(others, pivot));
        walks.add(start.then(flips));
      }
    }
    return walks;
  }
}
