package dev.qubake.processor.bytecode;

import dev.qubake.processor.model.Limits;
import dev.qubake.processor.model.MemberRef;
import dev.qubake.processor.model.Port;
import dev.qubake.processor.model.Signature;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.objectweb.asm.Type;

/** Makes programs of the methods in the tests' own classes. */
final class Fixtures {
  static final Port INT = new Port("result", 'I', 32, true, Port.SCALAR);
  static final Signature NIBBLE_TO_INT = new Signature(List.of(bits("x", 4)), INT);

  private Fixtures() {}

  static Port bits(String name, int bits) {
    return new Port(name, 'I', bits, false, Port.SCALAR);
  }

  static Program program() {
    return program(Limits.DEFAULT);
  }

  static Program program(Limits limits) {
    return Program.of(Fixtures.class.getClassLoader(), limits);
  }

  static MemberRef ref(Method method) {
    return new MemberRef(
        Type.getInternalName(method.getDeclaringClass()),
        method.getName(),
        Type.getMethodDescriptor(method));
  }

  static MemberRef method(Class<?> owner, String name) {
    return Arrays.stream(owner.getDeclaredMethods())
        .filter(method -> method.getName().equals(name))
        .map(Fixtures::ref)
        .findFirst()
        .orElseThrow();
  }

  /** Returns the methods of a class that are not private. */
  static Stream<Named<Method>> cases(Class<?> owner) {
    return Arrays.stream(owner.getDeclaredMethods())
        .filter(method -> !Modifier.isPrivate(method.getModifiers()) && !method.isSynthetic())
        .sorted(Comparator.comparing(Method::getName))
        .map(method -> Named.of(method.getName(), method));
  }
}
