package dev.qubake.circuit;

import static dev.qubake.circuit.GateList.STRIDE;
import static dev.qubake.circuit.PackedFormat.NUMBER_BASE;
import static dev.qubake.circuit.PackedFormat.RECENT;
import static dev.qubake.circuit.PackedFormat.SYMBOLS;
import static dev.qubake.circuit.PackedFormat.damaged;

import java.util.Arrays;
import java.util.List;

/** Reads the body that {@link PackedFormat} describes, and refuses what no builder could make. */
final class PackedReader {
  private static final byte[] SYMBOL_OF = symbolTable();
  private static final int TOFFOLI = GateType.TOFFOLI.ordinal();

  private final byte[] text;
  private int position;
  private int qubits;
  private int bits;
  private int topDigitWeight;
  private final int[] recent = new int[RECENT];
  private final int[] slots = new int[PackedFormat.SLOTS];
  private int written;
  private int[] code = new int[0];
  private int length;
  private int[] pool = new int[0];
  private int poolLength;

  private PackedReader(byte[] text, int position) {
    this.text = text;
    this.position = position;
  }

  static Circuit read(byte[] text, int from) {
    return new PackedReader(text, from).circuit();
  }

  private Circuit circuit() {
    List<Register> registers = registers();
    topDigitWeight = PackedFormat.topDigitWeight(qubits);
    bits = below(Layout.MOST_QUBITS + 1);
    int ints = STRIDE * below(Integer.MAX_VALUE / STRIDE - 2);
    pool = new int[below(text.length)];
    // Mirrors aside, a gate takes two characters; a false count must not claim the whole heap.
    code = new int[(int) Math.min(ints, 2L * STRIDE * text.length)];
    while (length < ints) {
      step(ints);
    }
    if (position != text.length || poolLength != pool.length) {
      throw damaged("its length does not match its header");
    }
    return new Circuit(registers, bits, new GateList(code, pool));
  }

  private List<Register> registers() {
    Register[] declared = new Register[below(text.length)];
    Layout layout = new Layout();
    for (int i = 0; i < declared.length; i++) {
      char[] name = new char[below(text.length)];
      for (int k = 0; k < name.length; k++) {
        name[k] = (char) below(Character.MAX_VALUE + 1);
      }
      int size = below(Layout.MOST_QUBITS + 1);
      int flags = below(2 * Register.Role.values().length);
      Register.Role role = Register.Role.values()[flags / 2];
      declared[i] = new Register(new String(name), qubits, size, role, flags % 2 == 1);
      qubits += size;
      try {
        layout.declareLike(declared[i]);
      } catch (IllegalArgumentException e) {
        throw damaged("a register is empty, too large or named twice");
      }
    }
    if (!layout.finalRegisters().equals(Arrays.asList(declared))) {
      throw damaged("its ancillas are out of place");
    }
    return Arrays.asList(declared);
  }

  private void step(int ints) {
    int operation = symbol();
    if (operation >= PackedFormat.MIRROR) {
      mirror(operation, ints);
      return;
    }
    int header = operation % PackedFormat.CONDITIONAL;
    if (header >= PackedFormat.AND) {
      header = TOFFOLI | ((header - PackedFormat.AND + 1) << GateList.PROMISE_SHIFT);
    }
    if (operation >= PackedFormat.CONDITIONAL) {
      header |= (below(bits) + 1) << GateList.CONDITION_SHIFT;
    }
    if (length == code.length) {
      reserve(STRIDE, ints);
    }
    int target = qubit(0);
    code[length] = header;
    code[length + 1] = target;
    GateType type = GateList.typeOf(header);
    if (type == GateType.CNOT || type == GateType.CZ) {
      int control = qubit(1);
      requireDistinct(control != target);
      code[length + 2] = control;
    } else if (type == GateType.TOFFOLI) {
      int first = qubit(1);
      int second = qubit(2);
      requireDistinct(first != target && second != target && first != second);
      code[length + 2] = first;
      code[length + 3] = second;
    } else if (type == GateType.MEASURE) {
      if (operation >= PackedFormat.CONDITIONAL) {
        throw damaged("a measurement is conditional");
      }
      code[length + 2] = below(bits);
    } else if (GateList.isPooled(type)) {
      pooledOperands(type, target);
    }
    length += STRIDE;
  }

