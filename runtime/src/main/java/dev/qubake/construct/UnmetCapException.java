package dev.qubake.construct;

/** Thrown where a circuit needs more ancillas than the settings allow. */
public final class UnmetCapException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  /** The smallest cap that works. */
  private final int ancillas;

  UnmetCapException(String why, int ancillas, String otherRemedies) {
    super(why + " Use ancillas = " + ancillas + otherRemedies + ".");
    this.ancillas = ancillas;
  }

  /** {@return the smallest {@link Settings#ancillas} that works with the other settings} */
  public int ancillas() {
    return ancillas;
  }
}
