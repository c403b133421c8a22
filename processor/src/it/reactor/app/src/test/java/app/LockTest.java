package app;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.qubake.annotation.Bits;
import dev.qubake.annotation.Oracle;
import dev.qubake.circuit.Circuit;
import dev.qubake.simulate.Simulator;
import org.junit.jupiter.api.Test;

class LockTest {
  @Oracle
  static int twice(@Bits(3) int x) {
    return 2 * Lock.code(x);
  }

  @Test
  void circuitsFollowTheirHelpers() {
    long expected = Long.getLong("expected");
    assertEquals(expected, atZero(LockCircuits.code()));
    assertEquals(2 * expected, atZero(LockTestCircuits.twice()));
  }

  private static long atZero(Circuit circuit) {
    return Simulator.of(circuit).evaluate().get("result");
  }
}
