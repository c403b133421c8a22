package dev.qubake.processor.bytecode.classes;

import org.objectweb.asm.ClassReader;

/** The bytes of a class that is not part of the JDK. */
public record ClassFile(byte[] bytes, Origin origin) {
  private static final int RUNNING_VERSION = Runtime.version().feature() + 44;

  /** The newest version that is passed on to ASM, which rejects those it does not know. */
  private static final int NEWEST_PARSED = 69;

  /** Whose code a class is. A library is held to fewer rules than the user's own code. */
  public enum Origin {
    /** Compiled from a slice of the user's source. */
    SOURCE,
    /** The user's own class file, as Kotlin's are. */
    PROJECT,
    LIBRARY
  }

  /** Returns a reader that gives the class a version this JVM loads without any option. */
  public static ClassReader reader(byte[] bytes) {
    byte[] copy = bytes.clone();
    int major = ((copy[6] & 0xFF) << 8) | (copy[7] & 0xFF);
    if (copy[4] == -1) {
      // Preview features need the flag to compile, not to run.
      copy[4] = 0;
      copy[5] = 0;
    }
    copy[6] = 0;
    copy[7] = (byte) Math.min(major, Math.min(RUNNING_VERSION, NEWEST_PARSED));
    return new ClassReader(copy);
  }
}
