package dev.qubake.processor.read.method;

import dev.qubake.construct.Strategy;
import dev.qubake.processor.logic.LogicFunction;
import dev.qubake.processor.logic.execute.Execution;
import dev.qubake.processor.model.Evaluator;
import dev.qubake.processor.model.Limit;
import dev.qubake.processor.model.Limits;
import dev.qubake.processor.model.Port;
import dev.qubake.processor.model.Refusal;
import dev.qubake.processor.model.Signature;
import dev.qubake.processor.model.Tag;
import dev.qubake.processor.model.TruthTable;
import dev.qubake.processor.read.Declaration;
import dev.qubake.processor.read.Specified;
import dev.qubake.processor.read.Widths;
import dev.qubake.processor.read.source.Loaded;
import dev.qubake.processor.spec.Kind;
import dev.qubake.processor.spec.Specification;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Gets a method's function: as a table where it is narrow, as a graph where it is wide, and as both
 * where the graph comes cheaply, so that synthesis can choose.
 */
public final class MethodSpecifier {
  /** A table may take this many bits of memory: 128 MiB. */
  private static final long LARGEST_TABLE = 1L << 30;

  // A narrow method has its table to fall back on, so its graph is worth only this much work.
  private static final long OPTIONAL_STEPS = 2_000_000;
  private static final long OPTIONAL_NODES = 200_000;
  private static final long OPTIONAL_CONFLICTS = 2_000;

  private final Kind kind;
  private final Strategy strategy;
  private final Code code;
  private final @Nullable Code inverse;
  private final Limits limits;

  private MethodSpecifier(
      Declaration declaration, Code code, @Nullable Code inverse, Limits limits) {
    this.kind = declaration.role().kind();
    this.strategy = declaration.settings().strategy();
    this.code = code;
    this.inverse = inverse;
    this.limits = limits;
  }

  /**
   * Returns what a method specifies.
   *
   * @param loaded the method's code, and then its inverse's if it names one
   */
  public static Specified specify(
      Declaration declaration,
      Declaration.Method method,
      List<Loaded.Ready> loaded,
      Limits limits) {
    Signature signature = withResultLength(method.signature(), loaded.get(0));
    Widths.check(declaration.role().kind(), signature, limits);
    Code inverse = method.inverse() == null ? null : new Code(loaded.get(1), method.inverse());
    MethodSpecifier specifier =
        new MethodSpecifier(declaration, new Code(loaded.get(0), signature), inverse, limits);
    List<String> warnings = new ArrayList<>();
    Specification spec = specifier.isNarrow() ? specifier.narrow() : specifier.wide(warnings);
    return new Specified(spec, specifier.mapping(), warnings);
  }

  private static Signature withResultLength(Signature declared, Loaded.Ready loaded) {
    Port result = declared.result();
    if (result.length() != Declaration.Method.UNKNOWN_LENGTH) {
      return declared;
    }
    int length = loaded.program().resultLength(loaded.member(), declared.parameters());
    if (length == 0) {
      throw new Refusal(
          Tag.RANGE, "The method returns an empty array. Return at least one element.");
    }
    return new Signature(
        declared.parameters(),
        new Port(result.name(), result.type(), result.bits(), result.signed(), length));
  }

  private boolean isNarrow() {
    Signature signature = code.signature();
    return signature.inputBits() <= limits.get(Limit.TABLE_BITS)
        && ((long) signature.outputBits() << signature.inputBits()) <= LARGEST_TABLE;
  }

  private Specification narrow() {
    TruthTable table = code.tabulate();
    if (kind == Kind.PERMUTATION) {
      Bijections.checkInjective(table, code);
      if (inverse != null) {
        Bijections.checkInverse(table, code, inverse);
      }
    }
    Specification spec = Specification.ofTable(kind, code.signature(), table);
    LogicFunction logic = strategy == Strategy.AUTO ? cheapGraph(code) : null;
    if (logic == null) {
      return spec;
    }
    LogicFunction undo = inverse == null ? null : cheapGraph(inverse);
    return undo == null ? spec.withLogic(logic) : spec.withLogic(logic).withInverse(undo);
  }

  /** The table has shown every fault there is, so the graph's refusals and warnings add nothing. */
  private @Nullable LogicFunction cheapGraph(Code method) {
    Limits modest = atMost(limits, Limit.SYMBOLIC_STEPS, OPTIONAL_STEPS);
    modest = atMost(modest, Limit.NODES, OPTIONAL_NODES);
    modest = atMost(modest, Limit.CONFLICTS, OPTIONAL_CONFLICTS);
    try {
      return method.execute(modest).function();
    } catch (Refusal refusal) {
      return null;
    }
  }

  private static Limits atMost(Limits limits, Limit limit, long value) {
    return limits.with(limit, Math.min(value, limits.get(limit)));
  }

  private Specification wide(List<String> warnings) {
    int bits = code.signature().inputBits();
    if (strategy != Strategy.AUTO) {
      throw limits.exceeded(
          Limit.TABLE_BITS,
          "Strategy.%s needs the method's table, which would have %s input bits"
              .formatted(strategy, bits),
          "Use Strategy.AUTO, narrow the input with @Bits");
    }
    if (kind == Kind.PERMUTATION && inverse == null) {
      throw new Refusal(
          Tag.INVERSE,
          ("A permutation of %s bits is too wide to tabulate, so it needs its inverse. Name that"
                  + " method, as in @Permutation(inverse = \"decrypt\"), or narrow the input to %s"
                  + " bits with @Bits.")
              .formatted(bits, limits.get(Limit.TABLE_BITS)));
    }
    Execution execution = code.execute(limits);
    warnings.addAll(execution.warnings());
    Evaluator reference = code.evaluator();
    Specification spec =
        Specification.ofLogic(kind, code.signature(), execution.function(), reference)
            .withProbes(execution.probes().stream().map(BigInteger::valueOf).toList());
    if (inverse != null) {
      spec.withInverse(
          Bijections.provenInverse(execution.function(), code, inverse, limits, warnings));
    }
    return spec;
  }

  private String mapping() {
    Signature signature = code.signature();
    String inputs =
        signature.parameters().stream().map(Port::name).collect(Collectors.joining(", "));
    String call = code.name() + "(" + inputs + ")";
    String result = signature.result().name();
    return switch (kind) {
      case PERMUTATION -> "Maps `|%s>` to `|%s>`.".formatted(inputs, call);
      case ORACLE ->
          "Maps `|%1$s, %2$s>` to `|%1$s, %2$s xor %3$s>`.".formatted(inputs, result, call);
      case PHASE_ORACLE -> "Negates `|%s>` where `%s` is true.".formatted(inputs, call);
    };
  }
}
