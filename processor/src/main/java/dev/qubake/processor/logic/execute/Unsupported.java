package dev.qubake.processor.logic.execute;

/** The running state met something that has no logic. It is refused if an input can reach it. */
final class Unsupported extends RuntimeException {
  /** The one construct inside the JDK that is worth naming, since the input plays no part. */
  static final String UNORDERED =
      "Going through Set.of or Map.of, whose order changes from run to run,";

  private static final long serialVersionUID = 1;

  private final String construct;

  /** The construct is a noun phrase that can start a sentence. */
  Unsupported(String construct) {
    super(construct, null, false, false);
    this.construct = construct;
  }

  String construct() {
    return construct;
  }
}
