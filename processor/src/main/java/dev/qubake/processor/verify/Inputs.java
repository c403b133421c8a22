package dev.qubake.processor.verify;

import dev.qubake.processor.model.Port;
import dev.qubake.processor.spec.Specification;
import dev.qubake.processor.spec.Swap;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.SortedMap;
import java.util.StringJoiner;

/**
 * Distinct inputs to try where all are too many. The most telling come first, so that a circuit
 * that can afford only some runs a prefix.
 */
final class Inputs {
  /** Listing the rows of a denser table adds nothing to random ones. */
  private static final int MOST_POINTS = 1 << 18;

  private static final int MOST_PROBED = 1024;
  private static final int SOLVED_WITH_NEIGHBOURS = 4;

  /** Inputs of one origin, which end at a position. */
  private record Group(String name, int end, boolean complete) {}

  private final Specification spec;
  private final int bits;
  private final int capacity;
  private final Random random = new Random(1);
  private final Set<BigInteger> chosen = new LinkedHashSet<>();
  private final List<Group> groups = new ArrayList<>();
  private boolean overflowed;

  /**
   * Chooses inputs.
   *
   * @param solved inputs that the solver found, the most telling first
   * @param randoms how many random inputs to add
   */
  Inputs(Specification spec, List<BigInteger> solved, int randoms, int capacity) {
    this.spec = spec;
    this.bits = spec.signature().inputBits();
    this.capacity = capacity;
    List<BigInteger> centres = listed();
    addAll(centres);
    end("listed points");
    addAll(solved);
    end("values found by SAT");
    // The circuit may have been built from this list, with gates of its own for each input.
    Specification few = solved.isEmpty() ? null : spec.asFewPoints();
    if (few != null) {
      centres.addAll(Objects.requireNonNull(few.points()).keySet());
      addAll(centres);
    }
    end("the other points that the logic shows");
    centres.addAll(solved.subList(0, Math.min(solved.size(), SOLVED_WITH_NEIGHBOURS)));
    addEdges();
    end("edge values");
    addRandom(centres, Math.min(randoms, capacity / 4));
    end("seeded random values");
    addProbes();
    end("values from the code's constants");
    // In rounds, so that a prefix has neighbours of every centre and in every direction.
    for (int round = 0; round < bits && !overflowed; round++) {
      for (int i = 0; i < centres.size(); i++) {
        add(centres.get(i).flipBit((round + i) % bits));
      }
    }
    end(solved.isEmpty() ? "neighbours of listed points" : "neighbours of those found by SAT");
  }

  static BigInteger lowBits(BigInteger value, int bits) {
    return value.and(BigInteger.ONE.shiftLeft(bits).subtract(BigInteger.ONE));
  }

  List<BigInteger> list() {
    return new ArrayList<>(chosen);
  }

  /** Returns text such as "70 inputs (all listed points, edge values)" for the first inputs. */
  String describe(int most) {
    int count = Math.min(most, chosen.size());
    StringJoiner parts = new StringJoiner(", ", " inputs (", ")");
    int start = 0;
    for (Group group : groups) {
      if (start < Math.min(count, group.end())) {
        boolean whole = group.complete() && group.end() <= count;
        parts.add(whole ? group.name() : "some ".concat(group.name()));
      }
      start = group.end();
    }
    return Integer.toString(count).concat(parts.toString());
  }

  private List<BigInteger> listed() {
    List<BigInteger> listed = new ArrayList<>();
    SortedMap<BigInteger, BigInteger> points =
        spec.pointCount() <= MOST_POINTS || spec.table() == null ? spec.points() : null;
    if (points != null) {
      listed.addAll(points.keySet());
      List<Swap> swaps = spec.swaps();
      // Swaps that undo each other move no point, but may still have gates.
      for (Swap swap : swaps == null ? List.<Swap>of() : swaps) {
        for (BigInteger state : List.of(swap.a(), swap.b())) {
          if (!points.containsKey(state)) {
            listed.add(state);
          }
        }
      }
    }
    Collections.shuffle(listed, random);
    return listed;
  }

  private void addEdges() {
    List<Port> ports = spec.signature().parameters();
    // Every pair of edges in the first two parameters; later ones repeat those.
    for (int first = 0; first < 5; first++) {
      for (int second = 0; second < (ports.size() > 1 ? 5 : 1); second++) {
        BigInteger input = BigInteger.ZERO;
        for (int i = ports.size() - 1; i >= 0; i--) {
          Port port = ports.get(i);
          BigInteger edge = edge(i % 2 == 0 ? first : second, port.bits());
          input = input.shiftLeft(port.width()).or(filled(port, edge));
        }
        add(input);
      }
    }
  }

  private static BigInteger edge(int which, int bits) {
    BigInteger top = BigInteger.ONE.shiftLeft(bits - 1);
    return switch (which) {
      case 3 -> top;
      case 4 -> top.subtract(BigInteger.ONE);
      default -> BigInteger.valueOf(which - 1);
    };
  }

  /** Tries each constant and its two neighbours in every parameter, alone and in all at once. */
  private void addProbes() {
    int end = chosen.size() + MOST_PROBED;
    for (int step : new int[] {0, -1, 1}) {
      for (BigInteger probe : spec.probes()) {
        if (chosen.size() >= end) {
          overflowed = true;
          return;
        }
        BigInteger everywhere = BigInteger.ZERO;
        int offset = 0;
        for (Port port : spec.signature().parameters()) {
          BigInteger here = filled(port, probe.add(BigInteger.valueOf(step))).shiftLeft(offset);
          BigInteger mask = filled(port, BigInteger.ONE.negate()).shiftLeft(offset);
          add(new BigInteger(bits, random).andNot(mask).or(here));
          everywhere = everywhere.or(here);
          offset += port.width();
        }
        add(everywhere);
        add(lowBits(probe, bits));
      }
    }
  }

  /** Half are uniform. The rest differ from a centre, 0 or all ones in a few bits or in one run. */
  private void addRandom(List<BigInteger> centres, int count) {
    for (int i = 0; i < count; i++) {
      BigInteger noise = new BigInteger(bits, random);
      if (i % 2 == 0 || bits == 0) {
        add(noise);
        continue;
      }
      int from = random.nextInt(bits);
      if (i % 4 == 1) {
        noise = lowBits(noise, 1 + random.nextInt(bits - from)).shiftLeft(from);
      } else {
        noise = BigInteger.ZERO.setBit(from).setBit(random.nextInt(bits));
      }
      if (centres.isEmpty()) {
        add(random.nextBoolean() ? noise : lowBits(noise.not(), bits));
      } else {
        add(centres.get(random.nextInt(centres.size())).xor(noise));
      }
    }
  }

  private static BigInteger filled(Port port, BigInteger element) {
    BigInteger all = lowBits(element, port.bits());
    for (int done = port.bits(); done < port.width(); done *= 2) {
      all = all.or(all.shiftLeft(done));
    }
    return lowBits(all, port.width());
  }

  private void addAll(List<BigInteger> inputs) {
    for (BigInteger input : inputs) {
      add(input);
    }
  }

  private void add(BigInteger input) {
    if (chosen.size() < capacity) {
      chosen.add(input);
    } else {
      overflowed = true;
    }
  }

  private void end(String name) {
    groups.add(new Group(name, chosen.size(), !overflowed));
    overflowed = false;
  }
}
