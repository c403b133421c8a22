package dev.qubake.processor.model;

/** Why a member cannot be compiled. It becomes a compile error on that member. */
public final class Refusal extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final Tag tag;

  /** The message names the cause, then the remedy, in whole sentences. */
  public Refusal(Tag tag, String message) {
    super(message, null, false, false);
    this.tag = tag;
  }

  public Tag tag() {
    return tag;
  }

  /** Returns the text to show the user. */
  public String diagnostic() {
    return tag.label() + " " + getMessage();
  }
}
