package dev.qubake.annotation;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Compiles a static method f into the circuit that maps |x, y&gt; to |x, y xor f(x)&gt;. On a
 * constant array of states, f tells whether x is one of them.
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target({ElementType.FIELD, ElementType.METHOD})
public @interface Oracle {
  /** {@return the width of a constant's states; by default, the width that the constant shows} */
  int qubits() default 0;
}
