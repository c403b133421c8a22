package dev.qubake.processor.read.source;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import javax.annotation.processing.ProcessingEnvironment;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;

/** Sources in real files, compiled by javac with a {@link Probe}. */
final class Project {
  final Path classes;
  private final Path root;
  private final List<Path> files = new ArrayList<>();
  private final DiagnosticCollector<JavaFileObject> diagnostics = new DiagnosticCollector<>();
  private Probe probe = new Probe(UnaryOperator.identity());

  Project(Path directory) throws IOException {
    this.root = directory.resolve("my sources");
    this.classes = Files.createDirectories(directory.resolve("my classes"));
  }

  Project add(String name, String text) throws IOException {
    return add(name, text, UTF_8);
  }

  Project add(String name, String text, Charset encoding) throws IOException {
    files.add(write(name, text, encoding));
    return this;
  }

  /** Writes a file that is not passed to the compiler. */
  Path write(String name, String text, Charset encoding) throws IOException {
    Path file = root.resolve(name);
    Files.createDirectories(file.getParent());
    return Files.writeString(file, text, encoding);
  }

  Project wrapping(UnaryOperator<ProcessingEnvironment> wrapper) {
    probe = new Probe(wrapper);
    return this;
  }

  Project compile(String... options) throws IOException {
    List<String> all = new ArrayList<>(List.of("-d", classes.toString(), "-encoding", "UTF-8"));
    all.addAll(List.of(options));
    JavaCompiler javac = ToolProvider.getSystemJavaCompiler();
    try (StandardJavaFileManager manager = javac.getStandardFileManager(diagnostics, null, null)) {
      JavaCompiler.CompilationTask task =
          javac.getTask(
              null, manager, diagnostics, all, null, manager.getJavaFileObjectsFromPaths(files));
      if (!all.contains("-proc:none")) {
        task.setProcessors(List.of(probe));
      }
      task.call();
    }
    return this;
  }

  /** Returns each error as its line and its text. */
  List<String> errors() {
    return diagnostics.getDiagnostics().stream()
        .filter(diagnostic -> diagnostic.getKind() == Diagnostic.Kind.ERROR)
        .map(error -> error.getLineNumber() + ": " + error.getMessage(Locale.ROOT))
        .toList();
  }

  List<String> probedClasses() {
    return List.copyOf(probe.outcomes.keySet());
  }

  Probe.Outcome outcome(String className) {
    assertThat(probe.outcomes).containsKey(className);
    return probe.outcomes.get(className);
  }

  /** Asserts that the probe saw the values that the whole, really compiled class gives. */
  void assertSameAsCompiled(String className, Path... libraries)
      throws IOException, ReflectiveOperationException {
    assertThat(outcome(className).refusal()).isEmpty();
    assertThat(errors()).isEmpty();
    List<URL> urls = new ArrayList<>(List.of(classes.toUri().toURL()));
    for (Path library : libraries) {
      urls.add(library.toUri().toURL());
    }
    try (URLClassLoader loader =
        new URLClassLoader(urls.toArray(new URL[0]), Project.class.getClassLoader())) {
      Method method = loader.loadClass(className).getDeclaredMethod("f", int.class);
      method.setAccessible(true);
      List<Object> expected = new ArrayList<>();
      for (int x = 0; x < 16; x++) {
        expected.add(method.invoke(null, x));
      }
      assertThat(outcome(className).values()).isEqualTo(expected);
    }
  }
}
