package dev.qubake.processor.synthesize.inplace;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/**
 * Finds few Toffolis onto one wire, placed along two trails, whose products add up to the goal.
 *
 * <p>A Toffoli with one parity fixed is linear in the other, so each offers a small subspace. They
 * are taken greedily by the dimensions they add, and linear algebra then gives the other parities.
 */
final class ProductCover {
  /** With this few dimensions left, trying every parity may well end the job. */
  private static final int ENDGAME_DIMENSIONS = 20;

  /** A place on a trail, and a parity there; parity 0 is the constant 1, which costs no Toffoli. */
  private static final class Offer {
    final int side;
    final int position;
    final int parity;

    /** At least the dimensions it adds, which only fall as the span grows. */
    int gain = Integer.MAX_VALUE;

    Offer(int side, int position, int parity) {
      this.side = side;
      this.position = position;
      this.parity = parity;
    }
  }

  private final List<Trail> trails;
  private final int target;
  private final int[] beside;
  private final long[] goal;
  private final Span span;
  private final List<Offer> places = new ArrayList<>();
  private final List<Offer> taken = new ArrayList<>();

  ProductCover(List<Trail> trails, int target, int beside, long[] goal) {
    this.trails = trails;
    this.target = target;
    this.beside = Flip.wiresOf(beside);
    this.goal = goal;
    this.span = new Span(goal.length);
    span.add(Step.parity(trails.get(0).wires(), 0));
    for (int side = 0; side < trails.size(); side++) {
      for (int position = 0; position < trails.get(side).states().size(); position++) {
        places.add(new Offer(side, position, 0));
      }
    }
    places.forEach(this::take);
  }

  /**
   * Returns the trails with the Toffolis in place.
   *
   * @param dimensions the rank of all products along the trails, which must span the goal
   */
  List<Trail> solve(int dimensions, Random random) {
    List<Offer> offers = new ArrayList<>();
    for (Offer place : places) {
      for (int wire : beside) {
        offers.add(new Offer(place.side, place.position, 1 << wire));
      }
    }
    Collections.shuffle(offers, random);
    while (!span.contains(goal)) {
      boolean endgame = dimensions - span.rank() <= ENDGAME_DIMENSIONS;
      take(endgame || taken.size() == places.size() ? bestOfAll() : bestOf(offers));
    }
    return withSolution();
  }

  private void take(Offer offer) {
    taken.add(offer);
    for (int wire : beside) {
      span.add(product(offer, wire));
    }
  }

  private long[][] wires(Offer offer) {
    return trails.get(offer.side).states().get(offer.position);
  }

  private long[] product(Offer offer, int wire) {
    return Span.and(Step.parity(wires(offer), offer.parity), wires(offer)[wire]);
  }

  private Offer bestOf(List<Offer> offers) {
    long goalPrint = span.fingerprint(goal);
    long[] prints = new long[beside.length];
    Offer best = offers.get(0);
    int bestGain = -1;
    for (Offer offer : offers) {
      if (Math.min(offer.gain, beside.length - 1) > bestGain) {
        for (int k = 0; k < prints.length; k++) {
          prints[k] = span.fingerprint(product(offer, beside[k]));
        }
        offer.gain = Span.gain(prints, prints.length, goalPrint);
        if (offer.gain > bestGain) {
          best = offer;
          bestGain = offer.gain;
        }
      }
    }
    return best;
  }

  private Offer bestOfAll() {
    long goalPrint = span.fingerprint(goal);
    Offer best = places.get(0);
    int bestGain = -1;
    long[] prints = new long[beside.length];
    for (Offer place : places) {
      long[][] wires = wires(place);
      long[][] pairs = new long[beside.length][beside.length];
      for (int i = 0; i < beside.length; i++) {
        for (int k = 0; k < i; k++) {
          pairs[i][k] = span.fingerprint(Span.and(wires[beside[i]], wires[beside[k]]));
          pairs[k][i] = pairs[i][k];
        }
      }
      long[] row = new long[beside.length];
      int parity = 0;
      for (int count = 1; count < 1 << beside.length; count++) {
        int changed = Integer.numberOfTrailingZeros(count); // Gray code order
        parity ^= 1 << beside[changed];
        for (int k = 0; k < row.length; k++) {
          row[k] ^= pairs[changed][k];
          prints[k] = row[k];
        }
        int gain = Span.gain(prints, prints.length, goalPrint);
        if (gain > bestGain) {
          best = new Offer(place.side, place.position, parity);
          bestGain = gain;
        }
      }
    }
    return best;
  }

  private List<Trail> withSolution() {
    int constant = taken.size() * beside.length;
    int words = goal.length + constant / Long.SIZE + 1;
    Span tracked = new Span(goal.length);
    tracked.add(marked(Step.parity(trails.get(0).wires(), 0), words, constant));
    for (int i = 0; i < constant; i++) {
      Offer offer = taken.get(i / beside.length);
      tracked.add(marked(product(offer, beside[i % beside.length]), words, i));
    }
    long[] used = tracked.reduce(Arrays.copyOf(goal, words));
    List<Trail> solved = new ArrayList<>();
    for (int side = 0; side < trails.size(); side++) {
      Trail source = trails.get(side);
      Trail trail = new Trail(source.states().get(0));
      for (int position = 0; position < source.states().size(); position++) {
        for (int i = 0; i < taken.size(); i++) {
          Offer offer = taken.get(i);
          int other = offer.side == side && offer.position == position ? otherParity(used, i) : 0;
          if (other != 0) {
            trail.add(new Step(target, offer.parity, other));
          }
        }
        if (position < source.steps().size()) {
          trail.add(source.steps().get(position));
        }
      }
      solved.add(trail);
    }
    if (isMarked(used, constant)) {
      solved.get(0).add(Step.linear(target, 0));
    }
    return solved;
  }

  private int otherParity(long[] used, int offer) {
    int parity = 0;
    for (int k = 0; k < beside.length; k++) {
      parity |= isMarked(used, offer * beside.length + k) ? 1 << beside[k] : 0;
    }
    return parity;
  }

  private long[] marked(long[] vector, int words, int mark) {
    long[] longer = Arrays.copyOf(vector, words);
    longer[goal.length + mark / Long.SIZE] = 1L << mark;
    return longer;
  }

  private boolean isMarked(long[] vector, int mark) {
    return ((vector[goal.length + mark / Long.SIZE] >>> mark) & 1) != 0;
  }
}
