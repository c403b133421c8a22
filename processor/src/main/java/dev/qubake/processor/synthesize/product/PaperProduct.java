package dev.qubake.processor.synthesize.product;

import dev.qubake.circuit.Circuit;
import dev.qubake.circuit.CircuitBuilder;
import dev.qubake.construct.Settings;
import dev.qubake.construct.Strategy;
import dev.qubake.construct.Transpositions;
import dev.qubake.processor.model.Limit;
import dev.qubake.processor.model.Limits;
import dev.qubake.processor.spec.Specification;
import dev.qubake.processor.spec.Swap;
import dev.qubake.processor.synthesize.candidate.Bounds;
import dev.qubake.processor.synthesize.candidate.Candidate;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;

/** Any member as the paper's product of transpositions, built by one of its three strategies. */
final class PaperProduct {
  private static final String REMEDY = "Use Strategy.AUTO, or narrow the member with @Bits";

  private final Specification spec;
  private final Settings settings;
  private final Limits limits;

  PaperProduct(Specification spec, Settings settings, Limits limits) {
    this.spec = spec;
    this.settings = settings;
    this.limits = limits;
  }

  Candidate candidate() {
    String name =
        switch (settings.strategy()) {
          case HADAMARD_TWO_ANCILLAS -> "Theorem 3 (a)";
          case HADAMARD_LADDER -> "Theorem 3 (b)";
          default -> "Gray code";
        };
    return new Candidate(name, Bounds.UNKNOWN, this::build);
  }

  private Circuit build() {
    int points = spec.pointCount();
    if (points < 0) {
      throw limits.exceeded(
          Limit.TABLE_BITS,
          "%s needs the function's value on every input, and there are %s input bits"
              .formatted(settings.strategy(), spec.signature().inputBits()),
          REMEDY);
    }
    // A first look, before the points are listed: a transposition covers at most two.
    checkSize(BigInteger.valueOf(points / 2));
    SortedMap<BigInteger, BigInteger> values = TranspositionProducts.points(spec);
    return switch (spec.kind()) {
      case PERMUTATION -> TranspositionProducts.product(spec, permutation(values), settings);
      case ORACLE -> TranspositionProducts.product(spec, oracle(values), settings);
      case PHASE_ORACLE -> phaseOracle(values);
    };
  }

  /** Takes written swaps as they are; a cycle exchanges its first state with each other in turn. */
  private List<List<BigInteger>> permutation(SortedMap<BigInteger, BigInteger> moved) {
    List<Swap> written = spec.swaps();
    List<List<BigInteger>> pairs = new ArrayList<>();
    for (List<BigInteger> cycle : written == null ? Cycles.of(moved) : Cycles.of(written)) {
      cycle.stream().skip(1).forEach(state -> pairs.add(List.of(cycle.get(0), state)));
    }
    checkSize(
        BigInteger.valueOf(pairs.stream().mapToLong(p -> steps(p.get(0).xor(p.get(1)))).sum()));
    return pairs;
  }

  /** Takes each unordered pair {y, y xor f(x)} once. Taken for every y, they would cancel. */
  private List<List<BigInteger>> oracle(SortedMap<BigInteger, BigInteger> values) {
    int inputBits = spec.signature().inputBits();
    int outputBits = spec.signature().outputBits();
    long steps = values.values().stream().mapToLong(this::steps).sum();
    checkSize(BigInteger.valueOf(steps).shiftLeft(outputBits - 1));
    List<List<BigInteger>> pairs = new ArrayList<>();
    for (Map.Entry<BigInteger, BigInteger> point : values.entrySet()) {
      BigInteger difference = point.getValue().shiftLeft(inputBits);
      for (long y = 0; y < 1L << outputBits; y++) {
        BigInteger state = BigInteger.valueOf(y).shiftLeft(inputBits).or(point.getKey());
        if (!state.testBit(difference.getLowestSetBit())) {
          pairs.add(List.of(state, state.xor(difference)));
        }
      }
    }
    return pairs;
  }

  /**
   * Between Hadamards on bit 0, exchanging the two states that differ only there negates the odd
   * one. An X on either side does the same for the even one.
   */
  private Circuit phaseOracle(SortedMap<BigInteger, BigInteger> marked) {
    checkSize(BigInteger.valueOf(marked.size()));
    CircuitBuilder out = spec.declare(Circuit.builder());
    for (boolean odd : new boolean[] {true, false}) {
      List<List<BigInteger>> pairs =
          marked.keySet().stream()
              .filter(x -> x.testBit(0) == odd)
              .map(x -> List.of(x, x.flipBit(0)))
              .toList();
      if (!pairs.isEmpty()) {
        Circuit product = Transpositions.cycles(spec.width(), pairs, settings);
        out.within(
            b -> (odd ? b : b.x(0)).h(0),
            b -> b.apply(product, TranspositionProducts.qubits(spec)));
      }
    }
    return out.build();
  }

  /** Returns the price of a transposition, in transpositions of neighbouring states. */
  private long steps(BigInteger difference) {
    return settings.strategy() == Strategy.GRAY_CODE ? 2L * difference.bitCount() - 1 : 1;
  }

  /** Refuses a product of this many steps if the cheapest of them would pass the limit. */
  private void checkSize(BigInteger steps) {
    if (steps.signum() == 0) {
      return;
    }
    BigInteger ones = BigInteger.ONE.shiftLeft(spec.width()).subtract(BigInteger.ONE);
    Circuit cheapest = Transpositions.of(spec.width(), ones, ones.clearBit(0), settings);
    BigInteger gates = steps.multiply(BigInteger.valueOf(cheapest.gates().size()));
    if (gates.compareTo(BigInteger.valueOf(limits.get(Limit.GATES))) > 0) {
      String size =
          gates.bitLength() < Long.SIZE ? gates.toString() : "2^" + (gates.bitLength() - 1);
      throw limits.exceeded(
          Limit.GATES,
          "As a product of transpositions by %s, the circuit takes about %s gates or more"
              .formatted(settings.strategy(), size),
          REMEDY);
    }
  }
}
