package dev.qubake.processor.synthesize.inplace;

import java.util.Arrays;
import java.util.List;
import java.util.Random;

/**
 * Extends two trails with Toffolis on the wires beside one, until the goal is a sum of products of
 * two such wires, each taken at some point along a trail.
 */
final class Scrambler {
  private static final int SAMPLES = 24;

  /** With this few dimensions left, a long search may well find a step that ends the job. */
  private static final int ENDGAME_DIMENSIONS = 20;

  private static final int ENDGAME_SAMPLES = 12_000;

  /**
   * A step that is undone gains up to 5 dimensions for 2 Toffolis; below 3, a kept one is worse.
   */
  private static final int LEAST_KEPT_GAIN = 3;

  /** Steps without gain may still lead to the high degrees that the goal needs. */
  private static final int PATIENCE = 12;

  private record Option(Step step, int gain) {}

  private final List<Trail> trails;
  private final int[] beside;
  private final int matched;
  private final int unmatched;
  private final long[] goal;
  private final int dimensions;
  private final Random random;
  private final Span span;

  /**
   * @param beside the wires that steps may use
   * @param matched those of them that are equal on both trails, and must end so
   * @param dimensions the rank of all functions of those wires, on the two trails together
   */
  Scrambler(
      List<Trail> trails, int beside, int matched, long[] goal, int dimensions, Random random) {
    this.trails = trails;
    this.beside = Flip.wiresOf(beside);
    this.matched = matched;
    this.unmatched = beside & ~matched;
    this.goal = goal;
    this.dimensions = dimensions;
    this.random = random;
    this.span = new Span(goal.length);
    for (Trail trail : trails) {
      span.add(Step.parity(trail.wires(), 0));
      for (int wire : this.beside) {
        addProducts(trail, wire);
      }
    }
  }

  /** Returns the rank of the products along the trails. */
  int rank() {
    return span.rank();
  }

  /**
   * Returns whether the goal was reached.
   *
   * @param detour how many undone steps to start with; they reach what kept steps never can
   */
  boolean run(int detour, int mostToffolis) {
    int all = matched | unmatched;
    Trail first = trails.get(0);
    for (int i = 0; i < detour && !span.contains(goal); i++) {
      addTemporary(first, best(List.of(first), all, all).step);
    }
    first.undoTemporary();
    while (!span.contains(goal) && toffolis() < mostToffolis && addKept()) {}
    for (int stalled = 0; !span.contains(goal); ) {
      if (stalled > PATIENCE || toffolis() >= mostToffolis) {
        return false;
      }
      Option left = best(trails.subList(0, 1), all, all);
      Option right = best(trails.subList(1, 2), all, all);
      boolean useRight = right.gain > left.gain;
      addTemporary(trails.get(useRight ? 1 : 0), useRight ? right.step : left.step);
      stalled = Math.max(left.gain, right.gain) == 0 ? stalled + 1 : 0;
    }
    trails.forEach(Trail::undoTemporary);
    return true;
  }

  /** Adds a step that need not be undone: on an unmatched wire, or on both trails alike. */
  private boolean addKept() {
    List<Trail> where = List.of();
    Step chosen = null;
    double bestRate = LEAST_KEPT_GAIN;
    int start = random.nextInt(2);
    for (List<Trail> some :
        List.of(trails.subList(start, start + 1), trails.subList(1 - start, 2 - start), trails)) {
      boolean shared = some.size() == 2;
      if (shared ? Integer.bitCount(matched) >= 3 : unmatched != 0) {
        Option option =
            shared ? best(some, matched, matched) : best(some, unmatched, matched | unmatched);
        double rate = (double) option.gain / some.size();
        if (rate > bestRate || (rate == bestRate && (chosen == null || shared))) {
          where = some;
          chosen = option.step;
          bestRate = rate;
        }
      }
    }
    if (chosen == null) {
      return false;
    }
    for (Trail trail : where) {
      trail.add(chosen);
      addProducts(trail, chosen.target());
    }
    return true;
  }

  private void addTemporary(Trail trail, Step step) {
    trail.addTemporary(step);
    addProducts(trail, step.target());
  }

  private int toffolis() {
    return trails.get(0).toffolis() + trails.get(1).toffolis();
  }

  private void addProducts(Trail trail, int wire) {
    for (int other : beside) {
      span.add(Span.and(trail.wires()[wire], trail.wires()[other]));
    }
  }

  /** Samples steps. Adding a b to a wire brings in the products a b c, for each other wire c. */
  private Option best(List<Trail> some, int targets, int controls) {
    long[][][][] cubes = new long[some.size()][][][];
    for (int side = 0; side < cubes.length; side++) {
      cubes[side] = cubes(some.get(side).wires());
    }
    long goalPrint = span.fingerprint(goal);
    int[] targetWires = Flip.wiresOf(targets);
    int samples = dimensions - span.rank() <= ENDGAME_DIMENSIONS ? ENDGAME_SAMPLES : SAMPLES;
    long[] prints = new long[cubes.length * beside.length];
    Option best = null;
    for (int i = 0; best == null || (i < samples && best.gain != Integer.MAX_VALUE); i++) {
      int target = targetWires[random.nextInt(targetWires.length)];
      int usable = controls & ~(1 << target);
      // Early samples have short parities, which cost fewer CNOTs; only a better gain beats them.
      Step step = new Step(target, mask(usable, i < SAMPLES / 2), mask(usable, i < SAMPLES / 2));
      if (step.needsToffoli()) {
        int gain = Span.gain(prints, fill(prints, cubes, step), goalPrint);
        if (best == null || gain > best.gain) {
          best = new Option(step, gain);
        }
      }
    }
    return best;
  }

  private int mask(int usable, boolean sparse) {
    int mask;
    do {
      mask = usable & random.nextInt() & (sparse ? random.nextInt() : -1);
    } while (mask == 0);
    return mask;
  }

  private int fill(long[] prints, long[][][][] cubes, Step step) {
    int count = 0;
    for (long[][][] cube : cubes) {
      Arrays.fill(prints, count, count + beside.length, 0);
      for (int a = step.first(); a != 0; a &= a - 1) {
        for (int b = step.second(); b != 0; b &= b - 1) {
          long[] row = cube[Integer.numberOfTrailingZeros(a)][Integer.numberOfTrailingZeros(b)];
          for (int k = 0; k < beside.length; k++) {
            prints[count + k] ^= beside[k] == step.target() ? 0 : row[beside[k]];
          }
        }
      }
      count += beside.length;
    }
    return count;
  }

  /** Fingerprints the products of three wires; those of two are in the span already. */
  private long[][][] cubes(long[][] wires) {
    long[][][] cube = new long[wires.length][wires.length][wires.length];
    for (int i = 0; i < beside.length; i++) {
      for (int j = 0; j < i; j++) {
        long[] pair = Span.and(wires[beside[i]], wires[beside[j]]);
        for (int k = 0; k < j; k++) {
          int a = beside[i];
          int b = beside[j];
          int c = beside[k];
          long print = span.fingerprint(Span.and(pair, wires[c]));
          cube[a][b][c] = print;
          cube[a][c][b] = print;
          cube[b][a][c] = print;
          cube[b][c][a] = print;
          cube[c][a][b] = print;
          cube[c][b][a] = print;
        }
      }
    }
    return cube;
  }
}
