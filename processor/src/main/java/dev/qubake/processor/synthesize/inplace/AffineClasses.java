package dev.qubake.processor.synthesize.inplace;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * The fewest Toffolis that each permutation of three or four bits needs without an ancilla.
 *
 * <p>CNOT and X are free, so that number is shared by all permutations A p B for affine A and B.
 * Four bits have only 302 such classes, so a breadth-first search over them is quick. It runs on
 * demand, as deep as the questions asked.
 */
final class AffineClasses {
  private static final AffineClasses THREE_BITS = new AffineClasses(3);
  private static final AffineClasses FOUR_BITS = new AffineClasses(4);

  private final int bits;
  private final Map<Long, Integer> distances = new HashMap<>();
  private final Queue<int[]> frontier = new ArrayDeque<>();
  private final List<List<Flip>> moves;

  private AffineClasses(int bits) {
    this.bits = bits;
    this.moves = findMoves();
    int[] identity = IntStream.range(0, 1 << bits).toArray();
    distances.put(invariant(identity), 0);
    frontier.add(identity);
  }

  static AffineClasses of(int bits) {
    return bits == 3 ? THREE_BITS : FOUR_BITS;
  }

  /** Returns every Toffoli up to affine maps, each as a shortest run of CNOTs and the Toffoli. */
  List<List<Flip>> moves() {
    return moves;
  }

  static int[] followedBy(int[] images, List<Flip> flips) {
    int[] result = new int[images.length];
    for (int x = 0; x < result.length; x++) {
      result[x] = Flip.apply(flips, images[x]);
    }
    return result;
  }

  /** Returns the fewest Toffolis for a permutation, or -1 if that is more than {@code most}. */
  synchronized int toffolis(int[] images, int most) {
    long key = invariant(images);
    while (!distances.containsKey(key) && !frontier.isEmpty()) {
      int distance = distances.getOrDefault(invariant(frontier.element()), 0);
      if (distance >= most) {
        break;
      }
      int[] known = frontier.remove();
      for (List<Flip> move : moves) {
        int[] next = followedBy(known, move);
        if (distances.putIfAbsent(invariant(next), distance + 1) == null) {
          frontier.add(next);
        }
      }
    }
    int distance = distances.getOrDefault(key, -1);
    return distance > most ? -1 : distance;
  }

  /**
   * Returns a number that affine maps on either side leave alone. It colours input differences,
   * output differences and states by their place in the difference table. A test finds 302 values
   * of it, which proves that it tells all classes apart.
   */
  static long invariant(int[] images) {
    int size = images.length;
    int[] counts = new int[size * size];
    for (int x = 0; x < size; x++) {
      for (int in = 1; in < size; in++) {
        counts[in * size + (images[x] ^ images[x ^ in])]++;
      }
    }
    long[] inColours = new long[size];
    long[] outColours = new long[size];
    for (int in = 1; in < size; in++) {
      for (int out = 1; out < size; out++) {
        long entry = mix(counts[in * size + out]);
        inColours[in] += entry;
        outColours[out] += entry;
      }
    }
    inColours = refinedBySums(inColours);
    outColours = refinedBySums(outColours);
    long[] stateColours = new long[size];
    for (int x = 0; x < size; x++) {
      long colour = 0;
      for (int in = 1; in < size; in++) {
        int out = images[x] ^ images[x ^ in];
        colour += mix(3 * inColours[in] + 5 * outColours[out] + counts[in * size + out]);
      }
      stateColours[x] = mix(colour);
    }
    long total = isOdd(images) ? 1 : 0;
    for (long colour : refinedByPlanes(images, stateColours, outColours)) {
      total += mix(colour);
    }
    return total;
  }

  /**
   * Recolours states by the affine planes through them, and how far their images are from planes.
   */
  private static long[] refinedByPlanes(int[] images, long[] stateColours, long[] outColours) {
    long[] refined = stateColours.clone();
    for (int a = 0; a < images.length; a++) {
      for (int b = 0; b < a; b++) {
        for (int c = 0; c < b; c++) {
          int d = a ^ b ^ c;
          if (d < c) {
            long states = stateColours[a] + stateColours[b] + stateColours[c] + stateColours[d];
            long plane = mix(states + outColours[images[a] ^ images[b] ^ images[c] ^ images[d]]);
            refined[a] += plane;
            refined[b] += plane;
            refined[c] += plane;
            refined[d] += plane;
          }
        }
      }
    }
    return refined;
  }

  static boolean isOdd(int[] images) {
    boolean odd = false;
    for (int x = 0; x < images.length; x++) {
      for (int y = 0; y < x; y++) {
        odd ^= images[y] > images[x];
      }
    }
    return odd;
  }

  private static long[] refinedBySums(long[] colours) {
    long[] refined = new long[colours.length];
    for (int a = 1; a < colours.length; a++) {
      long sum = mix(colours[a]);
      for (int b = 1; b < colours.length; b++) {
        sum += colours[b] * colours[a ^ b];
      }
      refined[a] = mix(sum);
    }
    return refined;
  }

  private static long mix(long value) {
    long mixed = (value + 1) * 0x9E3779B97F4A7C15L;
    mixed = (mixed ^ (mixed >>> 32)) * 0xD6E8FEB86659FD93L;
    return mixed ^ (mixed >>> 32);
  }

  /** A Toffoli is told by the direction it flips in and the states where both controls are 0. */
  private List<List<Flip>> findMoves() {
    int size = 1 << bits;
    int planes = (size / 2 - 1) * (size / 2 - 2) / 6;
    Map<Integer, List<Flip>> found = new LinkedHashMap<>();
    Set<List<Integer>> seen = new HashSet<>();
    Queue<List<Flip>> prefixes = new ArrayDeque<>(List.of(List.of()));
    while (found.size() < (size - 1) * planes) {
      List<Flip> prefix = prefixes.remove();
      List<Integer> frame = new ArrayList<>();
      for (int x = 0; x < size; x++) {
        frame.add(Flip.apply(prefix, x));
      }
      if (!seen.add(frame)) {
        continue;
      }
      for (int target = 0; target < bits; target++) {
        for (int controls = 1; controls < size; controls++) {
          if (((controls >>> target) & 1) != 0 || Integer.bitCount(controls) > 2) {
            continue;
          }
          List<Flip> longer = new ArrayList<>(prefix);
          longer.add(new Flip(controls, target));
          if (Integer.bitCount(controls) == 1) {
            prefixes.add(longer);
          } else {
            int key = frame.indexOf(1 << target) << size;
            for (int x = 0; x < size; x++) {
              key |= (frame.get(x) & controls) == 0 ? 1 << x : 0;
            }
            found.putIfAbsent(key, longer);
          }
        }
      }
    }
    return List.copyOf(found.values());
  }
}
