package dev.qubake.processor.read;

import dev.qubake.processor.model.Limit;
import dev.qubake.processor.model.Limits;
import dev.qubake.processor.model.Refusal;
import dev.qubake.processor.model.Tag;
import java.math.BigInteger;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The {@code -Aqubake.*} options of one build. */
public final class Options {
  private static final String PREFIX = "qubake.";
  private static final String REPORT = "qubake.report";
  private static final String THREADS = "qubake.threads";
  private static final String PROGRESS = "qubake.progress";
  private static final String READABLE_GATES = "qubake.maxReadableGates";

  /** Builder calls for this many gates stay well inside a method's 64 KiB. */
  private static final int MOST_READABLE_GATES = 1_000;

  private Limits limits = Limits.DEFAULT;
  private @Nullable Path report;
  private int threads = Runtime.getRuntime().availableProcessors();
  private int progressSeconds = 10;
  private int readableGates = 100;

  /** Reads the options that are valid, and passes on a refusal for each that is not. */
  public Options(Map<String, @Nullable String> given, Consumer<Refusal> refusals) {
    for (String name : new TreeMap<>(given).keySet()) {
      if (name.toLowerCase(Locale.ROOT).startsWith(PREFIX)) {
        String value = given.get(name);
        try {
          set(name, value == null ? "" : value.strip());
        } catch (Refusal refusal) {
          refusals.accept(refusal);
        }
      }
    }
  }

  /** Returns the names of all options, sorted. */
  public static Set<String> names() {
    Set<String> names = new TreeSet<>(Set.of(REPORT, THREADS, PROGRESS, READABLE_GATES));
    for (Limit limit : Limit.values()) {
      names.add(limit.option());
    }
    return names;
  }

  public Limits limits() {
    return limits;
  }

  /** Returns the folder of the build report, if one is wanted. */
  public @Nullable Path report() {
    return report;
  }

  /** Returns how many members may be synthesized at once. */
  public int threads() {
    return threads;
  }

  /** Returns how long a member may take before progress is shown. */
  public int progressSeconds() {
    return progressSeconds;
  }

  /** Returns the most gates that are written as builder calls. */
  public int readableGates() {
    return readableGates;
  }

  private void set(String name, String value) {
    switch (name) {
      case REPORT -> report = folder(value);
      case THREADS -> threads = (int) number(name, value, 1, 1024);
      case PROGRESS -> progressSeconds = (int) number(name, value, 0, Integer.MAX_VALUE);
      case READABLE_GATES -> readableGates = (int) number(name, value, 0, MOST_READABLE_GATES);
      default -> {
        Limit limit = limitNamed(name);
        limits = limits.with(limit, number(name, value, 1, limit.highest()));
      }
    }
  }

  private static Limit limitNamed(String name) {
    for (Limit limit : Limit.values()) {
      if (limit.option().equals(name)) {
        return limit;
      }
    }
    throw new Refusal(
        Tag.OPTION,
        "There is no option -A%s. Use one of %s.".formatted(name, String.join(", ", names())));
  }

  private static long number(String name, String value, long lowest, long highest) {
    if (value.matches("[0-9][0-9_]*")) {
      BigInteger number = new BigInteger(value.replace("_", ""));
      if (number.bitLength() < Long.SIZE
          && number.longValue() >= lowest
          && number.longValue() <= highest) {
        return number.longValue();
      }
    }
    throw new Refusal(
        Tag.OPTION,
        "-A%s cannot be '%s'. Give a whole number from %s to %s."
            .formatted(name, value, lowest, highest));
  }

  private static Path folder(String value) {
    String remedy = "Name a folder, as in -A" + REPORT + "=target/qubake.";
    if (value.isEmpty()) {
      throw new Refusal(Tag.OPTION, "-A" + REPORT + " has no value. " + remedy);
    }
    try {
      return Path.of(value);
    } catch (InvalidPathException e) {
      throw new Refusal(
          Tag.OPTION, "-A%s is not a path: %s. %s".formatted(REPORT, e.getMessage(), remedy));
    }
  }
}
