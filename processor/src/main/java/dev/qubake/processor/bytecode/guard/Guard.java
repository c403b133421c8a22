package dev.qubake.processor.bytecode.guard;

import dev.qubake.processor.bytecode.purity.Impurity;
import dev.qubake.processor.model.Limit;
import dev.qubake.processor.model.Limits;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/** The counters of one world. Its public methods are called by the rewritten code. */
public final class Guard {
  /** Making an exception walks the stack, which takes about as long as this many steps a frame. */
  private static final int STEPS_PER_FRAME = 50;

  private static final int FRAMES_BELOW_THE_USER = 40;

  /** A running static initialiser, and the budgets of the code that it interrupted. */
  private record Initialiser(String owner, int depth, long steps, long bytes) {}

  final SharedState shared = new SharedState(this);
  final Identities identities = new Identities();
  private final long maxSteps;
  private final long maxBytes;
  private final int maxDepth;
  private final Deque<Initialiser> initialisers = new ArrayDeque<>();
  private long steps;
  private long bytes;
  private int depth;
  private @Nullable Stop stop;

  // Most stores go to one of the last two objects that were stored to.
  private @Nullable Object lastWritten;
  private @Nullable Object writtenBefore;

  Guard(Limits limits) {
    this.maxSteps = limits.get(Limit.STEPS);
    this.maxBytes = limits.get(Limit.ALLOCATION);
    this.maxDepth = (int) limits.get(Limit.RECURSION);
  }

  void begin() {
    steps = maxSteps;
    bytes = maxBytes;
    depth = 0;
    stop = null;
  }

  long stepsUsed() {
    return maxSteps - steps;
  }

  /** Returns what ended this run, even if JDK code swallowed or wrapped it on the way out. */
  @Nullable Stop stopped() {
    return stop;
  }

  /** Returns the class whose initialiser is running or has failed, or null. */
  @Nullable String initialising() {
    Initialiser innermost = initialisers.peek();
    return innermost == null ? null : innermost.owner();
  }

  Stop stop(Stop reason) {
    if (stop == null) {
      stop = reason;
    }
    return stop;
  }

  public void step(int count) {
    steps -= count;
    if (steps < 0) {
      throw stop(new Stop(Limit.STEPS));
    }
  }

  void work(double count) {
    if (count > (double) steps) {
      throw stop(new Stop(Limit.STEPS));
    }
    steps -= (long) count;
  }

  /** Counts a call, and returns its depth for {@link #leave} and {@link #caught}. */
  public int enter(int count) {
    step(count);
    if (++depth > maxDepth) {
      throw stop(new Stop(Limit.RECURSION));
    }
    return depth;
  }

  public void leave(int callDepth) {
    depth = callDepth - 1;
  }

  /** Lets a handler run, unless what it caught is no property of the user's function. */
  public void caught(Throwable thrown, int callDepth) {
    if (stop != null) {
      throw stop;
    }
    Initialiser running = initialisers.peek();
    if (running != null && running.depth() >= callDepth) {
      // Only an Error gets out of an initialiser, and it leaves the class unusable.
      throw (Error) thrown;
    }
    // The table of an enum switch is built by catching NoSuchFieldError.
    if (!(thrown instanceof NoSuchFieldError)
        && (thrown instanceof LinkageError
            || thrown instanceof VirtualMachineError
            || thrown instanceof Stop)) {
      throw (Error) thrown;
    }
    traceStack();
    depth = callDepth;
  }

  /** Counts the making of an exception. */
  public void traceStack() {
    step(STEPS_PER_FRAME * (depth + FRAMES_BELOW_THE_USER));
  }

  public void allocate(int count, int bytesEach) {
    allocate((double) Math.max(0, count) * bytesEach + 16);
  }

  void allocate(double count) {
    reserve(count);
    bytes -= (long) count;
    work(count / 16);
  }

  /** Stops the run unless there is room for so many bytes. */
  void reserve(double count) {
    if (count > (double) bytes) {
      throw stop(new Stop(Limit.ALLOCATION));
    }
  }

  @SuppressWarnings("DoNotCallSuggester") // Throwing is its job.
  public void forbid(String cause, String remedy) {
    throw stop(new Stop(new Impurity(cause, remedy)));
  }

  public void forbidUnlessInitialising(String owner, String cause, String remedy) {
    if (!owner.equals(initialising())) {
      forbid(cause, remedy);
    }
  }

  public void beginInitialiser(String owner) {
    initialisers.push(new Initialiser(owner, depth, steps, bytes));
    steps = maxSteps;
    bytes = maxBytes;
  }

  /** Marks all that a static field holds as shared, as its class's initialiser ends. */
  public void share(@Nullable Object value, String field) {
    lastWritten = null;
    writtenBefore = null;
    shared.add(value, field);
  }

  /** Marks a value as shared if the object that is about to cache it is. */
  public void cache(@Nullable Object holder, @Nullable Object value) {
    String field = shared.fieldOf(holder);
    if (field != null) {
      share(value, field);
    }
  }

  public void endInitialiser() {
    Initialiser ended = initialisers.pop();
    steps = ended.steps();
    bytes = ended.bytes();
  }

  /** Stops the run if an object that is about to be changed is shared. */
  @SuppressWarnings("ReferenceEquality") // Sharing is about identity.
  public void write(@Nullable Object target) {
    if (target != lastWritten && target != writtenBefore) {
      String field = shared.fieldOf(target);
      if (field != null) {
        throw stop(new Stop(Impurity.writes(field)));
      }
      writtenBefore = lastWritten;
      lastWritten = target;
    }
  }
}
