package dev.qubake.processor.read.method;

import dev.qubake.processor.logic.execute.Execution;
import dev.qubake.processor.logic.execute.SymbolicExecution;
import dev.qubake.processor.model.Evaluator;
import dev.qubake.processor.model.Limits;
import dev.qubake.processor.model.Signature;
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

  Execution execute(Limits limits) {
    return SymbolicExecution.run(loaded.program(), loaded.member(), signature, limits);
  }
}
