package dev.qubake.samples.benchmarks.speed;

import dev.qubake.circuit.Circuit;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;

/**
 * Reaches the classes of "src/inputs". The scripts compile those with the processor under
 * measurement, after this module is built.
 */
final class Inputs {
  private Inputs() {}

  static Circuit circuit(String generated, String accessor) throws ReflectiveOperationException {
    Method method = Class.forName(generated).getMethod(accessor);
    return (Circuit) method.invoke(null);
  }

  /** Returns the one argument for which a predicate of "Oracles" is true, by running it. */
  static int key(String predicate, int bits) throws ReflectiveOperationException {
    Method method = Class.forName("Oracles").getDeclaredMethod(predicate, int.class);
    method.setAccessible(true);
    List<Integer> keys = new ArrayList<>();
    for (int x = 0; x < 1 << bits; x++) {
      if ((boolean) method.invoke(null, x)) {
        keys.add(x);
      }
    }
    if (keys.size() != 1) {
      throw new IllegalStateException(predicate + " marks " + keys.size() + " states, not one.");
    }
    return keys.get(0);
  }
}
