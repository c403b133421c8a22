package dev.qubake.annotation;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Narrows a parameter, a method's result or an array's elements to the range 0 to 2^n - 1. A result
 * outside that range is a compile error.
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target({ElementType.PARAMETER, ElementType.METHOD})
public @interface Bits {
  /** {@return n, the number of qubits} */
  int value();
}
