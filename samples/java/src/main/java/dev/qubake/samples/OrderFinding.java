package dev.qubake.samples;

import dev.qubake.annotation.Bits;
import dev.qubake.annotation.Permutation;
import dev.qubake.circuit.Circuit;
import dev.qubake.circuit.CircuitBuilder;
import dev.qubake.circuit.Register;
import dev.qubake.construct.Fourier;
import dev.qubake.simulate.BasisState;
import dev.qubake.simulate.Simulator;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Shor's algorithm for 15 and 21, with multiplication mod N written as plain methods. */
public final class OrderFinding {
  private static final int SHOTS = 20;

  private final int modulus;
  private final int base;
  private final Map<Integer, Circuit> multipliers;

  /** There is a multiplier for each of base, base^2, base^4 and so on, other than 1. */
  private OrderFinding(int modulus, int base, Map<Integer, Circuit> multipliers) {
    this.modulus = modulus;
    this.base = base;
    this.multipliers = multipliers;
  }

  static OrderFinding of7Mod15() {
    return new OrderFinding(
        15,
        7,
        Map.of(7, OrderFindingCircuits.times7Mod15(), 4, OrderFindingCircuits.times4Mod15()));
  }

  static OrderFinding of2Mod21() {
    return new OrderFinding(
        21,
        2,
        Map.of(
            2, OrderFindingCircuits.times2Mod21(),
            4, OrderFindingCircuits.times4Mod21(),
            16, OrderFindingCircuits.times16Mod21()));
  }

  @Permutation
  static @Bits(4) int times7Mod15(@Bits(4) int x) {
    return multiply(7, x, 15);
  }

  @Permutation
  static @Bits(4) int times4Mod15(@Bits(4) int x) {
    return multiply(4, x, 15);
  }

  @Permutation
  static @Bits(5) int times2Mod21(@Bits(5) int x) {
    return multiply(2, x, 21);
  }

  @Permutation
  static @Bits(5) int times4Mod21(@Bits(5) int x) {
    return multiply(4, x, 21);
  }

  @Permutation
  static @Bits(5) int times16Mod21(@Bits(5) int x) {
    return multiply(16, x, 21);
  }

  /** States from the modulus up stay where they are, which makes this a permutation. */
  private static int multiply(int factor, int x, int modulus) {
    return x < modulus ? factor * x % modulus : x;
  }

  /** Returns phase estimation: the register "phase" ends near a multiple of its range / order. */
  Circuit circuit() {
    CircuitBuilder builder = Circuit.builder();
    Register phase = builder.register("phase", 2 * width());
    Register value = builder.register("value", width());
    builder.h(phase).x(value.qubit(0));
    int power = base;
    for (int bit = 0; bit < phase.size() && power != 1; bit++) {
      Circuit multiplier = Objects.requireNonNull(multipliers.get(power));
      builder.controlled(new int[] {phase.qubit(bit)}, b -> b.apply(multiplier, value));
      power = power * power % modulus;
    }
    return builder.apply(Fourier.transform(phase.size()).inverse(), phase).build();
  }

  /** Returns the least r with base^r = 1 that the continued fraction of a measured phase gives. */
  int order(long seed) {
    int order = modulus;
    for (BasisState shot : Simulator.of(circuit()).seed(seed).sample(SHOTS).shots()) {
      int guess = denominator(shot.get("phase"), 1L << (2 * width()));
      order = power(guess) == 1 ? Math.min(order, guess) : order;
    }
    if (order == modulus) {
      throw new IllegalStateException("No shot gave the order. Try another seed.");
    }
    return order;
  }

  /** Returns two factors: for an even order r, base^(r/2) is a square root of 1. */
  List<Integer> factors(long seed) {
    BigInteger root = BigInteger.valueOf(power(order(seed) / 2));
    int factor = root.subtract(BigInteger.ONE).gcd(BigInteger.valueOf(modulus)).intValue();
    return List.of(factor, modulus / factor);
  }

  /** Returns the last denominator below the modulus among a fraction's convergents. */
  private int denominator(long numerator, long range) {
    long earlier = 0;
    long last = 1;
    long dividend = range;
    long divisor = numerator;
    while (divisor != 0 && dividend / divisor * last + earlier < modulus) {
      long next = dividend / divisor * last + earlier;
      earlier = last;
      last = next;
      long remainder = dividend % divisor;
      dividend = divisor;
      divisor = remainder;
    }
    return (int) last;
  }

  private int power(int exponent) {
    return BigInteger.valueOf(base).pow(exponent).mod(BigInteger.valueOf(modulus)).intValue();
  }

  private int width() {
    return BigInteger.valueOf(modulus).bitLength();
  }

  public static void main(String[] args) {
    for (OrderFinding problem : List.of(of7Mod15(), of2Mod21())) {
      System.out.println(problem.modulus + " has the factors " + problem.factors(1));
    }
  }
}
