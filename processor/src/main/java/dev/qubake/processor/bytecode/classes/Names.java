package dev.qubake.processor.bytecode.classes;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Class-file names as messages show them. */
public final class Names {
  private static final int LONGEST_CHAIN = 8;

  private Names() {}

  /** Returns {@code Outer.Inner} for {@code a/b/Outer$Inner} or {@code a.b.Outer$Inner}. */
  public static String type(String name) {
    int start = Math.max(name.lastIndexOf('/'), name.lastIndexOf('.')) + 1;
    return name.substring(start).replace('$', '.');
  }

  public static String member(String owner, String name) {
    if (name.startsWith("lambda$")) {
      return "a lambda in " + type(owner);
    }
    return switch (name) {
      case "<init>" -> "new " + type(owner);
      case "<clinit>" -> "the initialiser of " + type(owner);
      default -> type(owner) + "." + name;
    };
  }

  /** Returns text such as {@code Puzzle.f (Puzzle.java:12)}. */
  public static String place(String owner, String method, @Nullable String file, int line) {
    return member(owner, method)
        + (file == null || line <= 0 ? "" : " (" + file + ":" + line + ")");
  }

  /** Joins places, outermost first, and leaves out the middle of a long chain. */
  public static String chain(List<String> places) {
    List<String> shown = new ArrayList<>(places);
    if (shown.size() > LONGEST_CHAIN) {
      shown.subList(LONGEST_CHAIN / 2, shown.size() - LONGEST_CHAIN / 2).clear();
      shown.add(LONGEST_CHAIN / 2, "...");
    }
    return String.join(" -> ", shown);
  }
}
