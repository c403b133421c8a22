package dev.qubake.processor.read.source;

import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.Trees;
import dev.qubake.processor.bytecode.classes.ClassFile;
import dev.qubake.processor.read.source.syntax.SourceFile;
import dev.qubake.processor.read.source.syntax.Unit;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import javax.annotation.processing.ProcessingEnvironment;
import javax.lang.model.SourceVersion;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.StandardLocation;

/** A second javac, for the same language level as the running compiler, that writes no file. */
final class InnerCompiler implements AutoCloseable {
  /** The classes by internal name, which count only if there is no error. */
  record Result(Map<String, byte[]> classes, List<Diagnostic<? extends JavaFileObject>> errors) {}

  private final JavaCompiler javac;
  private final StandardJavaFileManager standardFiles;
  private final List<String> parseOptions = new ArrayList<>(List.of("-proc:none", "-Xlint:none"));
  private final List<String> compileOptions;

  InnerCompiler(JavaCompiler javac, ProcessingEnvironment environment) {
    this.javac = javac;
    this.standardFiles = javac.getStandardFileManager(diagnostic -> {}, Locale.ROOT, null);
    try {
      standardFiles.setLocation(StandardLocation.CLASS_PATH, List.of());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    SourceVersion version = environment.getSourceVersion();
    if (environment.isPreviewEnabled()) {
      String running = Integer.toString(Runtime.version().feature());
      parseOptions.addAll(List.of("--enable-preview", "-source", running));
    }
    compileOptions = new ArrayList<>(parseOptions);
    compileOptions.addAll(List.of("-g", "-nowarn", "-Xmaxerrs", "100000"));
    boolean older =
        version.compareTo(SourceVersion.latest()) < 0
            && version.compareTo(SourceVersion.RELEASE_17) >= 0;
    if (older && !environment.isPreviewEnabled()) {
      // Newer overloads and classes of the JDK could change what a name means.
      compileOptions.addAll(List.of("--release", version.name().substring("RELEASE_".length())));
    }
  }

  Unit parse(SourceFile file) {
    JavacTask task =
        (JavacTask)
            javac.getTask(
                Writer.nullWriter(), standardFiles, error -> {}, parseOptions, null, List.of(file));
    try {
      CompilationUnitTree tree = task.parse().iterator().next();
      return new Unit(file, tree, Trees.instance(task).getSourcePositions());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  Result compile(List<SourceFile> sources, Map<String, ClassFile> classPath) {
    MemoryFiles files = new MemoryFiles(standardFiles, classPath);
    DiagnosticCollector<JavaFileObject> diagnostics = new DiagnosticCollector<>();
    javac.getTask(Writer.nullWriter(), files, diagnostics, compileOptions, null, sources).call();
    return new Result(
        files.output(),
        diagnostics.getDiagnostics().stream()
            .filter(diagnostic -> diagnostic.getKind() == Diagnostic.Kind.ERROR)
            .toList());
  }

  @Override
  public void close() {
    try {
      standardFiles.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
