package dev.qubake.processor.logic.execute;

import static dev.qubake.processor.logic.Graph.TRUE;
import static org.objectweb.asm.Opcodes.ACC_STATIC;

import dev.qubake.processor.logic.execute.Block.Loop;
import dev.qubake.processor.logic.execute.Termination.Rounds;
import dev.qubake.processor.model.Limit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;

/** One call of a method. It runs every path through it, and merges those that meet. */
final class Activation {
  final Code code;
  private final Machine machine;
  private final boolean guarded;
  private final NavigableMap<Block, List<State>> waiting =
      new TreeMap<>(Comparator.comparingInt(b -> b.rank));
  private final Map<Loop, Rounds> loops = new LinkedHashMap<>();
  private final List<State> returned = new ArrayList<>();
  private final List<State> thrown = new ArrayList<>();
  private @Nullable Block block;
  private int instruction;

  private Activation(Machine machine, Code code) {
    this.machine = machine;
    this.code = code;
    Activation caller = machine.stack.peek();
    this.guarded = caller != null && (caller.guarded || caller.isInTry());
  }

  /** Runs a method on a state, which goes on as the merger of the paths that return. */
  static Value call(Machine machine, State caller, Method method, List<Value> arguments) {
    if (machine.stack.size() >= machine.limits.get(Limit.RECURSION)) {
      throw machine.limits.exceeded(
          Limit.RECURSION,
          "The calls at %s do not provably end before they nest too deep"
              .formatted(machine.place()),
          "Bound the recursion with a constant depth or with @Bits");
    }
    Activation activation = new Activation(machine, machine.classes.code(method));
    machine.stack.push(activation);
    activation.code.running++;
    activation.run(entry(caller, method, arguments));
    activation.code.running--;
    machine.stack.pop();
    for (State state : activation.thrown) {
      machine.stack.element().raise(caller.copy(state.path, state.heap), state.result);
    }
    return machine.resume(caller, activation.returned);
  }

  private static State entry(State caller, Method method, List<Value> arguments) {
    State state =
        new State(method.node().maxLocals, method.node().maxStack, caller.path, caller.heap);
    Iterator<Value> argument = arguments.iterator();
    int slot = 0;
    if (!method.is(ACC_STATIC)) {
      state.slots[slot++] = argument.next();
    }
    for (Type type : Type.getArgumentTypes(method.node().desc)) {
      state.slots[slot] = argument.next();
      slot += type.getSize();
    }
    return state;
  }

  private void run(State entry) {
    Branches branches = new Branches(machine, this);
    jump(entry, code.at(0));
    while (!waiting.isEmpty()) {
      Map.Entry<Block, List<State>> next = Objects.requireNonNull(waiting.pollFirstEntry());
      Block current = next.getKey();
      block = current;
      instruction = current.start;
      State state = null;
      try {
        state = machine.joiner.join(release(next.getValue()));
        if (current.isLatch()) {
          Loop loop = Objects.requireNonNull(current.loop);
          machine.termination.nextRound(state, rounds(loop));
          enqueue(state, loop.head());
        } else {
          execute(state, current, branches);
        }
      } catch (PathEnded e) {
        // The other paths go on.
      } catch (Unsupported e) {
        refuseIfReachable(state, e);
      }
    }
    release(returned);
    release(thrown);
  }

  private void execute(State state, Block current, Branches branches) {
    machine.spend(current.end - current.start + 2L);
    for (; instruction < current.end; instruction++) {
      AbstractInsnNode node = code.instructions.get(instruction);
      if (Branches.handles(node.getOpcode())) {
        branches.execute(state, node, current);
        return;
      }
      machine.instructions.execute(state, node);
    }
    instruction--;
    jump(state, code.at(current.end));
  }

  private void refuseIfReachable(@Nullable State state, Unsupported unsupported) {
    try {
      if (state != null) {
        machine.termination.beforeRefusal(state);
      }
    } catch (PathEnded e) {
      return;
    }
    throw machine.refuse(unsupported.construct());
  }

  /** Lets a state wait at a block, or at its latch if that is how it gets there. */
  void jump(State state, Block target) {
    if (isFatal(target)) {
      fail(state, TRUE, target);
      return;
    }
    for (int i = target.live.nextClearBit(0);
        i < code.method.node().maxLocals;
        i = target.live.nextClearBit(i + 1)) {
      state.slots[i] = Value.NONE;
    }
    Loop loop = target.loop;
    if (loop != null && loop.head().equals(target)) {
      if (block != null && loop.contains(block)) {
        enqueue(state, loop.latch());
        return;
      }
      loops.put(loop, new Rounds(List.of(state.slots)));
    }
    enqueue(state, target);
  }

  /** Tells whether a block can only end in an exception that nothing catches. It is never run. */
  boolean isFatal(Block target) {
    return target.isDoomed() && !guarded;
  }

  /** Notes that the inputs on which a literal holds reach a fatal block. */
  void fail(State state, int literal, Block target) {
    int resumed = instruction;
    instruction = target.start;
    machine.fault(state, literal, "throws");
    instruction = resumed;
  }

  void finish(State state, Value result) {
    hold(leave(state, result), returned);
  }

  /** Sends a state to the handler of an exception, here or in a caller. */
  void raise(State state, Value exception) {
    Class<?> type = Classes.typeOf(Cases.options(exception).get(0));
    Block handler = handler(type);
    if (handler != null) {
      state.top = code.method.node().maxLocals;
      state.push(exception);
      jump(state, handler);
    } else if (machine.catches(type)) {
      hold(leave(state, exception), thrown);
    } else {
      machine.fault(state, TRUE, "throws " + type.getSimpleName());
    }
  }

  private static State leave(State state, Value result) {
    State left = new State(0, 0, state.path, state.heap);
    left.result = result;
    return left;
  }

  @Nullable Block handler(Class<?> type) {
    for (Code.Handler handler : code.handlers) {
      String caught = handler.type();
      if (handler.covers(instruction)
          && (caught == null || machine.classes.load(caught).isAssignableFrom(type))) {
        return handler.block();
      }
    }
    return null;
  }

  /** Tells whether some caller is inside a try block. */
  boolean isGuarded() {
    return guarded;
  }

  private boolean isInTry() {
    return !code.handlers.isEmpty()
        && code.handlers.stream().anyMatch(handler -> handler.covers(instruction));
  }

  Rounds rounds(Loop loop) {
    return loops.computeIfAbsent(loop, unused -> new Rounds(List.of()));
  }

  /** Returns the loops that are running, outermost first. */
  List<Loop> runningLoops() {
    Block current = block;
    return loops.keySet().stream()
        .filter(loop -> current != null && loop.contains(current))
        .toList();
  }

  private void enqueue(State state, Block target) {
    hold(state, waiting.computeIfAbsent(target, unused -> new ArrayList<>(2)));
  }

  /** States pile up at the exits of a loop that does not end, so their memory is counted. */
  private void hold(State state, List<State> list) {
    state.charge = list.isEmpty() ? 0 : state.bytes();
    machine.memory.charge(state.charge);
    list.add(state);
  }

  private List<State> release(List<State> states) {
    for (State state : states) {
      machine.memory.charge(-state.charge);
    }
    return states;
  }

  String place() {
    return place(instruction);
  }

  /** Names an instruction as a stack trace would. */
  String place(int at) {
    String file = code.method.ownerNode().sourceFile;
    int line = code.line(at);
    return code.method.show()
        + (file == null ? "" : "(" + file + (line == 0 ? "" : ":" + line) + ")");
  }
}
