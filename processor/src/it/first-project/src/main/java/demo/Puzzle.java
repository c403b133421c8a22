package demo;

import dev.qubake.annotation.Bits;
import dev.qubake.annotation.Oracle;
import dev.qubake.annotation.Transposition;
import dev.qubake.circuit.Circuit;
import dev.qubake.export.OpenQasm;
import dev.qubake.simulate.Simulator;
import java.math.BigInteger;

/** A new user's first class. It fails if a circuit is wrong. */
public final class Puzzle {
  @Transposition private static final String SWAP_ENDS = "0110 <-> 1011";

  private Puzzle() {}

  @Oracle
  private static boolean isPrime(@Bits(6) int x) {
    for (int divisor = 2; divisor * divisor <= x; divisor++) {
      if (x % divisor == 0) {
        return false;
      }
    }
    return x > 1;
  }

  public static void main(String[] arguments) {
    Circuit swap = PuzzleCircuits.swapEnds();
    Circuit prime = PuzzleCircuits.isPrime();
    System.out.println(swap.costs());
    System.out.println(prime.costs());
    if (Simulator.of(swap).with("q", 0b0110).evaluate().get("q") != 0b1011) {
      throw new AssertionError(SWAP_ENDS);
    }
    for (int x = 0; x < 64; x++) {
      boolean marked = Simulator.of(prime).with("x", x).evaluate().get("result") == 1;
      if (marked != BigInteger.valueOf(x).isProbablePrime(50)) {
        throw new AssertionError(x);
      }
    }
    System.out.println(OpenQasm.v2(swap));
    System.out.println(OpenQasm.v3(prime));
  }
}
