package dev.qubake.annotation;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Compiles a static boolean method f into the circuit that negates |x&gt; where f(x) is true. On a
 * constant array of states, f tells whether x is one of them.
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target({ElementType.FIELD, ElementType.METHOD})
public @interface PhaseOracle {
  /** {@return the width of a constant's states; by default, the width that the constant shows} */
  int qubits() default 0;
}
