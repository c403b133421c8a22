package dev.qubake.circuit;

import java.util.StringJoiner;

/**
 * What a circuit costs as it stands. Counts are literal: a Toffoli adds nothing to {@link #t} until
 * the circuit is lowered to Clifford+T.
 */
public final class Costs {
  private final int[] counts = new int[GateType.values().length];
  private final int gates;
  private final int depth;
  private final int qubits;

  Costs(Circuit circuit) {
    GateList list = circuit.gates();
    int[] qubitLayers = new int[circuit.qubits()];
    int[] bitLayers = new int[circuit.bits()];
    int deepest = 0;
    for (int i = 0; i < list.size(); i++) {
      counts[list.type(i).ordinal()]++;
      int controls = list.controlCount(i);
      int layer = qubitLayers[list.target(i)];
      for (int k = 0; k < controls; k++) {
        layer = Math.max(layer, qubitLayers[list.control(i, k)]);
      }
      if (list.condition(i) != Gate.NO_BIT) {
        layer = Math.max(layer, bitLayers[list.condition(i)]);
      }
      qubitLayers[list.target(i)] = ++layer;
      for (int k = 0; k < controls; k++) {
        qubitLayers[list.control(i, k)] = layer;
      }
      if (list.measuredBit(i) != Gate.NO_BIT) {
        bitLayers[list.measuredBit(i)] = layer;
      }
      deepest = Math.max(deepest, layer);
    }
    this.gates = list.size();
    this.depth = deepest;
    this.qubits = circuit.qubits();
  }

  /**
   * {@return how many gates of one type there are, conditional ones included}
   *
   * @param type the type to count
   */
  public int count(GateType type) {
    return counts[type.ordinal()];
  }

  /** {@return the number of Toffoli gates} */
  public int toffoli() {
    return count(GateType.TOFFOLI);
  }

  /** {@return the number of T gates and their inverses} */
  public int t() {
    return count(GateType.T) + count(GateType.TDG);
  }

  /** {@return the number of CNOT gates} */
  public int cnot() {
    return count(GateType.CNOT);
  }

  /** {@return the number of gates of all types} */
  public int gates() {
    return gates;
  }

  /**
   * {@return the number of layers} A gate follows every earlier gate on one of its qubits, and the
   * measurement that it is conditioned on.
   */
  public int depth() {
    return depth;
  }

  /** {@return the number of qubits, ancillas included} */
  public int qubits() {
    return qubits;
  }

  /** {@return text such as "5 qubits, depth 4, 2 CNOT, 3 TOFFOLI"} */
  @Override
  public String toString() {
    StringJoiner text = new StringJoiner(", ");
    text.add(qubits + (qubits == 1 ? " qubit" : " qubits")).add("depth " + depth);
    for (GateType type : GateType.values()) {
      int count = type == GateType.T ? t() : count(type);
      if (count > 0 && type != GateType.TDG) {
        text.add(count + " " + type);
      }
    }
    return text.toString();
  }
}
