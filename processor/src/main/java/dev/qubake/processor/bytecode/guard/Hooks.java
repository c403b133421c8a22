package dev.qubake.processor.bytecode.guard;

import dev.qubake.processor.bytecode.classes.Names;
import java.lang.reflect.Array;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.Buffer;
import java.util.BitSet;
import java.util.Collection;
import java.util.LinkedList;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What rewritten code calls around its use of the JDK. The JDK's own code is not rewritten, so its
 * work and memory are estimated from the sizes of what goes in and comes out.
 */
public final class Hooks {
  /** The bytes counted for an element of a collection. */
  static final int ELEMENT_BYTES = 24;

  private static final int STEPS_PER_STREAM_ELEMENT = 8;

  /** A collection may hold itself, so the search of its text has to end somewhere. */
  private static final int DEEPEST_PRINTED = 4;

  private Hooks() {}

  /** Counts work that grows with an operand's size. */
  public static void scan(@Nullable Object operand, Guard guard) {
    guard.work(size(operand) / (operand instanceof Collection || operand instanceof Map ? 1 : 2));
  }

  /** Counts the way to an index in a list that has to be walked. */
  public static void walk(@Nullable Object list, Guard guard) {
    if (list instanceof LinkedList<?> linked) {
      guard.step(linked.size());
    }
  }

  /** Counts the multiplication or division of big numbers. */
  public static void multiply(@Nullable Object first, @Nullable Object second, Guard guard) {
    guard.work(size(first) * size(second));
  }

  /** Counts a multiplication for each bit of an exponent. */
  public static void exponentiate(
      @Nullable Object exponent, @Nullable Object modulus, Guard guard) {
    guard.work(16 * size(exponent) * size(modulus) * size(modulus));
  }

  /** Counts the search for a prime, which tries about one candidate for every 32 bits. */
  public static void findPrime(int bits, Guard guard) {
    guard.work(4 * Math.pow(bits / 32.0, 4));
  }

  /** Counts the memory of a result, or of a copy of an operand. */
  public static void copy(@Nullable Object value, Guard guard) {
    guard.allocate(16 + bytes(value));
  }

  /** Checks that a value repeated or raised to a power will fit. */
  public static void repeat(@Nullable Object operand, int times, Guard guard) {
    if (operand instanceof BigInteger || operand instanceof BigDecimal) {
      BigInteger base = operand instanceof BigDecimal d ? d.unscaledValue() : (BigInteger) operand;
      double words = Math.max(0, base.bitLength() - 1) * Math.abs((double) times) / 32;
      guard.reserve(4 * words);
      guard.work(Math.pow(words, 1.5) * 8);
    } else {
      guard.reserve(Math.max(1, bytes(operand)) * times);
    }
  }

  /** Checks that so many bits will fit. */
  public static void reserveBits(int count, int bitsEach, Guard guard) {
    guard.reserve((double) count * bitsEach / 8);
  }

  /** Checks that an array will fit when it is given another length. */
  public static void resize(@Nullable Object array, int length, Guard guard) {
    guard.reserve(array == null ? 0 : (double) length * elementBytes(array.getClass()));
  }

  /** Counts the memory of {@code new T[a][b]...}. */
  public static void allocateNested(int[] lengths, int bytesEach, Guard guard) {
    double arrays = 1;
    double total = 0;
    for (int level = 0; level < lengths.length; level++) {
      double length = Math.max(0, lengths[level]);
      total += arrays * (16 + length * (level == lengths.length - 1 ? bytesEach : 4));
      arrays *= length;
    }
    guard.allocate(total);
  }

  /** Returns a stream that counts its elements, and the memory they take if they are stored. */
  public static Object meter(Object stream, int bytesEach, Guard guard) {
    Runnable count =
        () -> {
          guard.step(STEPS_PER_STREAM_ELEMENT);
          guard.allocate((double) bytesEach);
        };
    if (stream instanceof IntStream ints) {
      return ints.sequential().peek(element -> count.run());
    }
    if (stream instanceof LongStream longs) {
      return longs.sequential().peek(element -> count.run());
    }
    if (stream instanceof DoubleStream doubles) {
      return doubles.sequential().peek(element -> count.run());
    }
    return ((Stream<?>) stream).sequential().peek(element -> count.run());
  }

