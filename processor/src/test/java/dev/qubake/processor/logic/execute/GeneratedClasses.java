package dev.qubake.processor.logic.execute;

import static org.assertj.core.api.Assertions.assertThat;

import dev.qubake.annotation.Bits;
import java.io.ByteArrayOutputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.tools.ToolProvider;

/** Loads classes that a test makes, from a directory where the executor can read them too. */
final class GeneratedClasses {
  private GeneratedClasses() {}

  static Class<?> define(Path directory, String name, byte[] bytes) throws Exception {
    Files.write(directory.resolve(name + ".class"), bytes);
    return load(directory, name);
  }

  static Class<?> compile(Path directory, String name, String source) throws Exception {
    Path file = Files.writeString(directory.resolve(name + ".java"), source);
    String annotations =
        Path.of(Bits.class.getProtectionDomain().getCodeSource().getLocation().toURI()).toString();
    ByteArrayOutputStream errors = new ByteArrayOutputStream();
    int status =
        ToolProvider.getSystemJavaCompiler()
            .run(null, null, errors, "-proc:none", "-nowarn", "-cp", annotations, file.toString());
    assertThat(status).as(errors.toString(StandardCharsets.UTF_8)).isZero();
    return load(directory, name);
  }

  private static Class<?> load(Path directory, String name) throws Exception {
    return new URLClassLoader(new URL[] {directory.toUri().toURL()}).loadClass(name);
  }
}
