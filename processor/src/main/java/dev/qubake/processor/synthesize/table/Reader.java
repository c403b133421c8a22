package dev.qubake.processor.synthesize.table;

import java.util.BitSet;
import java.util.List;

/** A construction that adds a table's value to a sink, and restores the inputs and its ancillas. */
interface Reader {
  /** There is one algebraic normal form, over the inputs, for each output of the sink. */
  void read(int[] inputs, List<BitSet> forms, Sink sink);
}
