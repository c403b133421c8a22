package dev.qubake.annotation;

import dev.qubake.construct.Cost;
import dev.qubake.construct.GateSet;
import dev.qubake.construct.Settings;
import dev.qubake.construct.Strategy;
import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Steers synthesis for a member, or for all members of a type or package. For each element, the
 * nearest value that is written out wins.
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target({ElementType.FIELD, ElementType.METHOD, ElementType.TYPE, ElementType.PACKAGE})
public @interface Synthesis {
  /** {@return the construction to use} */
  Strategy strategy() default Strategy.AUTO;

  /** {@return the gates allowed} */
  GateSet gates() default GateSet.TOFFOLI;

  /** {@return the most clean ancillas} */
  int ancillas() default Settings.NO_CAP;

  /** {@return the most borrowed ancillas} */
  int borrowed() default 0;

  /** {@return the figure to minimise first} */
  Cost minimize() default Cost.TOFFOLI;
}