  public static void write(@Nullable Object target, Guard guard) {
    guard.write(target);
  }

  /** Stops a run that is about to see the order of a set or map which has no fixed order. */
  public static void iterate(@Nullable Object container, Guard guard) {
    if (guard.identities.hasUnstableOrder(container)) {
      guard.forbid(
          "goes through a set or map whose order changes from run to run, as that of Set.of and Map.of does, or of a HashMap with enum keys",
          "Use a List, or copy it into a TreeSet, TreeMap, EnumSet or EnumMap first");
    }
  }

  /** Stops a run that is about to see an identity hash code. */
  public static void hash(@Nullable Object value, Guard guard) {
    if (value != null && guard.identities.hasUnstableHash(value)) {
      forbidIdentity("hash code", value, guard);
    }
  }

  public static void hashElements(@Nullable Object array, Guard guard) {
    if (array instanceof Object[] elements) {
      for (Object element : elements) {
        hash(element, guard);
      }
    }
  }

  /** Notes what a hashCode method hashes. That is harmless until its result or order is seen. */
  public static void hashWithin(@Nullable Object value, Guard guard) {
    guard.identities.hashing(value);
  }

  public static void hashElementsWithin(@Nullable Object array, Guard guard) {
    if (array instanceof Object[] elements) {
      for (Object element : elements) {
        guard.identities.hashing(element);
      }
    }
  }

  /** Notes a call of {@code super.hashCode()} that ends in Object. */
  public static void hashIdentityWithin(@Nullable Object value, Guard guard) {
    guard.identities.hashingIdentity();
  }

  /** Stops a run that is about to see text such as {@code [I@1b6d3586}, or in no fixed order. */
  public static void print(@Nullable Object value, Guard guard) {
    printNested(value, DEEPEST_PRINTED, guard);
  }

  public static void printElements(@Nullable Object array, Guard guard) {
    if (array instanceof Object[] elements) {
      for (Object element : elements) {
        print(element, guard);
      }
    }
  }

  private static void printNested(@Nullable Object value, int depth, Guard guard) {
    if (value == null || depth == 0) {
      return;
    }
    if (guard.identities.hasUnstableText(value)) {
      forbidIdentity("text", value, guard);
    }
    iterate(value, guard);
    for (Object part : SharedState.contents(value)) {
      guard.step(1);
      printNested(part, depth - 1, guard);
    }
  }

  private static void forbidIdentity(String what, Object value, Guard guard) {
    Class<?> type = value.getClass();
    guard.forbid(
        "uses the %s of %s, which holds an identity hash code and changes from run to run"
            .formatted(what, type.isArray() ? "an array" : "a " + Names.type(type.getName())),
        "Use the contents instead, as with Arrays.hashCode, Arrays.toString or an enum's ordinal");
  }

  /** Returns a value's length in elements, characters or 32-bit words. */
  private static double size(@Nullable Object value) {
    if (value instanceof String text) {
      return text.length();
    }
    if (value == null || World.defined(value)) {
      return 0;
    }
    if (value instanceof BigInteger number) {
      return number.bitLength() / 32.0;
    }
    if (value.getClass().isArray()) {
      return Array.getLength(value);
    }
    if (value instanceof BigDecimal number) {
      return size(number.unscaledValue()) + Math.abs(number.scale() / 9.0);
    }
    if (value instanceof Collection<?> collection) {
      return collection.size();
    }
    if (value instanceof Map<?, ?> map) {
      return map.size();
    }
    if (value instanceof BitSet bits) {
      return bits.length() / 32.0;
    }
    if (value instanceof Buffer buffer) {
      return buffer.remaining();
    }
    return value instanceof CharSequence text ? text.length() : 0;
  }

  private static double bytes(@Nullable Object value) {
    if (value == null) {
      return 0;
    }
    if (value instanceof Collection || value instanceof Map) {
      return size(value) * ELEMENT_BYTES;
    }
    return size(value) * (value instanceof CharSequence ? 1 : elementBytes(value.getClass()));
  }

  private static int elementBytes(Class<?> type) {
    if (type == byte[].class || type == boolean[].class) {
      return 1;
    }
    if (type == short[].class || type == char[].class) {
      return 2;
    }
    return type == long[].class || type == double[].class ? 8 : 4;
  }
}
