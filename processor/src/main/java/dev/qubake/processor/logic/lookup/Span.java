package dev.qubake.processor.logic.lookup;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A growing vector space over GF(2), whose basis is the independent vectors as they were given. */
public final class Span {
  private record Row(BitSet vector, BitSet coordinates) {}

  private final List<BitSet> basis = new ArrayList<>();
  private final Map<Integer, Row> rowsByTopBit = new HashMap<>();

  /** Returns which basis vectors sum to a vector, after adding it if it is independent. */
  public BitSet include(BitSet vector) {
    BitSet rest = (BitSet) vector.clone();
    BitSet coordinates = new BitSet();
    while (!rest.isEmpty()) {
      Row row = rowsByTopBit.get(rest.length());
      if (row == null) {
        BitSet itself = new BitSet();
        itself.set(basis.size());
        coordinates.xor(itself);
        rowsByTopBit.put(rest.length(), new Row(rest, coordinates));
        basis.add(vector);
        return itself;
      }
      rest.xor(row.vector());
      coordinates.xor(row.coordinates());
    }
    return coordinates;
  }

  public int dimension() {
    return basis.size();
  }

  public BitSet basis(int index) {
    return basis.get(index);
  }
}
