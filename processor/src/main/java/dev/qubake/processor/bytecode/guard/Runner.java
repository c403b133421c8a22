package dev.qubake.processor.bytecode.guard;

import dev.qubake.processor.bytecode.classes.Classes;
import dev.qubake.processor.bytecode.classes.Names;
import dev.qubake.processor.bytecode.purity.Impurity;
import dev.qubake.processor.bytecode.purity.Rules;
import dev.qubake.processor.model.Limit;
import dev.qubake.processor.model.Limits;
import dev.qubake.processor.model.Refusal;
import dev.qubake.processor.model.Tag;
import java.lang.invoke.MethodHandle;
import java.lang.reflect.InvocationTargetException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.tree.MethodInsnNode;

/** Runs code in a {@link World}, and turns whatever stops it into a refusal. */
public final class Runner {
  private static final int LONGEST_MESSAGE = 300;

  /** Code to run in the world. */
  @FunctionalInterface
  public interface Action {
    @Nullable Object run() throws Throwable;
  }

  private final Limits limits;
  private final Guard guard;
  private final World world;
  private long runs;
  private long steps;

  /** A failed initialiser or changed shared state spoils the world for good. */
  private @Nullable Refusal spoiled;

  public Runner(Rules rules, Limits limits) {
    this.limits = limits;
    this.guard = new Guard(limits);
    this.world = new World(rules, guard);
  }

  public ClassLoader loader() {
    return world;
  }

  /** Returns a handle that makes a guarded call into the JDK. */
  public MethodHandle bridge(MethodInsnNode call) throws ReflectiveOperationException {
    return world.bridge(call);
  }

  public boolean isShared(Object object) {
    return guard.shared.fieldOf(object) != null;
  }

  /** Starts a new count against {@link Limit#TOTAL_STEPS}. */
  public void resetTotal() {
    steps = 0;
    runs = 0;
  }

  /**
   * Runs an action under the limits.
   *
   * @param input gives text such as " for x = 3" to name the input in a refusal, or nothing
   * @throws InvocationTargetException with a description, if the code throws what it could catch
   */
  public @Nullable Object run(Action action, Supplier<String> input)
      throws InvocationTargetException {
    if (spoiled != null) {
      throw spoiled;
    }
    guard.begin();
    Object result;
    try {
      result = action.run();
      Stop swallowed = guard.stopped();
      if (swallowed != null) {
        throw swallowed;
      }
    } catch (Refusal refusal) {
      throw refusal;
    } catch (Throwable thrown) {
      throw failure(thrown, input);
    }
    count();
    return result;
  }

  private void count() {
    steps += guard.stepsUsed();
    runs++;
    if (steps > limits.get(Limit.TOTAL_STEPS)) {
      throw limits.exceeded(
          Limit.TOTAL_STEPS,
          "The code has run " + steps + " steps in " + runs + " calls, and is not done",
          "Narrow the input with @Bits, make the code faster");
    }
    // Fingerprints take time in proportion to the tables, so they are compared ever more rarely.
    if ((runs & (runs - 1)) == 0) {
      checkSharedState();
    }
  }

  /** Refuses the program if anything reached from a static field has changed. */
  public void checkSharedState() {
    guard.begin();
    String field = guard.shared.changedField();
    if (field != null) {
      spoiled = Impurity.writes(field).at("");
      throw spoiled;
    }
  }

  /** Returns the user's own exception, wrapped, or throws the refusal for any other. */
  private InvocationTargetException failure(Throwable thrown, Supplier<String> input) {
    String initialising = guard.initialising();
    Stop stop = guard.stopped();
    Throwable cause = stop == null ? thrown : stop;
    while (cause instanceof ExceptionInInitializerError && cause.getCause() != null) {
      cause = cause.getCause();
    }
    if (initialising == null) {
      Refusal refusal = refusal(cause, "The code", input.get());
      if (refusal != null) {
        throw refusal;
      }
      count();
      return new InvocationTargetException(cause, describe(cause, input.get()));
    }
    String subject = "The initialiser of " + Names.type(initialising);
    spoiled = refusal(cause, subject, "");
    if (spoiled == null) {
      spoiled =
          new Refusal(
              Tag.THROWS, subject + " throws " + describe(cause, "") + ". Make it complete.");
    }
    throw spoiled;
  }

  private @Nullable Refusal refusal(Throwable cause, String subject, String input) {
    if (cause instanceof Refusal refusal) {
      return refusal;
    }
    String chain = chain(cause);
    String where = input + (chain.isEmpty() ? "" : ", in " + chain);
    if (cause instanceof Stop stop) {
      if (stop.impurity != null) {
        return stop.impurity.at(chain + input);
      }
      if (stop.limit == Limit.RECURSION) {
        return limits.exceeded(
            Limit.RECURSION,
            subject + " nests too many calls" + where,
            "Make the recursion end, use a loop");
      }
      return stop.limit == Limit.ALLOCATION
          ? limits.exceeded(
              Limit.ALLOCATION, subject + " allocates too many bytes" + where, "Allocate less")
          : limits.exceeded(
              Limit.STEPS, subject + " runs too many steps" + where, "Make sure that it ends");
    }
    if (cause instanceof StackOverflowError) {
      return new Refusal(
          Tag.LIMIT, subject + " overflows the stack" + input + ". Make the recursion shallower.");
    }
    if (cause instanceof VirtualMachineError) {
      return new Refusal(
          Tag.LIMIT,
          subject
              + " runs out of memory"
              + where
              + ". Allocate less, or raise the compiler's -Xmx.");
    }
    if (cause instanceof LinkageError || cause instanceof ReflectiveOperationException) {
      String what = String.valueOf(cause.getMessage()).lines().findFirst().orElse("");
      return cause instanceof VerifyError || cause instanceof ClassFormatError
          ? new Refusal(
              Tag.NO_CODE,
              "The JVM rejects a class that the code needs: " + what + ". Build it again.")
          : Classes.missing(what.replace('/', '.'), chain);
    }
    return null;
  }

  /** Returns text such as {@code ArithmeticException (/ by zero) for x = 0, in A.f (A.java:3)}. */
  private String describe(Throwable thrown, String input) {
    String chain = chain(thrown);
    String message;
    try {
      guard.begin();
      message = thrown.getMessage();
    } catch (RuntimeException | Stop e) {
      // The exception's own getMessage is the user's code too.
      message = null;
    }
    if (message != null && message.length() > LONGEST_MESSAGE) {
      message = message.substring(0, LONGEST_MESSAGE) + "...";
    }
    return Names.type(thrown.getClass().getName())
        + (message == null ? "" : " (" + message + ")")
        + input
        + (chain.isEmpty() ? "" : ", in " + chain);
  }

  private static String chain(Throwable thrown) {
    List<String> places = new ArrayList<>();
    for (StackTraceElement frame : thrown.getStackTrace()) {
      if (World.NAME.equals(frame.getClassLoaderName())
          && !frame.getMethodName().startsWith(ClassRewriter.BRIDGE)) {
        String place =
            Names.place(
                frame.getClassName(),
                frame.getMethodName(),
                frame.getFileName(),
                frame.getLineNumber());
        if (places.isEmpty() || !places.get(0).equals(place)) {
          places.add(0, place);
        }
      }
    }
    return Names.chain(places);
  }
}
