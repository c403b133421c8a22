package dev.qubake.processor.logic.execute;

import dev.qubake.processor.logic.execute.Value.Real;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;

/** The primitive types, with their boxes. */
enum Primitive {
  BOOLEAN('Z', 1, Boolean.class),
  BYTE('B', 8, Byte.class),
  CHAR('C', 16, Character.class),
  SHORT('S', 16, Short.class),
  INT('I', 32, Integer.class),
  LONG('J', 64, Long.class),
  FLOAT('F', 32, Float.class),
  DOUBLE('D', 64, Double.class);

  final char descriptor;
  final int bits;
  final Class<?> box;

  Primitive(char descriptor, int bits, Class<?> box) {
    this.descriptor = descriptor;
    this.bits = bits;
    this.box = box;
  }

  /** Returns the type of a descriptor's first character, or null for a reference or void. */
  static @Nullable Primitive find(char descriptor) {
    return switch (descriptor) {
      case 'Z' -> BOOLEAN;
      case 'B' -> BYTE;
      case 'C' -> CHAR;
      case 'S' -> SHORT;
      case 'I' -> INT;
      case 'J' -> LONG;
      case 'F' -> FLOAT;
      case 'D' -> DOUBLE;
      default -> null;
    };
  }

  static @Nullable Primitive find(Type type) {
    return find(type.getDescriptor().charAt(0));
  }

  static Primitive of(char descriptor) {
    return Objects.requireNonNull(find(descriptor));
  }

  static @Nullable Primitive boxedBy(Class<?> type) {
    for (Primitive primitive : values()) {
      if (primitive.box == type) {
        return primitive;
      }
    }
    return null;
  }

  /** Returns what a field or element of a type holds at first. */
  static Value zero(char descriptor) {
    Primitive primitive = find(descriptor);
    return primitive == null ? Value.NULL : primitive.toValue(0);
  }

  boolean isReal() {
    return this == FLOAT || this == DOUBLE;
  }

  boolean isSigned() {
    return this != BOOLEAN && this != CHAR;
  }

  /** Returns the width of an integral type's values on the stack. */
  int stackWidth() {
    return this == LONG ? Long.SIZE : Integer.SIZE;
  }

  /** Converts any real box to a value of this type. */
  Value toValue(Object boxed) {
    if (boxed instanceof Boolean flag) {
      return Word.ofInt(flag ? 1 : 0);
    }
    if (boxed instanceof Character character) {
      return Word.ofInt(character);
    }
    Number number = (Number) boxed;
    return switch (this) {
      case FLOAT -> new Real(number.floatValue());
      case DOUBLE -> new Real(number.doubleValue());
      case LONG -> Word.ofLong(number.longValue());
      default -> Word.ofInt(number.intValue());
    };
  }

  /** Converts a known value of this type to its real box. */
  Object toObject(Value known) {
    long value = known instanceof Word word ? word.value() : 0;
    return switch (this) {
      case BOOLEAN -> value != 0;
      case BYTE -> (byte) value;
      case CHAR -> (char) value;
      case SHORT -> (short) value;
      case INT -> (int) value;
      case LONG -> value;
      case FLOAT, DOUBLE -> ((Real) known).number();
    };
  }
}
