package dev.qubake.processor.logic.execute;

import static dev.qubake.processor.logic.Graph.FALSE;
import static dev.qubake.processor.logic.Graph.TRUE;
import static java.util.stream.Collectors.joining;

import dev.qubake.processor.bytecode.Program;
import dev.qubake.processor.logic.Graph;
import dev.qubake.processor.logic.Words;
import dev.qubake.processor.logic.sat.Solver;
import dev.qubake.processor.model.Evaluator;
import dev.qubake.processor.model.Limit;
import dev.qubake.processor.model.Limits;
import dev.qubake.processor.model.Refusal;
import dev.qubake.processor.model.Signature;
import dev.qubake.processor.model.Tag;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;

/** What all paths of one execution share: the graph, the call stack, the budgets and the parts. */
final class Machine {
  private static final int MOST_PROBES = 256;
  private static final int FRAMES_SHOWN = 8;

  final Program program;
  final Limits limits;
  final Graph graph;
  final Words words;
  final Solver solver;
  final Classes classes;
  final Arithmetic arithmetic;
  final Merger merger;
  final Hazards hazards;
  final Memory memory = new Memory(this);
  final Joiner joiner = new Joiner(this);
  final Reals reals = new Reals(this);
  final References references = new References(this);
  final ArrayAccess arrays = new ArrayAccess(this);
  final FieldAccess fields = new FieldAccess(this);
  final Instructions instructions = new Instructions(this);
  final Calls calls = new Calls(this);
  final Texts texts = new Texts(this);
  final Lambdas lambdas = new Lambdas(this);
  final HostCalls host = new HostCalls(this);
  final Termination termination = new Termination(this);

  /** The running methods, innermost first. A refusal leaves them in place, to be named. */
  final Deque<Activation> stack = new ArrayDeque<>();

  private final Set<Long> probes = new LinkedHashSet<>();
  private long stepsLeft;

  Machine(Program program, Graph graph, Evaluator evaluator, Signature signature) {
    this.program = program;
    this.limits = graph.limits();
    this.graph = graph;
    this.words = new Words(graph);
    this.solver = new Solver(graph);
    this.classes = new Classes(program);
    this.arithmetic = new Arithmetic(words);
    this.merger = new Merger(this, graph);
    this.hazards = new Hazards(graph, solver, evaluator, signature);
    this.stepsLeft = limits.get(Limit.SYMBOLIC_STEPS);
  }

  void spend(long steps) {
    stepsLeft -= steps;
    if (stepsLeft < 0) {
      throw limits.exceeded(
          Limit.SYMBOLIC_STEPS,
          "Turning the method into logic takes too many steps",
          "Narrow its inputs with @Bits or shorten its loops");
    }
  }

  /** Notes a constant that an input is compared with, as a value worth testing. */
  void probe(long constant) {
    if (probes.size() < MOST_PROBES) {
      probes.add(constant);
    }
  }

  List<Long> probes() {
    return List.copyOf(probes);
  }

  /**
   * Throws a new exception on the inputs where a literal holds; the state goes on with the rest.
   */
  void throwIf(State state, int literal, Class<? extends Throwable> type) {
    int throwing = state.path.simplify(literal);
    if (throwing == FALSE) {
      return;
    }
    if (catches(type)) {
      State thrower = throwing == TRUE ? state.copy(state.path, state.heap) : state.fork(throwing);
      stack.element().raise(thrower, memory.newInstance(thrower, type));
    } else {
      fault(state, throwing, "throws " + type.getSimpleName());
    }
    if (throwing == TRUE) {
      throw new PathEnded();
    }
  }

  /**
   * Notes that the inputs on which a literal holds are errors. The state may assume they are
   * absent.
   *
   * @param event what the code does then, such as "throws ArithmeticException"
   */
  void fault(State state, int literal, String event) {
    hazards.add(graph.and(state.path.condition(graph), literal), () -> event + " at " + place());
    if (literal == TRUE) {
      state.path.end();
    }
  }

  /** Tells whether some running method has a handler for an exception thrown now. */
  boolean catches(Class<?> type) {
    for (Activation activation : stack) {
      if (activation.handler(type) != null) {
        return true;
      }
      if (!activation.isGuarded()) {
        break;
      }
    }
    return false;
  }

  /** Runs each action where its guard holds, and merges the outcomes. The guards cover the path. */
  Value split(State state, List<Integer> guards, BiFunction<State, Integer, Value> action) {
    List<State> survivors = new ArrayList<>();
    int guard = FALSE;
    for (int i = 0; guard != TRUE; i++) {
      guard = i == guards.size() - 1 ? TRUE : state.path.simplify(guards.get(i));
      if (guard != FALSE) {
        State part = guard == TRUE ? state.copy(state.path, state.heap) : state.fork(guard);
        try {
          part.result = action.apply(part, i);
          survivors.add(part);
        } catch (PathEnded e) {
          // The other parts go on.
        }
      }
    }
    return resume(state, survivors);
  }

  /** Continues a state from the merger of some outcomes, and returns their result. */
  Value resume(State state, List<State> outcomes) {
    if (outcomes.isEmpty()) {
      throw new PathEnded();
    }
    State joined = joiner.join(outcomes);
    state.follow(joined);
    return joined.result;
  }

  /** Names the innermost line of the user's or a library's code that is running. */
  String place() {
    return stack.stream()
        .filter(activation -> !activation.code.method.isPlatform())
        .findFirst()
        .map(Activation::place)
        .orElse("the method's end");
  }

  /** Returns the refusal of a construct in the running method, with the calls that led to it. */
  Refusal refuse(String construct) {
    List<Activation> frames = new ArrayList<>(stack);
    String subject = construct;
    while (frames.size() > 1 && frames.get(0).code.method.isPlatform()) {
      subject =
          "A call to %s that depends on the input".formatted(frames.remove(0).code.method.show());
    }
    frames.removeIf(frame -> frame.code.method.isPlatform());
    boolean unordered = construct.equals(Unsupported.UNORDERED);
    String chain =
        frames.stream()
            .limit(FRAMES_SHOWN)
            .map(Activation::place)
            .collect(joining(", called from "));
    return new Refusal(
        Tag.UNSUPPORTED,
        "%s cannot become logic, at %s%s. %s, or narrow the inputs with @Bits to %s bits in all, so that the method can be tabulated."
            .formatted(
                unordered ? construct : subject,
                chain.isEmpty() ? place() : chain,
                frames.size() > FRAMES_SHOWN ? ", and so on" : "",
                unordered
                    ? "Make the copy in a static final field"
                    : "Use integer operations there",
                limits.get(Limit.TABLE_BITS)));
  }
}
