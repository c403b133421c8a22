package dev.qubake.processor.bytecode.guard;

import dev.qubake.processor.bytecode.purity.Impurity;
import dev.qubake.processor.model.Limit;
import org.jspecify.annotations.Nullable;

/** Ends a run that passed a limit or met an impurity. The user's handlers never see it. */
final class Stop extends Error {
  private static final long serialVersionUID = 1;

  final @Nullable Limit limit;
  final transient @Nullable Impurity impurity;

  Stop(Limit limit) {
    this.limit = limit;
    this.impurity = null;
  }

  Stop(Impurity impurity) {
    this.limit = null;
    this.impurity = impurity;
  }
}
