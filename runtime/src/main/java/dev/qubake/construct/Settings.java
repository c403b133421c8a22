package dev.qubake.construct;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The elements of {@code @Synthesis} as an immutable value, for constructions at run time. */
public final class Settings {
  /** The value of {@link #ancillas} that allows any number. */
  public static final int NO_CAP = Integer.MAX_VALUE;

  /** {@code AUTO}, the Toffoli gate set, any clean ancillas, none borrowed, fewest Toffolis. */
  public static final Settings DEFAULT =
      new Settings(Strategy.AUTO, GateSet.TOFFOLI, NO_CAP, 0, Cost.TOFFOLI);

  private final Strategy strategy;
  private final GateSet gates;
  private final int ancillas;
  private final int borrowed;
  private final Cost minimize;

  private Settings(Strategy strategy, GateSet gates, int ancillas, int borrowed, Cost minimize) {
    if (ancillas < 0 || borrowed < 0) {
      throw new IllegalArgumentException(
          "A cap of " + Math.min(ancillas, borrowed) + " ancillas is negative. Use 0 or more.");
    }
    this.strategy = Objects.requireNonNull(strategy);
    this.gates = Objects.requireNonNull(gates);
    this.ancillas = ancillas;
    this.borrowed = borrowed;
    this.minimize = Objects.requireNonNull(minimize);
  }

  /** {@return the construction to use} */
  public Strategy strategy() {
    return strategy;
  }

  /**
   * {@return these settings with another {@link #strategy}}
   *
   * @param strategy the construction to use
   */
  public Settings withStrategy(Strategy strategy) {
    return new Settings(strategy, gates, ancillas, borrowed, minimize);
  }

  /** {@return the gates allowed} */
  public GateSet gates() {
    return gates;
  }

  /**
   * {@return these settings with another {@link #gates}}
   *
   * @param gates the gates allowed
   */
  public Settings withGates(GateSet gates) {
    return new Settings(strategy, gates, ancillas, borrowed, minimize);
  }

  /** {@return the most clean ancillas} */
  public int ancillas() {
    return ancillas;
  }

  /**
   * {@return these settings with another {@link #ancillas}}
   *
   * @param ancillas the most clean ancillas
   */
  public Settings withAncillas(int ancillas) {
    return new Settings(strategy, gates, ancillas, borrowed, minimize);
  }

  /** {@return the most borrowed ancillas} */
  public int borrowed() {
    return borrowed;
  }

  /**
   * {@return these settings with another {@link #borrowed}}
   *
   * @param borrowed the most borrowed ancillas
   */
  public Settings withBorrowed(int borrowed) {
    return new Settings(strategy, gates, ancillas, borrowed, minimize);
  }

  /** {@return the figure to minimise first} */
  public Cost minimize() {
    return minimize;
  }

  /**
   * {@return these settings with another {@link #minimize}}
   *
   * @param minimize the figure to minimise first
   */
  public Settings withMinimize(Cost minimize) {
    return new Settings(strategy, gates, ancillas, borrowed, minimize);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Settings that
        && strategy == that.strategy
        && gates == that.gates
        && ancillas == that.ancillas
        && borrowed == that.borrowed
        && minimize == that.minimize;
  }

  @Override
  public int hashCode() {
    return Objects.hash(strategy, gates, ancillas, borrowed, minimize);
  }

  @Override
  public String toString() {
    return "strategy = %s, gates = %s, ancillas = %s, borrowed = %s, minimize = %s"
        .formatted(strategy, gates, ancillas == NO_CAP ? "no cap" : ancillas, borrowed, minimize);
  }
}
