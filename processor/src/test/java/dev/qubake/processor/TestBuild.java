package dev.qubake.processor;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.testing.compile.Compilation;
import com.google.testing.compile.Compiler;
import com.google.testing.compile.JavaFileObjects;
import dev.qubake.circuit.Circuit;
import dev.qubake.processor.model.Tag;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.annotation.processing.Processor;
import javax.tools.Diagnostic;
import javax.tools.JavaFileObject;
import javax.tools.StandardLocation;

/** Compiles sources in memory with the processor, on the tests' class path. */
public final class TestBuild {
  /** The imports of {@link #members}, on one line. */
  public static final String IMPORTS =
      "import dev.qubake.annotation.*; import dev.qubake.circuit.*; import dev.qubake.construct.*;"
          + " import java.math.*; import java.util.*; ";

  private static final Pattern PACKAGE = Pattern.compile("\\bpackage\\s+([^\\s;]+)");
  private static final Pattern TYPE =
      Pattern.compile("\\b(?:class|interface|enum|record)\\s+(\\p{javaJavaIdentifierPart}+)");

  /** A diagnostic; its line is -1 if it has none. */
  public record Message(long line, String text) {}

  private final Compilation compilation;
  private final ClassLoader loader = new OutputLoader();

  private TestBuild(Compilation compilation) {
    this.compilation = compilation;
  }

  /** Compiles the body of {@code public class Puzzle}; its first line is line 1. */
  public static TestBuild members(String body, String... options) {
    return files(List.of(options), puzzle(body));
  }

  /** Returns the file that {@link #members} compiles. */
  public static String puzzle(String body) {
    return IMPORTS + "public class Puzzle { " + body + "\n}\n";
  }

  /** Compiles whole files, each named after its first type. */
  public static TestBuild files(String... sources) {
    return files(List.of(), sources);
  }

  public static TestBuild files(List<String> options, String... sources) {
    return with(List.of(new QubakeProcessor()), options, sources);
  }

  public static TestBuild with(
      List<? extends Processor> processors, List<String> options, String... sources) {
    return new TestBuild(
        Compiler.javac()
            .withProcessors(processors)
            .withOptions(options)
            .compile(Arrays.stream(sources).map(TestBuild::file).toList()));
  }

  public Compilation compilation() {
    return compilation;
  }

  public List<Message> errors() {
    return messages(compilation.errors());
  }

  public List<Message> warnings() {
    return messages(compilation.warnings());
  }

  public List<Message> notes() {
    return messages(compilation.notes());
  }

  /** Asserts that there is exactly one error, with this tag and line, and returns its text. */
  public String error(Tag tag, int line) {
    assertThat(errors()).hasSize(1);
    Message error = errors().get(0);
    assertThat(error.text()).startsWith(tag.label());
    assertThat(error.line()).as(error.text()).isEqualTo(line);
    return error.text();
  }

  /** Asserts that there is no error. */
  public TestBuild succeeds() {
    assertThat(errors()).isEmpty();
    return this;
  }

  /** Returns the source of {@code PuzzleCircuits}. */
  public String source() {
    return source("PuzzleCircuits");
  }

  public String source(String generatedClass) {
    try {
      return succeeds()
          .compilation
          .generatedSourceFile(generatedClass)
          .orElseThrow()
          .getCharContent(true)
          .toString();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns a circuit of {@code PuzzleCircuits}. */
  public Circuit circuit(String accessor) {
    return circuit("PuzzleCircuits", accessor);
  }

  public Circuit circuit(String generatedClass, String accessor) {
    return (Circuit) call(generatedClass, accessor);
  }

  /** Returns a compiled class by its binary name. */
  public Class<?> load(String name) {
    try {
      return succeeds().loader.loadClass(name);
    } catch (ClassNotFoundException e) {
      throw new AssertionError(e);
    }
  }

  /** Calls the compiled static method of a name, which may be private. */
  public Object call(String className, String method, Object... arguments) {
    for (Method candidate : load(className).getDeclaredMethods()) {
      if (candidate.getName().equals(method) && candidate.getParameterCount() == arguments.length) {
        try {
          candidate.setAccessible(true);
          return candidate.invoke(null, arguments);
        } catch (ReflectiveOperationException e) {
          throw new LinkageError(className + "." + method + " failed", e);
        }
      }
    }
    throw new AssertionError(className + " has no method " + method);
  }

  private static JavaFileObject file(String source) {
    Matcher inPackage = PACKAGE.matcher(source);
    Matcher type = TYPE.matcher(source);
    String prefix = inPackage.find() ? inPackage.group(1) + "." : "";
    return JavaFileObjects.forSourceString(
        prefix + (type.find() ? type.group(1) : "package-info"), source);
  }

  private static List<Message> messages(List<Diagnostic<? extends JavaFileObject>> diagnostics) {
    List<Message> messages = new ArrayList<>();
    for (Diagnostic<?> diagnostic : diagnostics) {
      messages.add(new Message(diagnostic.getLineNumber(), diagnostic.getMessage(Locale.ROOT)));
    }
    return messages;
  }

  private final class OutputLoader extends ClassLoader {
    OutputLoader() {
      super(TestBuild.class.getClassLoader());
    }

    @Override
    protected Class<?> findClass(String name) throws ClassNotFoundException {
      Optional<JavaFileObject> file =
          compilation.generatedFile(
              StandardLocation.CLASS_OUTPUT, name.replace('.', '/') + ".class");
      try (InputStream in =
          file.orElseThrow(() -> new ClassNotFoundException(name)).openInputStream()) {
        byte[] bytes = in.readAllBytes();
        return defineClass(name, bytes, 0, bytes.length);
      } catch (IOException e) {
        throw new ClassNotFoundException(name, e);
      }
    }
  }
}
