package dev.qubake.processor.read.source;

import dev.qubake.processor.bytecode.Program;
import dev.qubake.processor.model.MemberRef;
import dev.qubake.processor.model.Refusal;

/** What became of the attempt to get one member's code. */
public sealed interface Loaded {
  /** The code can be run. No other member shares the program. */
  record Ready(Program program, MemberRef member) implements Loaded {
    /** Returns the same code in a world of its own, for one job on one thread. */
    public Ready fresh() {
      return new Ready(program.fresh(), member);
    }
  }

  /** The code cannot be had; report the refusal on the member. */
  record Refused(Refusal refusal) implements Loaded {}

  /**
   * The code has a compile error, which javac is expected to report itself.
   *
   * @param unresolved whether a name was not found, so that a later round may mend it
   * @param refusal what to say if javac reports nothing
   * @param topLevelClass the qualified name of the class that holds the error
   * @param inBody whether javac can find the error only once it gets as far as reading bodies
   */
  record Broken(boolean unresolved, Refusal refusal, String topLevelClass, boolean inBody)
      implements Loaded {}
}
