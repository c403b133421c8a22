package dev.qubake.processor.logic.execute;

import static org.objectweb.asm.Opcodes.ACC_ABSTRACT;
import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_PRIVATE;
import static org.objectweb.asm.Opcodes.ACC_PROTECTED;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ACC_STATIC;

import dev.qubake.processor.bytecode.Program;
import dev.qubake.processor.logic.execute.Value.Box;
import dev.qubake.processor.logic.execute.Value.Host;
import dev.qubake.processor.logic.execute.Value.Lambda;
import dev.qubake.processor.model.MemberRef;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.MethodNode;

/** Resolves classes, methods and fields as the JVM does. */
final class Classes {
  /** An instance field and its cell. */
  record Field(MemberRef ref, int index) {}

  /** What the fields of a new instance hold, superclasses first, and whether all are final. */
  record Layout(List<Value> zeros, boolean immutable) {}

  private record Lookup(Class<?> type, String name, String descriptor) {}

  private final Program program;
  private final Map<String, Class<?>> types = new HashMap<>();
  private final Map<Lookup, Optional<Method>> methods = new HashMap<>();
  private final Map<MemberRef, Field> fields = new HashMap<>();
  private final Map<Class<?>, Layout> layouts = new HashMap<>();
  private final Map<Class<?>, ClassNode> standIns = new HashMap<>();
  private final Map<MethodNode, Code> codes = new HashMap<>();

  Classes(Program program) {
    this.program = program;
  }

  static boolean isJdk(Class<?> type) {
    ClassLoader loader = type.getClassLoader();
    return loader == null || loader.equals(ClassLoader.getPlatformClassLoader());
  }

  /** Returns the class of a value that is neither null nor a choice. */
  static Class<?> typeOf(Value value) {
    if (value instanceof HeapObject object) {
      return object.type;
    }
    if (value instanceof Box box) {
      return box.primitive().box;
    }
    if (value instanceof Lambda lambda) {
      return lambda.interfaces().get(0);
    }
    return value instanceof Host host ? host.object().getClass() : String.class;
  }

  static boolean isInstance(Value value, Class<?> type) {
    if (value instanceof Lambda lambda) {
      return lambda.interfaces().stream().anyMatch(type::isAssignableFrom);
    }
    return value != Value.NULL
        && (type.isAssignableFrom(typeOf(value))
            || type.isAssignableFrom(StandIns.posesAs(typeOf(value))));
  }

  /** Returns the class of an internal name or array descriptor. */
  Class<?> load(String name) {
    return types.computeIfAbsent(
        name, unused -> StandIns.named(name).orElseGet(() -> program.load(name)));
  }

  ClassNode node(Class<?> type) {
    ClassNode node =
        StandIns.isStandIn(type)
            ? standIns.computeIfAbsent(type, StandIns::read)
            : program.classNode(Type.getInternalName(type));
    if (node == null) {
      throw new Unsupported(
          "The class " + type.getName().split("/")[0] + ", which has no class file,");
    }
    return node;
  }

  Code code(Method method) {
    return codes.computeIfAbsent(method.node(), unused -> new Code(method));
  }

  /** Returns the method that a class declares or inherits, preferring the most specific default. */
  @Nullable Method find(Class<?> type, String name, String descriptor) {
    return methods.computeIfAbsent(new Lookup(type, name, descriptor), this::search).orElse(null);
  }

  Method resolve(MemberRef ref) {
    Method method = find(load(ref.owner()), ref.name(), ref.descriptor());
    if (method == null) {
      throw new Unsupported(
          "The method "
              + ref.owner().replace('/', '.')
              + "."
              + ref.name()
              + ", which has no code,");
    }
    return method;
  }

  /** Returns what a virtual call of a resolved method runs on an instance of a class. */
  Method select(Method declared, Class<?> receiver) {
    if (declared.is(ACC_PRIVATE)) {
      return declared;
    }
    Method found = find(receiver, declared.node().name, declared.node().desc);
    while (found != null
        && !declared.is(ACC_PUBLIC | ACC_PROTECTED)
        && !found.owner().getPackageName().equals(declared.owner().getPackageName())) {
      found = find(found.owner().getSuperclass(), declared.node().name, declared.node().desc);
    }
    return found == null ? declared : found;
  }

  private Optional<Method> search(Lookup lookup) {
    Set<Class<?>> interfaces = new LinkedHashSet<>();
    Class<?> first = lookup.type().isArray() ? Object.class : lookup.type();
    if (first.isInterface()) {
      interfaces.add(first);
      addInterfaces(first, interfaces);
      first = Object.class;
    }
    for (Class<?> type = first; type != null; type = type.getSuperclass()) {
      Optional<Method> method = declared(type, lookup);
      if (method.isPresent()) {
        return lookup.type().isInterface() && !method.get().is(ACC_PUBLIC)
            ? declared(lookup.type(), lookup)
            : method;
      }
      addInterfaces(type, interfaces);
    }
    List<Method> candidates =
        interfaces.stream()
            .flatMap(type -> declared(type, lookup).stream())
            .filter(
                method -> method.owner() == lookup.type() || !method.is(ACC_STATIC | ACC_PRIVATE))
            .toList();
    return candidates.stream()
        .filter(
            m ->
                candidates.stream()
                    .noneMatch(o -> !o.equals(m) && m.owner().isAssignableFrom(o.owner())))
        .min(Comparator.comparing(method -> method.is(ACC_ABSTRACT)));
  }

  private static void addInterfaces(Class<?> type, Set<Class<?>> interfaces) {
    for (Class<?> parent : type.getInterfaces()) {
      if (interfaces.add(parent)) {
        addInterfaces(parent, interfaces);
      }
    }
  }

  private Optional<Method> declared(Class<?> type, Lookup lookup) {
    ClassNode owner = node(type);
    return owner.methods.stream()
        .filter(
            method -> method.name.equals(lookup.name()) && method.desc.equals(lookup.descriptor()))
        .findFirst()
        .map(method -> new Method(type, owner, method));
  }

  Layout layout(Class<?> type) {
    Layout layout = layouts.get(type);
    if (layout == null) {
      Layout inherited =
          type == Object.class ? new Layout(List.of(), true) : layout(type.getSuperclass());
      List<Value> zeros = new ArrayList<>(inherited.zeros());
      instanceFields(type).forEach(field -> zeros.add(Primitive.zero(field.desc.charAt(0))));
      boolean immutable =
          instanceFields(type).stream().allMatch(field -> (field.access & ACC_FINAL) != 0);
      layout = new Layout(zeros, inherited.immutable() && immutable);
      layouts.put(type, layout);
    }
    return layout;
  }

  Field field(MemberRef ref) {
    return fields.computeIfAbsent(ref, this::searchField);
  }

  private Field searchField(MemberRef ref) {
    for (Class<?> type = load(ref.owner()); type != Object.class; type = type.getSuperclass()) {
      int index =
          instanceFields(type).stream().map(field -> field.name).toList().indexOf(ref.name());
      if (index >= 0) {
        return new Field(
            new MemberRef(Type.getInternalName(type), ref.name(), ref.descriptor()),
            layout(type.getSuperclass()).zeros().size() + index);
      }
    }
    throw new Unsupported("The missing field " + ref.name());
  }

  private List<FieldNode> instanceFields(Class<?> type) {
    return node(type).fields.stream().filter(field -> (field.access & ACC_STATIC) == 0).toList();
  }
}
