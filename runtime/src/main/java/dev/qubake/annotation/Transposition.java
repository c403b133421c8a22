package dev.qubake.annotation;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Compiles a static constant into a circuit that exchanges two basis states and fixes all others.
 *
 * <p>The constant is a string such as {@code "0110 <-> 1011"}, with several pairs separated by
 * commas and applied in the order written, or an {@code int[]} or {@code long[]} of two states.
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.FIELD)
public @interface Transposition {
  /** {@return the width of a constant's states; by default, the width that the constant shows} */
  int qubits() default 0;
}
