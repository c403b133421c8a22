package dev.qubake.circuit;

import static dev.qubake.circuit.GateList.STRIDE;
import static dev.qubake.circuit.PackedFormat.NUMBER_BASE;
import static dev.qubake.circuit.PackedFormat.RECENT;
import static dev.qubake.circuit.PackedFormat.SYMBOLS;

/** Writes the body that {@link PackedFormat} describes. */
final class PackedWriter {
  private static final int SHORTEST_MIRROR = 3;

  private final StringBuilder out = new StringBuilder();
  private final GateList gates;
  private final int[] code;
  private final int topDigitWeight;
  private final int[] recent = new int[RECENT];
  private final int[] slots = new int[PackedFormat.SLOTS];
  private int written;

  /** By the hash of a gate and the one before it, the last position where they stood. */
  private final int[] lastSeen;

  private PackedWriter(Circuit circuit) {
    gates = circuit.gates();
    code = gates.code;
    topDigitWeight = PackedFormat.topDigitWeight(circuit.qubits());
    lastSeen = new int[4 * Integer.highestOneBit(Math.min(gates.size(), 1 << 22) | 1)];
  }

  static String write(Circuit circuit) {
    PackedWriter writer = new PackedWriter(circuit);
    writer.header(circuit);
    writer.steps();
    return writer.out.toString();
  }

  private void header(Circuit circuit) {
    number(circuit.registers().size());
    for (Register register : circuit.registers()) {
      number(register.name().length());
      register.name().chars().forEach(this::number);
      number(register.size());
      symbol(2 * register.role().ordinal() + (register.isSigned() ? 1 : 0));
    }
    number(circuit.bits());
    number(gates.size());
    number(gates.pool.length);
  }

  private void steps() {
    for (int i = 0; i < gates.size(); ) {
      int from = i + 1 < gates.size() ? lastSeen[bucket(i, i + 1, true)] : 0;
      int length = 0;
      while (from < i
          && length <= from
          && i + length < gates.size()
          && undoes(from - length, i + length)) {
        length++;
      }
      if (length >= SHORTEST_MIRROR) {
        symbol(PackedFormat.MIRROR);
        number(i - from);
        number(length);
      } else {
        gate(i);
        length = 1;
      }
      for (int end = i + length; i < end; i++) {
        lastSeen[bucket(i, Math.max(0, i - 1), false)] = i;
      }
    }
  }

  private int bucket(int first, int second, boolean inverted) {
    long hash = mix(mix(0, first, inverted), second, inverted);
    return (int) (hash >>> 33) & (lastSeen.length - 1);
  }

  private long mix(long seed, int gate, boolean inverted) {
    int at = gate * STRIDE;
    long hash = seed + (inverted ? PackedFormat.inverseHeader(code[at]) : code[at]);
    for (int k = 1; k < STRIDE; k++) {
      hash = hash * 0x9E3779B97F4A7C15L + code[at + k];
    }
    return hash * 0x9E3779B97F4A7C15L;
  }

  private boolean undoes(int earlier, int later) {
    int a = earlier * STRIDE;
    int b = later * STRIDE;
    int inverse = PackedFormat.inverseHeader(code[a]);
    return inverse != -1
        && inverse == code[b]
        && code[a + 1] == code[b + 1]
        && code[a + 2] == code[b + 2]
        && code[a + 3] == code[b + 3];
  }

  private void gate(int i) {
    GateType type = gates.type(i);
    int operation =
        switch (gates.promise(i)) {
          case NONE -> type.ordinal();
          case ZERO_BEFORE -> PackedFormat.AND;
          case ZERO_AFTER -> PackedFormat.UNAND;
        };
    if (gates.condition(i) == Gate.NO_BIT) {
      symbol(operation);
    } else {
      symbol(operation + PackedFormat.CONDITIONAL);
      number(gates.condition(i));
    }
    qubit(gates.target(i), 0);
    if (type == GateType.MEASURE) {
      number(gates.measuredBit(i));
    } else if (type == GateType.PHASE) {
      long angle = Double.doubleToLongBits(gates.angle(i));
      number(angle >>> 32);
      number(angle & 0xFFFFFFFFL);
    }
    if (GateList.isPooled(type)) {
      number(gates.controlCount(i));
    }
    for (int k = 0; k < gates.controlCount(i); k++) {
      qubit(gates.control(i, k), k == 0 ? 1 : 2);
    }
  }

  private void qubit(int qubit, int slot) {
    int age = 0;
    while (age < RECENT && recent[(written - 1 - age) & (RECENT - 1)] != qubit) {
      age++;
    }
    if (age < RECENT) {
      symbol(age);
    } else if (Math.abs(qubit - slots[slot]) <= PackedFormat.NEAR_REACH) {
      symbol(PackedFormat.NEAR_CENTER + qubit - slots[slot]);
    } else {
      symbol(PackedFormat.ABSOLUTE + qubit / topDigitWeight);
      for (int weight = topDigitWeight / SYMBOLS; weight > 0; weight /= SYMBOLS) {
        symbol(qubit / weight % SYMBOLS);
      }
    }
    recent[written++ & (RECENT - 1)] = qubit;
    slots[slot] = qubit;
  }

  private void number(long value) {
    long rest = value;
    for (; rest >= NUMBER_BASE; rest /= NUMBER_BASE) {
      symbol(NUMBER_BASE + (int) (rest % NUMBER_BASE));
    }
    symbol((int) rest);
  }

  private void symbol(int symbol) {
    out.append(PackedFormat.character(symbol));
  }
}
