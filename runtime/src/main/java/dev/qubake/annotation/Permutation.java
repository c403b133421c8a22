package dev.qubake.annotation;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Compiles a static constant or method into a circuit that permutes basis states in place.
 *
 * <p>A constant is a string of comma-separated cycles such as {@code "001 -> 010 -> 100"}, or a
 * table whose element x is the image of x. A method maps a state to its image.
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target({ElementType.FIELD, ElementType.METHOD})
public @interface Permutation {
  /** {@return the width of a constant's states; by default, the width that the constant shows} */
  int qubits() default 0;

  /**
   * {@return the name of the method that undoes this one; needed where it is too wide to tabulate}
   */
  String inverse() default "";
}
