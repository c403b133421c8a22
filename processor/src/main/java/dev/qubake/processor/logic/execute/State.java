package dev.qubake.processor.logic.execute;

import java.util.Arrays;
import java.util.List;

/** One path through a method: its condition, locals, operand stack and heap. */
final class State {
  /** The locals, then the stack. A long or double is followed by {@link Value#NONE}. */
  Value[] slots;

  int top;
  Path path;
  Heap heap;

  /** What the method returned or threw. */
  Value result = Value.NONE;

  /** The bytes counted for this state while it waits. */
  long charge;

  State(int locals, int stack, Path path, Heap heap) {
    this.slots = new Value[locals + stack];
    Arrays.fill(slots, Value.NONE);
    this.top = locals;
    this.path = path;
    this.heap = heap;
  }

  /** Splits off the inputs on which a literal holds; this state keeps the rest. */
  State fork(int literal) {
    State taken = copy(path.fork(literal), heap.fork());
    path = taken.path.sibling();
    return taken;
  }

  State copy(Path newPath, Heap newHeap) {
    State copy = new State(0, 0, newPath, newHeap);
    copy.slots = slots.clone();
    copy.top = top;
    return copy;
  }

  /** Goes on from where another state, such as a callee's, has got to. */
  void follow(State other) {
    path = other.path;
    heap = other.heap;
  }

  void push(Value value) {
    slots[top++] = value;
  }

  /** Pushes a value that takes 0, 1 or 2 slots. */
  void push(Value value, int size) {
    if (size > 0) {
      push(value);
    }
    if (size > 1) {
      push(Value.NONE);
    }
  }

  void pushWord(Word word) {
    push(word, word.width() / Integer.SIZE);
  }

  /** Pops a value of either size. */
  Value pop() {
    Value value = slots[--top];
    return value == Value.NONE ? slots[--top] : value;
  }

  List<Value> pop(int count) {
    Value[] values = new Value[count];
    for (int i = count - 1; i >= 0; i--) {
      values[i] = pop();
    }
    return List.of(values);
  }

  Word popWord() {
    return (Word) pop();
  }

  /** Copies the top slots to below those that follow them, as the DUP instructions do. */
  void duplicate(int count, int skipped) {
    System.arraycopy(slots, top - count - skipped, slots, top - skipped, count + skipped);
    System.arraycopy(slots, top, slots, top - count - skipped, count);
    top += count;
  }

  void replace(Value old, Value replacement) {
    for (int i = 0; i < top; i++) {
      slots[i] = slots[i].equals(old) ? replacement : slots[i];
    }
  }

  /** Estimates the memory that keeping this state holds on to. */
  long bytes() {
    long bytes = 512 + heap.bytes();
    for (int i = 0; i < top; i++) {
      bytes += Memory.bytes(slots[i]);
    }
    return bytes;
  }
}
