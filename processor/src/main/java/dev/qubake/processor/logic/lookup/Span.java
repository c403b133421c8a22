package dev.qubake.processor.logic.lookup;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A growing vector space over GF(2), whose basis is the independent vectors as they were given. */
public final class Span {
  private record Row(BitSet given, BitSet reduced, BitSet coordinates) {}

  private final List<Row> rows = new ArrayList<>();
  private final Map<Integer, Row> rowsByTopBit = new HashMap<>();

  /** Returns which basis vectors sum to a vector, after adding it if it is independent. */
  public BitSet include(BitSet vector) {
    BitSet rest = (BitSet) vector.clone();
    BitSet coordinates = new BitSet();
    while (!rest.isEmpty()) {
      Row row = rowsByTopBit.get(rest.length());
      if (row == null) {
        BitSet itself = Columns.unit(rows.size());
        coordinates.xor(itself);
        row = new Row(vector, rest, coordinates);
        rows.add(row);
        rowsByTopBit.put(rest.length(), row);
        return itself;
      }
      rest.xor(row.reduced());
      coordinates.xor(row.coordinates());
    }
    return coordinates;
  }

  /** Adds a vector if it is independent, and tells whether it was. */
  public boolean add(BitSet vector) {
    int before = dimension();
    include(vector);
    return dimension() > before;
  }

  public boolean contains(BitSet vector) {
    int before = dimension();
    boolean added = add(vector);
    truncate(before);
    return !added;
  }

  /** Forgets all but the first basis vectors. */
  public void truncate(int dimension) {
    while (rows.size() > dimension) {
      rowsByTopBit.remove(rows.remove(rows.size() - 1).reduced().length());
    }
  }

  public int dimension() {
    return rows.size();
  }

  public BitSet basis(int index) {
    return rows.get(index).given();
  }
}
