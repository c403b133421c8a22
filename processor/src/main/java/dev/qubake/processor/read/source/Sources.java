package dev.qubake.processor.read.source;

import com.sun.source.util.TreePath;
import com.sun.source.util.Trees;
import dev.qubake.processor.model.Refusal;
import dev.qubake.processor.model.Tag;
import dev.qubake.processor.read.source.syntax.SourceFile;
import dev.qubake.processor.read.source.syntax.Unit;
import dev.qubake.processor.read.source.syntax.Workspace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import javax.annotation.processing.ProcessingEnvironment;
import javax.lang.model.element.Element;
import javax.lang.model.element.ModuleElement;
import javax.lang.model.element.NestingKind;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.Elements;
import javax.tools.JavaFileObject;
import org.jspecify.annotations.Nullable;

/** The compilation's sources in one round, as the running compiler resolves and decodes them. */
public final class Sources implements Workspace {
  /** A top-level class that outlasts its round, as elements do not. */
  record Root(String module, String qualifiedName) {}

  private final Elements elements;
  private final @Nullable Trees trees;
  private final Set<Root> roots;
  private final InnerCompiler compiler;
  private final Map<Object, SourceFile> files = new HashMap<>();
  private final Map<SourceFile, String> modules = new HashMap<>();
  private final Map<Root, Optional<Found>> found = new HashMap<>();
  private final Map<SourceFile, Unit> units = new HashMap<>();
  private @Nullable List<SourceFile> all;

  Sources(
      ProcessingEnvironment environment, boolean isJavac, Set<Root> roots, InnerCompiler compiler) {
    this.elements = environment.getElementUtils();
    this.trees = isJavac ? Trees.instance(environment) : null;
    this.roots = roots;
    this.compiler = compiler;
  }

  public static TypeElement topLevel(Element element) {
    Element at = element;
    while (!(at instanceof TypeElement type && type.getNestingKind() == NestingKind.TOP_LEVEL)) {
      at = Objects.requireNonNull(at.getEnclosingElement());
    }
    return (TypeElement) at;
  }

  static Root root(TypeElement type, Elements elements) {
    ModuleElement module = elements.getModuleOf(type);
    return new Root(
        module == null ? "" : module.getQualifiedName().toString(),
        type.getQualifiedName().toString());
  }

  /** Under kapt a Kotlin class appears as Java whose method bodies are {@code return 0}. */
  public static boolean isKotlin(TypeElement type) {
    return type.getAnnotationMirrors().stream()
        .anyMatch(
            annotation -> annotation.getAnnotationType().toString().equals("kotlin.Metadata"));
  }

  boolean isRoot(Root type) {
    return roots.contains(type);
  }

  @Override
  public @Nullable Found find(String qualifiedName, SourceFile from) {
    return find(new Root(modules.getOrDefault(from, ""), qualifiedName));
  }

  @Nullable Found find(Root root) {
    return found.computeIfAbsent(root, key -> Optional.ofNullable(lookUp(key))).orElse(null);
  }

  private @Nullable Found lookUp(Root root) {
    ModuleElement module = trees == null ? null : elements.getModuleElement(root.module());
    TypeElement type =
        module == null
            ? elements.getTypeElement(root.qualifiedName())
            : elements.getTypeElement(module, root.qualifiedName());
    return type == null || type.getNestingKind() != NestingKind.TOP_LEVEL
        ? null
        : new Found(root.qualifiedName(), sourceOf(type));
  }

  /** Returns the Java source of a top-level class, or null if it comes from a class file. */
  @Nullable SourceFile sourceOf(TypeElement type) {
    if (isKotlin(type)) {
      return null;
    }
    SourceFile file;
    try {
      file = trees == null ? fromEclipse(type) : fromJavac(trees.getPath(type));
    } catch (IOException | ReflectiveOperationException e) {
      throw new Refusal(
          Tag.NO_CODE,
          "The compiler gives no access to the source of %s (%s). Build with javac, as Maven and Gradle do by default."
              .formatted(type.getQualifiedName(), e));
    }
    if (file != null) {
      modules.put(file, root(type, elements).module());
    }
    return file;
  }

  private @Nullable SourceFile fromJavac(@Nullable TreePath path) throws IOException {
    if (path == null) {
      return null;
    }
    JavaFileObject origin = path.getCompilationUnit().getSourceFile();
    SourceFile file = files.get(origin);
    if (file == null) {
      String name = origin.getName().replaceAll("^.*[/\\\\]|[)\\]]$", "");
      file = new SourceFile(name, origin.getCharContent(true).toString());
      files.put(origin, file);
    }
    return file;
  }

  /** Eclipse's compiler has no trees, but its elements tell their file. It must be in UTF-8. */
  private @Nullable SourceFile fromEclipse(TypeElement type)
      throws IOException, ReflectiveOperationException {
    String name = String.valueOf(type.getClass().getMethod("getFileName").invoke(type));
    if (!name.endsWith(".java")) {
      return null;
    }
    SourceFile file = files.get(name);
    if (file == null) {
      Path path = Path.of(name);
      String text = Files.readString(path).replaceFirst("^\\x{FEFF}", " ");
      file = new SourceFile(String.valueOf(path.getFileName()), text);
      files.put(name, file);
    }
    return file;
  }

  @Override
  public List<SourceFile> sources() {
    if (all == null) {
      Set<SourceFile> distinct = new LinkedHashSet<>();
      for (Root root : roots) {
        Found type = find(root);
        if (type != null && type.source() != null) {
          distinct.add(type.source());
        }
      }
      all = new ArrayList<>(distinct);
    }
    return all;
  }

  @Override
  public Unit parse(SourceFile file) {
    return units.computeIfAbsent(file, compiler::parse);
  }
}
