package cases;

/** A Java helper of a Kotlin function, which javac compiles only after kapt has run. */
public final class Tens {
  private Tens() {}

  public static int value() {
    return 10;
  }
}
