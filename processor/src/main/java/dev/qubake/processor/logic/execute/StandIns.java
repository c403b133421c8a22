package dev.qubake.processor.logic.execute;

import static java.util.stream.Collectors.toUnmodifiableMap;

import dev.qubake.processor.logic.execute.standin.ArraysStandIn;
import dev.qubake.processor.logic.execute.standin.ByteBufferStandIn;
import dev.qubake.processor.logic.execute.standin.Crc32StandIn;
import dev.qubake.processor.logic.execute.standin.MathStandIn;
import dev.qubake.processor.logic.execute.standin.StringStandIn;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.ClassNode;

/** Finds the plain Java that is interpreted in place of parts of the JDK. */
final class StandIns {
  /** Classes whose instances are replaced. */
  private static final Map<Class<?>, Class<?>> INSTANCES =
      Map.of(
          ByteBuffer.class,
          ByteBufferStandIn.class,
          CRC32.class,
          Crc32StandIn.class,
          CRC32C.class,
          Crc32StandIn.Castagnoli.class);

  /** Classes of which some static methods are replaced. */
  private static final Map<String, Class<?>> STATICS =
      Map.of(
          "java.util.Arrays", ArraysStandIn.class,
          "jdk.internal.util.ArraysSupport", ArraysStandIn.class,
          "java.lang.Math", MathStandIn.class,
          "java.lang.StrictMath", MathStandIn.class,
          "java.lang.String", StringStandIn.class);

  private static final Map<Class<?>, Class<?>> ORIGINALS =
      INSTANCES.entrySet().stream()
          .collect(toUnmodifiableMap(Map.Entry::getValue, Map.Entry::getKey));

  private static final Map<String, Class<?>> BY_NAME =
      Stream.concat(INSTANCES.values().stream(), STATICS.values().stream())
          .distinct()
          .collect(toUnmodifiableMap(Type::getInternalName, type -> type));

  private StandIns() {}

  static boolean isStandIn(Class<?> type) {
    return type.getPackageName().equals(MathStandIn.class.getPackageName());
  }

  static Optional<Class<?>> named(String internalName) {
    return Optional.ofNullable(BY_NAME.get(internalName));
  }

  static Optional<Class<?>> instanceClass(Class<?> original) {
    return Optional.ofNullable(INSTANCES.get(original));
  }

  /** Returns the class that a stand-in's instances replace, or any other class itself. */
  static Class<?> posesAs(Class<?> type) {
    return ORIGINALS.getOrDefault(type, type);
  }

  static ClassNode read(Class<?> standIn) {
    try (InputStream bytes =
        standIn.getResourceAsStream("/" + Type.getInternalName(standIn) + ".class")) {
      ClassNode node = new ClassNode();
      new ClassReader(Objects.requireNonNull(bytes)).accept(node, ClassReader.SKIP_FRAMES);
      return node;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns the one method of a stand-in that has a name. */
  static Method named(Classes classes, Class<?> standIn, String name) {
    return methods(classes, standIn, name).findFirst().orElseThrow();
  }

  /** Returns the stand-in for a static method or a constructor, if it has one. */
  static @Nullable Method find(Classes classes, Method original) {
    Class<?> standIn =
        INSTANCES.getOrDefault(original.owner(), STATICS.get(original.owner().getName()));
    return standIn == null ? null : find(classes, standIn, original);
  }

  /**
   * Matches by name and parameters. The interpreter takes an element's type from its array, so code
   * for int[] also serves the narrower arrays.
   */
  static @Nullable Method find(Classes classes, Class<?> standIn, Method original) {
    String exact = parameters(original);
    String widened =
        original.node().name.equals("hashCode")
            ? exact.replaceAll("\\[[BCS]", "[I")
            : exact.replaceAll("\\[[ZBCS]", "[I");
    return Stream.of(exact, widened)
        .flatMap(
            wanted ->
                methods(classes, standIn, original.node().name)
                    .filter(method -> parameters(method).equals(wanted)))
        .findFirst()
        .orElse(null);
  }

  private static Stream<Method> methods(Classes classes, Class<?> standIn, String name) {
    return Stream.<Class<?>>iterate(standIn, StandIns::isStandIn, Class::getSuperclass)
        .flatMap(
            type ->
                classes.node(type).methods.stream()
                    .filter(node -> node.name.equals(name))
                    .map(node -> new Method(type, classes.node(type), node)));
  }

  private static String parameters(Method method) {
    return method.node().desc.substring(0, method.node().desc.indexOf(')'));
  }
}
