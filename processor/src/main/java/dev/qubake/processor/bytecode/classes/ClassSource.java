package dev.qubake.processor.bytecode.classes;

import dev.qubake.processor.bytecode.classes.ClassFile.Origin;
import dev.qubake.processor.model.Refusal;
import dev.qubake.processor.model.Tag;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import org.jspecify.annotations.Nullable;

/** Where one member's classes come from, the JDK's aside. Any thread may ask. */
@FunctionalInterface
public interface ClassSource {
  @Nullable ClassFile find(String internalName);

  /**
   * Returns the place, such as {@code Puzzle.main (Puzzle.java:9)}, of code that changes a static
   * field's contents other than while its class is initialised, or null if none is known.
   */
  default @Nullable String writerOf(String owner, String field) {
    return null;
  }

  /** Returns the class files that a loader can see. Those in jars count as libraries. */
  static ClassSource of(ClassLoader loader) {
    return name -> {
      URL url = loader.getResource(name + ".class");
      if (url == null) {
        return null;
      }
      try (InputStream in = url.openStream()) {
        return new ClassFile(
            in.readAllBytes(), url.getProtocol().equals("jar") ? Origin.LIBRARY : Origin.PROJECT);
      } catch (IOException e) {
        throw new Refusal(Tag.NO_CODE, "Cannot read " + url + ": " + e + ". Build it again.");
      }
    };
  }
}
