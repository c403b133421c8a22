package dev.qubake.processor.bytecode.classes;

import dev.qubake.processor.bytecode.classes.ClassFile.Origin;
import dev.qubake.processor.model.Refusal;
import dev.qubake.processor.model.Tag;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.MethodNode;

/** The parsed classes of one program. Not thread-safe, because ASM's trees are not. */
public final class Classes {
  /** A method and the class that declares it. */
  public record Method(ClassNode owner, MethodNode node) {}

  /** A field and the class that declares it. */
  public record Field(ClassNode owner, FieldNode node) {}

  private final ClassSource source;
  private final Map<String, Optional<ClassFile>> files = new HashMap<>();
  private final Map<String, Optional<ClassNode>> nodes = new HashMap<>();
  private final Map<String, Optional<ClassNode>> outlines = new HashMap<>();
  private final Map<String, Set<String>> supertypes = new HashMap<>();

  public Classes(ClassSource source) {
    this.source = source;
  }

  public ClassSource source() {
    return source;
  }

  /** Returns the file of a class, or null if it is missing or the JDK's. */
  public @Nullable ClassFile file(String name) {
    return files
        .computeIfAbsent(name, n -> Optional.ofNullable(Jdk.owns(n) ? null : source.find(n)))
        .orElse(null);
  }

  public boolean isLibrary(String name) {
    ClassFile file = file(name);
    return file != null && file.origin() == Origin.LIBRARY;
  }

  /** Returns whether a class came from a class file, with all its members. */
  public boolean isWhole(String name) {
    ClassFile file = file(name);
    return file != null && file.origin() != Origin.SOURCE;
  }

  /** Returns a class with its code and line numbers, without frames. */
  public @Nullable ClassNode node(String name) {
    return nodes
        .computeIfAbsent(name, n -> Optional.ofNullable(parse(n, ClassReader.SKIP_FRAMES)))
        .orElse(null);
  }

  /** Returns a class without its code, which is much cheaper to parse. */
  public @Nullable ClassNode outline(String name) {
    return outlines
        .computeIfAbsent(name, n -> Optional.ofNullable(parse(n, ClassReader.SKIP_CODE)))
        .orElse(null);
  }

  /** Returns a new tree of a class, read with {@link ClassReader}'s options. */
  public @Nullable ClassNode parse(String name, int options) {
    ClassFile file = file(name);
    byte[] bytes = file == null ? Jdk.bytes(name) : file.bytes();
    if (bytes == null) {
      return null;
    }
    ClassNode node = new ClassNode();
    try {
      ClassFile.reader(bytes).accept(node, options);
    } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
      throw new Refusal(
          Tag.NO_CODE,
          "The class file of " + name.replace('/', '.') + " is damaged. Build or fetch it again.");
    }
    // A file system that ignores case may have answered with another class.
    return node.name.equals(name) ? node : null;
  }

  /** Returns a class, then its superclasses in order, then its interfaces, nearest first. */
  public Set<String> supertypes(String name) {
    return supertypes.computeIfAbsent(name, this::findSupertypes);
  }

  private Set<String> findSupertypes(String name) {
    Set<String> found = new LinkedHashSet<>();
    for (String at = name; at != null && found.add(at); ) {
      ClassNode node = outline(at);
      at = node == null ? null : node.superName;
    }
    List<String> queue = new ArrayList<>(found);
    for (int i = 0; i < queue.size(); i++) {
      ClassNode node = outline(queue.get(i));
      for (String implemented : node == null ? List.<String>of() : node.interfaces) {
        if (found.add(implemented)) {
          queue.add(implemented);
        }
      }
    }
    return found;
  }

  /**
   * Returns the outline of the method that a class declares or inherits, with a body if any has.
   */
  public @Nullable Method method(String owner, String name, String descriptor) {
    Method declaration = null;
    for (String type : supertypes(owner)) {
      ClassNode node = outline(type);
      MethodNode method = node == null ? null : declared(node, name, descriptor);
      if (node != null && method != null) {
        if ((method.access & Opcodes.ACC_ABSTRACT) == 0) {
          return new Method(node, method);
        }
        declaration = declaration == null ? new Method(node, method) : declaration;
      }
    }
    return declaration;
  }

  /** Returns the field that a class declares or inherits. */
  public @Nullable Field field(String owner, String name) {
    for (String type : supertypes(owner)) {
      ClassNode node = outline(type);
      if (node != null) {
        for (FieldNode field : node.fields) {
          if (field.name.equals(name)) {
            return new Field(node, field);
          }
        }
      }
    }
    return null;
  }

  public static @Nullable MethodNode declared(ClassNode owner, String name, String descriptor) {
    for (MethodNode method : owner.methods) {
      if (method.name.equals(name) && method.desc.equals(descriptor)) {
        return method;
      }
    }
    return null;
  }

  /** Returns the refusal for code that is needed but was not found. */
  public static Refusal missing(String what, String chain) {
    return new Refusal(
        Tag.NO_CODE,
        "The code needs %s, which is neither on the class path nor in the Java sources that it names%s. Add the dependency, or compile that code first."
            .formatted(what, chain.isEmpty() ? "" : ", in " + chain));
  }
}
