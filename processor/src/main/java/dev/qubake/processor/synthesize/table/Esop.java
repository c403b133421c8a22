package dev.qubake.processor.synthesize.table;

import dev.qubake.processor.logic.lookup.Columns;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A short exclusive sum of products for a table with structure.
 *
 * <p>It starts from the best pseudo-Kronecker form, which expands each subfunction by the cheapest
 * two of f0, f1 and f0 + f1. Then it reshapes pairs of cubes at distance 2 where that lets cubes
 * merge, as Mishchenko and Perkowski's EXORCISM does.
 */
final class Esop {
  private static final int MOST_SUBFUNCTIONS = 20_000;
  private static final int MOST_RESHAPED_CUBES = 300;

  /** One cube outweighs any number of literals. */
  private static final long CUBE = 1L << 32;

  /** A subfunction's cheapest expansion; a child of null is left out, or is 0. */
  private record Expansion(
      long price,
      BitSet outputs,
      @Nullable Expansion whenClear,
      @Nullable Expansion whenSet,
      @Nullable Expansion always) {}

  /** By the number of variables, then by the columns. */
  private final List<Map<List<BitSet>, Expansion>> expansions = new ArrayList<>();

  private final List<Cube> cubes = new ArrayList<>();
  private long work;

  private Esop(int bits) {
    // A table without structure has 3^bits subfunctions, and other constructions serve it better.
    this.work = (long) Math.min(MOST_SUBFUNCTIONS, 1100 + Math.pow(3, bits) / 8);
    for (int variables = 0; variables <= bits; variables++) {
      expansions.add(new HashMap<>());
    }
  }

  /** Returns the cubes of some columns, or null if the table has too many subfunctions. */
  static @Nullable List<Cube> minimise(List<BitSet> columns, int bits) {
    Esop esop = new Esop(bits);
    Expansion root = esop.expand(columns, bits);
    if (esop.work < 0) {
      return null;
    }
    esop.collect(root, bits, 0, 0);
    if (esop.cubes.size() <= MOST_RESHAPED_CUBES) {
      List<Cube> unmerged = List.copyOf(esop.cubes);
      esop.cubes.clear();
      unmerged.forEach(esop::insert);
      for (int before = Integer.MAX_VALUE; esop.cubes.size() < before; ) {
        before = esop.cubes.size();
        esop.reshape();
      }
    }
    return esop.cubes;
  }

  /** Returns the monomials of algebraic normal forms as cubes. */
  static List<Cube> monomials(List<BitSet> forms) {
    return Columns.union(forms).stream()
        .mapToObj(monomial -> new Cube(monomial, 0, Columns.row(forms, monomial)))
        .toList();
  }

  private @Nullable Expansion expand(List<BitSet> columns, int variables) {
    if (work < 0 || columns.stream().allMatch(BitSet::isEmpty)) {
      return null;
    }
    Expansion best = expansions.get(variables).get(columns);
    if (best == null) {
      // Large subfunctions are charged by size, which bounds the memory that they take.
      work -= 1 + (((long) columns.size() << variables) >> 15);
      best =
          variables == 0
              ? new Expansion(CUBE, Columns.row(columns, 0), null, null, null)
              : split(columns, variables - 1);
      expansions.get(variables).put(columns, best);
    }
    return best;
  }

  private Expansion split(List<BitSet> columns, int below) {
    List<BitSet> clears = new ArrayList<>();
    List<BitSet> sets = new ArrayList<>();
    List<BitSet> changes = new ArrayList<>();
    for (int i = 0; i < columns.size(); i++) {
      clears.add(Columns.slice(columns.get(i), 0, below));
      sets.add(Columns.slice(columns.get(i), 1, below));
      changes.add(Columns.xor(clears.get(i), sets.get(i)));
    }
    Expansion clear = expand(clears, below);
    Expansion set = expand(sets, below);
    Expansion change = expand(changes, below);
    Expansion best = joined(null, change, clear);
    for (Expansion other : List.of(joined(change, null, set), joined(clear, set, null))) {
      best = other.price() < best.price() ? other : best;
    }
    return best;
  }

  private static Expansion joined(
      @Nullable Expansion whenClear, @Nullable Expansion whenSet, @Nullable Expansion always) {
    long tested = price(whenClear) + price(whenSet);
    long price = tested + tested / CUBE + price(always);
    return new Expansion(price, new BitSet(), whenClear, whenSet, always);
  }

  private static long price(@Nullable Expansion expansion) {
    return expansion == null ? 0 : expansion.price();
  }

  private void collect(@Nullable Expansion expansion, int variables, int ones, int zeroes) {
    if (expansion != null && variables == 0) {
      cubes.add(new Cube(ones, zeroes, expansion.outputs()));
    } else if (expansion != null) {
      int variable = 1 << (variables - 1);
      collect(expansion.always(), variables - 1, ones, zeroes);
      collect(expansion.whenSet(), variables - 1, ones | variable, zeroes);
      collect(expansion.whenClear(), variables - 1, ones, zeroes | variable);
    }
  }

  private void insert(Cube cube) {
    int found = findNeighbour(cube, -1, -1);
    if (found < 0) {
      cubes.add(cube);
      return;
    }
    Cube other = cubes.remove(found);
    if (cube.difference(other) != 0) {
      insert(cube.merged(other, cube.difference(other)));
    } else if (!cube.outputs().equals(other.outputs())) {
      insert(new Cube(cube.ones(), cube.zeroes(), Columns.xor(cube.outputs(), other.outputs())));
    }
  }

  /** Returns the position of a cube, other than two, that merges with a given one, or -1. */
  private int findNeighbour(Cube cube, int skipped, int alsoSkipped) {
    for (int i = 0; i < cubes.size(); i++) {
      int distance = Integer.bitCount(cube.difference(cubes.get(i)));
      if (i != skipped
          && i != alsoSkipped
          && (distance == 0 || (distance == 1 && cube.outputs().equals(cubes.get(i).outputs())))) {
        return i;
      }
    }
    return -1;
  }

  private void reshape() {
    for (int i = 0; i < cubes.size(); i++) {
      for (int j = 0; j < cubes.size() && i < cubes.size(); j++) {
        Cube a = cubes.get(i);
        Cube b = cubes.get(j);
        int difference = a.difference(b);
        if (Integer.bitCount(difference) == 2 && a.outputs().equals(b.outputs())) {
          // x y + x' y' = (x + x') y + x' (y + y'); swapping i and j gives the other way.
          int x = Integer.lowestOneBit(difference);
          Cube first = a.merged(b, x);
          Cube second = b.merged(a, difference ^ x);
          if (literals(first, second) < literals(a, b)
              || findNeighbour(first, i, j) >= 0
              || findNeighbour(second, i, j) >= 0) {
            cubes.remove(Math.max(i, j));
            cubes.remove(Math.min(i, j));
            insert(first);
            insert(second);
          }
        }
      }
    }
  }

  private static int literals(Cube a, Cube b) {
    return Integer.bitCount(a.support()) + Integer.bitCount(b.support());
  }
}
