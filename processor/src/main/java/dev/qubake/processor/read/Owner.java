package dev.qubake.processor.read;

/**
 * What a generated class is named after.
 *
 * @param packageName empty for the default package
 * @param title the type as the user names it inside its package, such as {@code Outer.Inner}
 */
public record Owner(String packageName, String title, boolean isPublic, boolean isKotlin) {
  /** Returns the generated class's simple name. */
  public String className() {
    return title.replace('.', '_') + "Circuits";
  }

  /** Returns the generated class's qualified name. */
  public String qualifiedClassName() {
    return packageName.isEmpty() ? className() : packageName + "." + className();
  }
}
