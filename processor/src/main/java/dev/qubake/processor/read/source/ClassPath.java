package dev.qubake.processor.read.source;

import dev.qubake.processor.bytecode.classes.ClassFile;
import dev.qubake.processor.bytecode.classes.ClassFile.Origin;
import dev.qubake.processor.bytecode.classes.Jdk;
import dev.qubake.processor.read.source.syntax.Workspace;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import javax.annotation.processing.ProcessingEnvironment;
import javax.lang.model.element.ModuleElement;
import javax.tools.FileObject;
import javax.tools.StandardLocation;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.commons.ClassRemapper;
import org.objectweb.asm.commons.Remapper;
import org.objectweb.asm.tree.ClassNode;

/**
 * The class files that the compilation can see. They are read through the Filer, because under
 * Maven and Gradle the processor's class loader does not see them. Any thread may ask.
 */
final class ClassPath {
  /** Where to look, with the name and a slash for a module. */
  private record Place(StandardLocation location, String module) {}

  private final ProcessingEnvironment environment;
  private final Executor compilerThread;
  private final Thread owner = Thread.currentThread();
  private final Sources sources;

  private final String module;
  private final List<Place> places = new ArrayList<>();
  private final Map<String, Optional<ClassFile>> files = new ConcurrentHashMap<>();

  /**
   * Makes the class path as a module sees it.
   *
   * @param outputFirst whether the output directory holds the newest classes, as under kapt
   */
  ClassPath(
      ProcessingEnvironment environment,
      Executor compilerThread,
      Sources sources,
      String module,
      boolean outputFirst) {
    this.environment = environment;
    this.compilerThread = compilerThread;
    this.sources = sources;

    this.module = module;
    for (ModuleElement each : environment.getElementUtils().getAllModuleElements()) {
      String name = each.getQualifiedName().toString();
      if (!name.isEmpty() && !name.startsWith("java.") && !name.startsWith("jdk.")) {
        places.add(new Place(StandardLocation.PATCH_MODULE_PATH, name + "/"));
        places.add(new Place(StandardLocation.MODULE_PATH, name + "/"));
      }
    }
    places.add(new Place(StandardLocation.CLASS_PATH, ""));
    places.add(outputFirst ? 0 : places.size(), new Place(StandardLocation.CLASS_OUTPUT, ""));
  }

  /** Returns a class file, or null if there is none or its source would make it stale. */
  @Nullable ClassFile find(String internalName) {
    Optional<ClassFile> known = files.get(internalName);
    if (known != null) {
      return known.orElse(null);
    }
    Executor executor = Thread.currentThread().equals(owner) ? Runnable::run : compilerThread;
    try {
      return CompletableFuture.supplyAsync(() -> readOnce(internalName), executor)
          .join()
          .orElse(null);
    } catch (CompletionException e) {
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
  }

  private synchronized Optional<ClassFile> readOnce(String internalName) {
    return files.computeIfAbsent(internalName, name -> Optional.ofNullable(read(name)));
  }

  private @Nullable ClassFile read(String internalName) {
    for (Place place : places) {
      try {
        FileObject file =
            environment
                .getFiler()
                .getResource(place.location(), place.module(), internalName + ".class");
        try (InputStream in = file.openInputStream()) {
          boolean inJar = String.valueOf(file.toUri().getScheme()).matches("jar|zip");
          byte[] bytes = in.readAllBytes();
          return hasSource(internalName, inJar)
              ? null
              : new ClassFile(bytes, inJar ? Origin.LIBRARY : Origin.PROJECT);
        }
      } catch (IOException
          | IllegalArgumentException
          | UnsupportedOperationException
          | NullPointerException e) {
        // Compilers have all these ways of saying that a file or a location is not there.
      }
    }
    return null;
  }

  private boolean hasSource(String internalName, boolean inJar) {
    Sources.Root root = new Sources.Root(module, topLevelName(internalName));
    // Looking a library's class up would make javac read it, and perhaps warn about it.
    Workspace.Found found = inJar && !sources.isRoot(root) ? null : sources.find(root);
    return found != null && found.source() != null;
  }

  /** Returns the qualified name of the top-level class around a class. */
  static String topLevelName(String internalName) {
    int nesting = internalName.indexOf('$', internalName.lastIndexOf('/') + 2);
    return (nesting < 0 ? internalName : internalName.substring(0, nesting)).replace('/', '.');
  }

  /**
   * Returns some classes and all that their signatures lead to, by internal name. A compiler lists
   * packages, which the Filer cannot, but it never needs more of them than this.
   */
  Map<String, ClassFile> signatureClosure(Collection<String> qualifiedNames) {
    Map<String, ClassFile> closure = new LinkedHashMap<>();
    Set<String> seen = new HashSet<>();
    Deque<String> pending = new ArrayDeque<>();
    qualifiedNames.forEach(name -> pending.add(name.replace('.', '/')));
    Remapper collector =
        new Remapper(Opcodes.ASM9) {
          @Override
          public String map(String internalName) {
            pending.add(internalName);
            return internalName;
          }
        };
    while (!pending.isEmpty()) {
      String name = pending.remove();
      ClassFile file = seen.add(name) && !Jdk.owns(name) ? find(name) : null;
      if (file != null) {
        closure.put(name, file);
        ClassNode node = new ClassNode();
        try {
          ClassFile.reader(file.bytes()).accept(node, ClassReader.SKIP_CODE);
        } catch (IllegalArgumentException | IndexOutOfBoundsException damaged) {
          // The compiler says so, if it needs the class.
          continue;
        }
        node.methods.removeIf(method -> isHidden(method.access));
        node.fields.removeIf(field -> isHidden(field.access));
        node.innerClasses.removeIf(
            inner -> !name.equals(inner.outerName) && !name.equals(inner.name));
        node.nestMembers = null;
        node.accept(new ClassRemapper(new ClassNode(), collector));
      }
    }
    return closure;
  }

  private static boolean isHidden(int access) {
    return (access & (Opcodes.ACC_PRIVATE | Opcodes.ACC_SYNTHETIC)) != 0;
  }
}
