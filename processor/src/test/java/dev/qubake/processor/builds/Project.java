package dev.qubake.processor.builds;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.qubake.circuit.Circuit;
import dev.qubake.simulate.Simulator;
import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A folder of sources, built by real compiler processes with the packaged jars. */
final class Project {
  static final String RUNTIME = System.getProperty("it.runtime");
  static final String PROCESSOR = System.getProperty("it.processor");
  static final Path THIS_JDK = Path.of(System.getProperty("java.home"));

  /** A finished process. */
  record Run(int status, String output) {
    String succeeds() {
      assertThat(status).as(output).isZero();
      return output;
    }

    String fails() {
      assertThat(status).as(output).isNotZero();
      assertThat(output).doesNotContain("\tat ");
      return output;
    }
  }

  private final Path folder;
  private final Path jdk;

  Project(Path parent, Path jdk) throws IOException {
    this.folder = Files.createDirectories(parent.resolve("my project"));
    this.jdk = jdk;
  }

  /**
   * Returns $JAVA25_HOME, or else a JDK 25 or later beside this one; skips the test without one.
   */
  static Path newJdk() throws IOException {
    String named = System.getenv("JAVA25_HOME");
    if (named != null) {
      return Path.of(named);
    }
    try (Stream<Path> siblings = Files.list(THIS_JDK.getParent())) {
      Optional<Path> found = siblings.sorted().filter(home -> version(home) >= 25).findFirst();
      assumeTrue(found.isPresent(), "Set JAVA25_HOME to run the tests for JDK 25.");
      return found.orElseThrow();
    }
  }

  static int version(Path home) {
    try {
      String release = Files.readString(home.resolve("release"));
      Matcher version = Pattern.compile("JAVA_VERSION=\"(\\d+)").matcher(release);
      return version.find() && release.contains("jdk.compiler")
          ? Integer.parseInt(version.group(1))
          : 0;
    } catch (IOException e) {
      return 0;
    }
  }

  static String tool(String name) {
    return Path.of(System.getProperty("it.tools"), name + ".jar").toString();
  }

  static String path(String... entries) {
    return String.join(File.pathSeparator, entries);
  }

  Path file(String name) {
    return folder.resolve(name);
  }

  Project write(String name, String text) throws IOException {
    Files.createDirectories(file(name).getParent());
    Files.writeString(file(name), text);
    return this;
  }

  /** Runs the manual's javac command with more arguments; later options override its own. */
  Run javac(String... arguments) throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(List.of("-J-XX:TieredStopAtLevel=1"));
    command.addAll(List.of("-cp", RUNTIME, "-processorpath", path(PROCESSOR, RUNTIME)));
    command.addAll(List.of(arguments));
    return run("javac", command);
  }

  Run java(String... arguments) throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(List.of("-XX:TieredStopAtLevel=1"));
    command.addAll(List.of(arguments));
    return run("java", command);
  }

  /** Returns a register's value after a generated circuit has run on one whose value is given. */
  long evaluate(String classes, String accessor, String input, long value, String output)
      throws IOException, ReflectiveOperationException {
    URL[] urls = {file(classes).toUri().toURL()};
    try (URLClassLoader loader = new URLClassLoader(urls, getClass().getClassLoader())) {
      int dot = accessor.lastIndexOf('.');
      Class<?> generated = loader.loadClass(accessor.substring(0, dot));
      Circuit circuit = (Circuit) generated.getMethod(accessor.substring(dot + 1)).invoke(null);
      return Simulator.of(circuit).with(input, value).evaluate().get(output);
    }
  }

  private Run run(String tool, List<String> arguments) throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(List.of(jdk.resolve("bin").resolve(tool).toString()));
    command.addAll(arguments);
    ProcessBuilder builder = new ProcessBuilder(command);
    // The JVM would announce these, and the tests expect silence.
    builder.environment().keySet().removeAll(List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS"));
    Process process = builder.directory(folder.toFile()).redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    return new Run(process.waitFor(), output);
  }
}
