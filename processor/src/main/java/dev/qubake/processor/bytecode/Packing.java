package dev.qubake.processor.bytecode;

import dev.qubake.processor.model.Port;
import java.lang.reflect.Array;
import java.math.BigInteger;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Converts between Java values and bits, which are held in words with the lowest first. */
final class Packing {
  private Packing() {}

  static long[] words(BigInteger value, int bits) {
    long[] words = new long[bits / 64 + 1];
    byte[] bytes = value.toByteArray();
    for (int i = 0; i < Math.min(bytes.length, 8 * words.length); i++) {
      words[i / 8] |= (bytes[bytes.length - 1 - i] & 0xFFL) << (8 * i);
    }
    return words;
  }

  static BigInteger number(long[] words) {
    byte[] bytes = new byte[8 * words.length];
    for (int i = 0; i < bytes.length; i++) {
      bytes[bytes.length - 1 - i] = (byte) (words[i / 8] >>> (8 * i));
    }
    return new BigInteger(1, bytes);
  }

  /** Fills the end of an array with the arguments that an input stands for. */
  static void unpack(long[] input, List<Port> parameters, @Nullable Object[] operands) {
    int index = operands.length - parameters.size();
    int offset = 0;
    for (Port port : parameters) {
      Object argument;
      if (port.isArray()) {
        argument = Array.newInstance(primitive(port.type()), port.length());
        for (int i = 0; i < port.length(); i++) {
          Array.set(
              argument, i, box(port.type(), read(input, offset + i * port.bits(), port.bits())));
        }
      } else {
        argument = box(port.type(), read(input, offset, port.bits()));
      }
      operands[index++] = argument;
      offset += port.width();
    }
  }

  private static long read(long[] words, int offset, int bits) {
    long value = words[offset >>> 6] >>> offset;
    if ((offset & 63) + bits > 64) {
      value |= words[(offset >>> 6) + 1] << -offset;
    }
    return value & mask(bits);
  }

  static void write(long[] words, int offset, int bits, long value) {
    long masked = value & mask(bits);
    words[offset >>> 6] |= masked << offset;
    if ((offset & 63) + bits > 64) {
      words[(offset >>> 6) + 1] |= masked >>> -offset;
    }
  }

  static long mask(int bits) {
    return -1L >>> (64 - bits);
  }

  /** Returns whether a value fits a port. One as wide as its type takes any value's bits. */
  static boolean fits(Port port, long value) {
    int typeBits =
        switch (port.type()) {
          case 'B' -> 8;
          case 'C', 'S' -> 16;
          case 'I' -> 32;
          default -> 64;
        };
    return port.bits() >= typeBits || (value & ~mask(port.bits())) == 0;
  }

  static Object box(char type, long value) {
    return switch (type) {
      case 'Z' -> Boolean.valueOf(value != 0);
      case 'B' -> Byte.valueOf((byte) value);
      case 'C' -> Character.valueOf((char) value);
      case 'S' -> Short.valueOf((short) value);
      case 'I' -> Integer.valueOf((int) value);
      default -> Long.valueOf(value);
    };
  }

  static long unbox(Object value) {
    if (value instanceof Number number) {
      return number.longValue();
    }
    if (value instanceof Boolean flag) {
      return flag ? 1 : 0;
    }
    return (Character) value;
  }

  private static Class<?> primitive(char type) {
    return switch (type) {
      case 'Z' -> boolean.class;
      case 'B' -> byte.class;
      case 'C' -> char.class;
      case 'S' -> short.class;
      case 'I' -> int.class;
      default -> long.class;
    };
  }
}
