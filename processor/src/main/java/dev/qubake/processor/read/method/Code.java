package dev.qubake.processor.read.method;

import dev.qubake.processor.model.Evaluator;
import dev.qubake.processor.model.Limit;
import dev.qubake.processor.model.Limits;
import dev.qubake.processor.model.Refusal;
import dev.qubake.processor.model.Signature;
import dev.qubake.processor.model.Tag;
import dev.qubake.processor.model.TruthTable;
import dev.qubake.processor.read.source.Loaded;

/** A loaded method with its layout, and the three ways to run it. */
record Code(Loaded.Ready loaded, Signature signature) {
  String name() {
    return loaded.member().name();
  }

  TruthTable tabulate() {
    return loaded.program().tabulate(loaded.member(), signature);
  }

  Evaluator evaluator() {
    return loaded.program().evaluator(loaded.member(), signature);
  }

  @SuppressWarnings("DoNotCallSuggester") // Callers fall back on the refusal.
  Execution execute(Limits limits) {
    throw new Refusal(
        Tag.UNSUPPORTED,
        name()
            + " has more than "
            + limits.get(Limit.TABLE_BITS)
            + " input bits. Narrow it with @Bits.");
  }
}