  private void pooledOperands(GateType type, int target) {
    if (type == GateType.PHASE) {
      long high = number();
      long low = number();
      double angle = Double.longBitsToDouble((high << 32) | low);
      if ((high | low) >>> 32 != 0 || !Double.isFinite(angle) || poolLength + 2 > pool.length) {
        throw damaged("an angle is out of range");
      }
      pool[poolLength++] = (int) high;
      pool[poolLength++] = (int) low;
    }
    int count = below(pool.length - poolLength + 1);
    if ((type == GateType.MCX && count < 3) || (type == GateType.MCZ && count < 2)) {
      throw damaged("a gate has too few controls");
    }
    code[length + 2] = poolLength;
    code[length + 3] = count;
    int[] all = new int[count + 1];
    for (int k = 0; k < count; k++) {
      all[k] = qubit(k == 0 ? 1 : 2);
      pool[poolLength++] = all[k];
    }
    all[count] = target;
    Arrays.sort(all);
    for (int k = 0; k < count; k++) {
      requireDistinct(all[k] != all[k + 1]);
    }
  }

  private void mirror(int operation, int ints) {
    int from = length - STRIDE * below(length / STRIDE + 1);
    int count = below(Math.min(from / STRIDE + 1, (ints - length) / STRIDE) + 1);
    if (operation != PackedFormat.MIRROR || from == length || count == 0) {
      throw damaged("it has an unknown step");
    }
    reserve(count * STRIDE, ints);
    for (int k = 0; k < count; k++) {
      appendInverse(from - k * STRIDE);
    }
  }

  private void appendInverse(int at) {
    int header = PackedFormat.inverseHeader(code[at]);
    if (header == -1) {
      throw damaged("it mirrors a gate that cannot be mirrored");
    }
    code[length] = header;
    code[length + 1] = code[at + 1];
    code[length + 2] = code[at + 2];
    code[length + 3] = code[at + 3];
    length += STRIDE;
  }

  private void reserve(int more, int ints) {
    if (length + more > code.length) {
      code = Arrays.copyOf(code, (int) Math.min(ints, 2L * (length + more)));
    }
  }

  private int qubit(int slot) {
    int first = symbol();
    int qubit;
    if (first < RECENT) {
      qubit = recent[(written - 1 - first) & (RECENT - 1)];
    } else if (first < PackedFormat.ABSOLUTE) {
      qubit = slots[slot] + first - PackedFormat.NEAR_CENTER;
    } else {
      long number = (long) first - PackedFormat.ABSOLUTE;
      for (int weight = 1; weight < topDigitWeight; weight *= SYMBOLS) {
        number = number * SYMBOLS + symbol();
      }
      qubit = (int) Math.min(number, qubits);
    }
    if (qubit < 0 || qubit >= qubits) {
      throw damaged("a gate acts outside the registers");
    }
    recent[written++ & (RECENT - 1)] = qubit;
    slots[slot] = qubit;
    return qubit;
  }

  private int below(int bound) {
    long value = number();
    if (value >= bound) {
      throw damaged("a number is out of range");
    }
    return (int) value;
  }

  private long number() {
    long value = 0;
    for (long weight = 1; weight < 1L << 32; weight *= NUMBER_BASE) {
      int symbol = symbol();
      value += weight * (symbol % NUMBER_BASE);
      if (symbol < NUMBER_BASE) {
        return value;
      }
    }
    throw damaged("a number is too long");
  }

  private int symbol() {
    int symbol = position < text.length ? SYMBOL_OF[text[position++] & 0xFF] : -1;
    if (symbol < 0) {
      throw damaged("it ends early or holds a stray character");
    }
    return symbol;
  }

  private static void requireDistinct(boolean distinct) {
    if (!distinct) {
      throw damaged("a gate uses one qubit twice");
    }
  }

  private static byte[] symbolTable() {
    byte[] table = new byte[256];
    Arrays.fill(table, (byte) -1);
    for (int symbol = 0; symbol < SYMBOLS; symbol++) {
      table[PackedFormat.character(symbol)] = (byte) symbol;
    }
    return table;
  }
}
