package dev.qubake.processor.synthesize.table;

import dev.qubake.processor.logic.lookup.Columns;
import dev.qubake.processor.logic.lookup.Span;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A table reduced to its nonlinear core. Inputs that occur only linearly, and outputs that are
 * affine in the inputs and in other outputs, take CNOTs alone.
 */
final class DenseTable {
  private final int inputBits;
  private final int[] coreInputs;
  private final int[] coreOutputs;
  private final List<BitSet> coreForms;

  // For each output: its affine terms (1, then each input) and the core outputs added to it.
  private final List<BitSet> affineParts = new ArrayList<>();
  private final List<BitSet> coreParts = new ArrayList<>();

  DenseTable(List<BitSet> columns, int inputBits) {
    this.inputBits = inputBits;
    List<BitSet> forms = columns.stream().map(c -> Columns.moebius(c, inputBits)).toList();
    int nonlinear =
        Columns.union(forms).stream().filter(m -> (m & (m - 1)) != 0).reduce(0, (a, b) -> a | b);
    coreInputs = IntStream.range(0, inputBits).filter(i -> (nonlinear & (1 << i)) != 0).toArray();

    Span span = Columns.affineForms(inputBits);
    List<BitSet> core = new ArrayList<>();
    BitSet chosen = new BitSet();
    for (int output = 0; output < forms.size(); output++) {
      BitSet form = (BitSet) forms.get(output).clone();
      IntStream.range(0, inputBits)
          .map(i -> 1 << i)
          .filter(m -> (m & nonlinear) == 0)
          .forEach(form::clear);
      if (span.add(form)) {
        core.add(form);
        chosen.set(output);
      }
      BitSet parts = span.include(forms.get(output));
      affineParts.add(parts.get(0, inputBits + 1));
      coreParts.add(parts.get(inputBits + 1, span.dimension()));
    }
    coreOutputs = chosen.stream().toArray();
    coreForms = coreInputs.length == inputBits ? core : Columns.reorder(core, coreInputs);
  }

  /** Returns the number of inputs that the core depends on. */
  int bits() {
    return coreInputs.length;
  }

  /** Returns the algebraic normal forms of the core, none if the table is affine. */
  List<BitSet> forms() {
    return coreForms;
  }

  List<BitSet> columns() {
    return coreForms.stream().map(form -> Columns.moebius(form, bits())).toList();
  }

  int degree() {
    return coreForms.stream().mapToInt(Columns::degree).max().orElse(0);
  }

  /** Returns the monomials in all forms together. */
  long weight() {
    return coreForms.stream().mapToLong(BitSet::cardinality).sum();
  }

  /** Tells whether about half the monomials and half the values are 1, as in no short formula. */
  boolean looksRandom() {
    long cells = (long) coreForms.size() << bits();
    double chance = Math.min(cells / 8.0, 4 * Math.sqrt((double) cells));
    return bits() > 6
        && Math.abs(2 * weight() - cells) <= chance
        && Math.abs(2 * columns().stream().mapToLong(BitSet::cardinality).sum() - cells) <= chance;
  }

  /** Returns a cautious share of the gates that a plan expects, by how full the forms are. */
  long leastGates(Plan<?> plan) {
    double fullness = 2.0 * weight() / Math.max(1, (long) coreForms.size() << bits());
    // Only a large table is close to its expectation, and only there does the bound matter.
    return bits() < 12 ? 0 : (long) (plan.gates() * Math.min(1, fullness) / 2);
  }

  /** Adds the table to qubits or to a sign, with a reader for its core. */
  void add(int[] inputs, Sink sink, Reader reader) {
    spreadCore(sink);
    if (!coreForms.isEmpty()) {
      int[] used = IntStream.of(coreInputs).map(i -> inputs[i]).toArray();
      reader.read(used, coreForms, sink.only(coreOutputs));
    }
    spreadCore(sink);
    sink.add(Columns.row(affineParts, 0));
    for (int i = 0; i < inputBits; i++) {
      sink.add(Columns.row(affineParts, i + 1), inputs[i]);
    }
  }

  private void spreadCore(Sink sink) {
    for (int i = 0; i < coreOutputs.length; i++) {
      sink.copy(coreOutputs[i], Columns.row(coreParts, i));
    }
  }
}
