package dev.qubake.processor.read;

import dev.qubake.construct.Settings;
import dev.qubake.processor.model.Signature;
import org.jspecify.annotations.Nullable;

/**
 * One circuit that the user asked for. It holds nothing of the compiler's, so any thread may use
 * it.
 *
 * @param title the member as the user would name it, such as {@code Puzzle.SWAP_ENDS}
 * @param accessor the name of the generated method
 */
public record Declaration(Role role, String title, String accessor, Settings settings, Body body) {

  /** What gives the function. */
  public sealed interface Body {}

  /**
   * A field.
   *
   * @param qubits the width given in the annotation, or 0
   * @param literal the value, if it is a compile-time constant
   */
  public record Constant(int qubits, @Nullable String literal) implements Body {}

  /**
   * A method. An array result whose length is not declared has length {@link #UNKNOWN_LENGTH}.
   *
   * @param inverse the layout of the method named as the inverse
   */
  public record Method(Signature signature, @Nullable Signature inverse) implements Body {
    public static final int UNKNOWN_LENGTH = 0;
  }
}
