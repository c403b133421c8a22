package app;

import dev.qubake.annotation.Oracle;
import keys.Keys;

public class Lock {
  @Oracle
  static int code(int x) {
    return Offset.add(x) + Keys.key();
  }
}
