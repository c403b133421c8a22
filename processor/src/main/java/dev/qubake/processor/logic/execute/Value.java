package dev.qubake.processor.logic.execute;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Handle;

/** What a local, a stack slot, a field or an array element holds. */
sealed interface Value
    permits Word,
        HeapObject,
        Value.Special,
        Value.Real,
        Value.Host,
        Value.Box,
        Value.Lambda,
        Value.Choice,
        Value.Opaque {
  Value NULL = Special.NULL_REFERENCE;

  /** The upper slot of a long or double, a void result, or a case that cannot occur. */
  Value NONE = Special.NO_VALUE;

  enum Special implements Value {
    NULL_REFERENCE,
    NO_VALUE
  }

  /** A known {@link Float} or {@link Double}. */
  record Real(Number number) implements Value {}

  /** A real object of the program's world, such as a string or an enum constant; never an array. */
  record Host(Object object) implements Value {
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Host host && host.object == object;
    }

    @Override
    public int hashCode() {
      return System.identityHashCode(object);
    }
  }

  /** A boxed primitive. It has no identity, so two boxes merge by merging their contents. */
  record Box(Primitive primitive, Value content) implements Value {}

  /**
   * An instance of a functional interface, which calls its target with the captured values first.
   */
  record Lambda(List<Class<?>> interfaces, Handle target, List<Value> captured) implements Value {}

  /** One of several references or reals, none of them a choice, as the input decides. */
  record Choice(Word index, List<Value> options) implements Value {}

  /**
   * A string or real that has no logic. Making one is harmless, since most end in an exception's
   * message; only its use is refused.
   */
  record Opaque(String construct) implements Value {
    static final Opaque TEXT = new Opaque("A string that depends on the input");

    /** Unlike the others, this may be null. */
    static final Opaque MESSAGE = new Opaque("An exception's message");

    static final Opaque REAL = new Opaque("Floating point that depends on the input");
  }
}
