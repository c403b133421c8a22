package dev.qubake.processor.logic.execute;

import dev.qubake.processor.bytecode.Program;
import dev.qubake.processor.logic.Graph;
import dev.qubake.processor.logic.LogicFunction;
import dev.qubake.processor.logic.Words;
import dev.qubake.processor.logic.execute.Block.Loop;
import dev.qubake.processor.logic.execute.Termination.Rounds;
import dev.qubake.processor.logic.execute.Value.Host;
import dev.qubake.processor.model.Limit;
import dev.qubake.processor.model.Limits;
import dev.qubake.processor.model.MemberRef;
import dev.qubake.processor.model.Port;
import dev.qubake.processor.model.Refusal;
import dev.qubake.processor.model.Signature;
import dev.qubake.processor.model.Tag;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.stream.Stream;

/**
 * Turns a method into an XOR-AND graph by running its bytecode on symbolic inputs. All paths are
 * run, and merged where they meet, so the graph grows with the code and not with its paths.
 */
public final class SymbolicExecution {
  private static final long BASE_STACK_BYTES = 32L << 20;
  private static final long STACK_BYTES_PER_CALL = 8L << 10;
  private static final int ROUNDS_WORTH_NAMING = 32;

  private final Machine machine;
  private final MemberRef entry;
  private final Signature signature;

  private SymbolicExecution(Program program, MemberRef entry, Signature signature, Limits limits) {
    Graph graph = new Graph(signature.inputBits(), limits);
    this.machine = new Machine(program, graph, program.evaluator(entry, signature), signature);
    this.entry = entry;
    this.signature = signature;
  }

  /**
   * Returns a method's logic. An attempt is cheap under a low {@link Limit#SYMBOLIC_STEPS}, {@link
   * Limit#NODES} and {@link Limit#CONFLICTS}.
   *
   * @throws Refusal tagged {@code THROWS} or {@code RANGE}, with an input on which the real method
   *     fails; or {@code UNSUPPORTED} or {@code LIMIT}, if only a table could describe the method
   */
  public static Execution run(
      Program program, MemberRef method, Signature signature, Limits limits) {
    program.checkPure(method);
    // Interpreted calls nest real ones, so the stack must suit the recursion limit.
    long stack = BASE_STACK_BYTES + STACK_BYTES_PER_CALL * limits.get(Limit.RECURSION);
    try {
      return CompletableFuture.supplyAsync(
              () -> new SymbolicExecution(program, method, signature, limits).runOrExplain(),
              task -> new Thread(null, task, "qubake-execute", stack).start())
          .join();
    } catch (CompletionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
  }

  private Execution runOrExplain() {
    try {
      int[] outputs = outputs();
      return new Execution(
          new LogicFunction(machine.graph, outputs), machine.hazards.decide(), machine.probes());
    } catch (Unsupported e) {
      throw machine.refuse(e.construct());
    } catch (Refusal refusal) {
      throw refusal.tag() == Tag.LIMIT ? withLongestLoop(refusal) : refusal;
    } catch (RuntimeException e) {
      // As a refusal, a fault here still lets a narrow method fall back to its table.
      throw new Refusal(
          Tag.INTERNAL,
          "Qubake failed to follow the code at %s: %s in %s. Please report this."
              .formatted(machine.place(), e, Stream.of(e.getStackTrace()).limit(1).toList()));
    }
  }

  private int[] outputs() {
    State state = new State(0, 0, new Path(), new Heap());
    List<Value> arguments = new ArrayList<>();
    Object receiver = machine.program.receiver(entry);
    if (receiver != null) {
      arguments.add(new Host(receiver));
    }
    int offset = 0;
    for (Port port : signature.parameters()) {
      arguments.add(argument(state, port, offset));
      offset += port.width();
    }
    Value result = Activation.call(machine, state, machine.classes.resolve(entry), arguments);
    Port port = signature.result();
    if (!port.isArray()) {
      return pack(state, port, (Word) result);
    }
    Word length = machine.arrays.length(state, result);
    int wrongLength =
        Comparison.of(Relation.UNEQUAL, length, Word.ofInt(port.length())).literal(machine.words);
    machine.fault(state, wrongLength, "returns an array of another length");
    int[] outputs = new int[port.width()];
    for (int i = 0; i < port.length(); i++) {
      int[] element = pack(state, port, (Word) machine.arrays.load(state, result, Word.ofInt(i)));
      System.arraycopy(element, 0, outputs, i * port.bits(), port.bits());
    }
    return outputs;
  }

  private Value argument(State state, Port port, int offset) {
    Primitive type = Primitive.of(port.type());
    List<Value> elements = new ArrayList<>();
    for (int i = 0; i < port.elements(); i++) {
      int[] bits = machine.words.input(offset + i * port.bits(), port.bits());
      elements.add(Arithmetic.convert(Word.of(Words.zeroExtend(bits, type.stackWidth())), type));
    }
    return port.isArray()
        ? machine.memory.newArray(state, machine.classes.load("[" + port.type()), elements)
        : elements.get(0);
  }

  private int[] pack(State state, Port port, Word value) {
    int[] bits = value.tight();
    int outside =
        machine.words.any(Arrays.copyOfRange(bits, port.bits(), Primitive.of(port.type()).bits));
    machine.fault(state, outside, "returns a value outside @Bits(" + port.bits() + ")");
    return Arrays.copyOf(bits, port.bits());
  }

  /** A passed limit is most often a loop that does not end, so the longest running one is named. */
  private Refusal withLongestLoop(Refusal refusal) {
    String explanation = "";
    long longest = 1;
    for (Activation activation : machine.stack) {
      for (Loop loop : activation.runningLoops()) {
        Rounds rounds = activation.rounds(loop);
        if (rounds.count > longest
            && (rounds.dependsOnInput || rounds.count > ROUNDS_WORTH_NAMING)
            && !activation.code.method.isPlatform()) {
          longest = rounds.count;
          explanation =
              "The loop at %s has not %sended after %s rounds. %s"
                  .formatted(
                      activation.place(loop.head().start),
                      rounds.dependsOnInput ? "provably " : "",
                      rounds.count,
                      rounds.dependsOnInput
                          ? "If you know a bound, write it as a counter: for (int i = 0; i < BOUND && ...; i++). "
                          : "");
        }
      }
    }
    return new Refusal(Tag.LIMIT, explanation + refusal.getMessage());
  }
}
