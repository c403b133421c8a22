package dev.qubake.processor.synthesize.table;

import dev.qubake.processor.model.Port;
import dev.qubake.processor.model.Signature;
import dev.qubake.processor.model.TruthTable;
import dev.qubake.processor.spec.Kind;
import dev.qubake.processor.spec.Specification;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;

/** Specifications for tests; random ones are seeded by their size. */
final class Functions {
  private Functions() {}

  static Specification table(Kind kind, int bits, int outputs, IntToLongFunction function) {
    TruthTable table = new TruthTable(bits, outputs);
    for (int row = 0; row < table.rows(); row++) {
      table.or(row, 0, function.applyAsLong(row) & (-1L >>> -outputs));
    }
    return Specification.ofTable(kind, signature(bits, outputs), table);
  }

  static Specification randomTable(Kind kind, int bits, int outputs) {
    Random random = new Random(31L * bits + outputs);
    if (kind != Kind.PERMUTATION) {
      return table(kind, bits, outputs, row -> random.nextLong());
    }
    List<Integer> images = new ArrayList<>(IntStream.range(0, 1 << bits).boxed().toList());
    Collections.shuffle(images, random);
    return table(kind, bits, bits, images::get);
  }

  static Specification set(Kind kind, int bits, Collection<BigInteger> states) {
    Map<BigInteger, BigInteger> points = new HashMap<>();
    states.forEach(state -> points.put(state, BigInteger.ONE));
    return Specification.ofPoints(kind, signature(bits, 1), points);
  }

  /** Returns a function that is unusual on {@code count} random states. */
  static Specification randomPoints(Kind kind, int bits, int outputs, int count) {
    Random random = new Random(31L * bits + count);
    Set<BigInteger> distinct = new LinkedHashSet<>();
    while (distinct.size() < count) {
      distinct.add(new BigInteger(bits, random));
    }
    List<BigInteger> states = List.copyOf(distinct);
    Map<BigInteger, BigInteger> points = new HashMap<>();
    int split = count < 4 ? count : count / 2;
    for (int i = 0; i < count; i++) {
      int next = i + 1 == split ? 0 : i + 1 == count ? split : i + 1;
      points.put(
          states.get(i),
          kind == Kind.PERMUTATION
              ? states.get(next)
              : new BigInteger(outputs, random).max(BigInteger.ONE));
    }
    return Specification.ofPoints(kind, signature(bits, outputs), points);
  }

  static long isPrime(int number) {
    return number > 1
            && IntStream.rangeClosed(2, (int) Math.sqrt(number)).noneMatch(d -> number % d == 0)
        ? 1
        : 0;
  }

  private static Signature signature(int bits, int outputs) {
    return new Signature(
        bits == 0 ? List.of() : List.of(Port.state(bits)),
        new Port("result", Port.STATE, outputs, false, Port.SCALAR));
  }
}
