package dev.qubake.processor.logic.execute;

import dev.qubake.processor.logic.Graph;
import dev.qubake.processor.logic.execute.Value.Box;
import dev.qubake.processor.logic.execute.Value.Choice;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The known values that some symbolic ones can take together. There is a row for each assignment of
 * the distinct literals that they depend on, so a computation on known values becomes a table.
 */
final class Cases {
  private final List<Value> values;
  private final boolean wordsToo;
  private final Map<Integer, Integer> selectors = new LinkedHashMap<>();
  private final IdentityHashMap<Word, int[]> sources = new IdentityHashMap<>();

  private Cases(List<Value> values, boolean wordsToo) {
    this.values = values;
    this.wordsToo = wordsToo;
    values.forEach(this::collect);
  }

  /** Takes choices, words and boxes apart. */
  static Cases of(List<Value> values) {
    return new Cases(values, true);
  }

  /** Takes only choices apart. */
  static Cases ofChoices(List<Value> values) {
    return new Cases(values, false);
  }

  /** Returns a choice's distinct options, or else the value itself. */
  static List<Value> options(Value value) {
    return value instanceof Choice choice
        ? choice.options().stream().filter(option -> option != Value.NONE).distinct().toList()
        : List.of(value);
  }

  private void collect(Value value) {
    if (value instanceof Choice choice) {
      collectBits(choice.index());
    } else if (wordsToo && value instanceof Word word) {
      collectBits(word);
    } else if (wordsToo && value instanceof Box box) {
      collect(box.content());
    }
  }

  /** Notes each bit as a literal over the selectors, which are numbered from 1. */
  private void collectBits(Word word) {
    if (!word.isConstant()) {
      int[] bits = word.tight();
      for (int i = 0; i < bits.length; i++) {
        if (!Graph.isConstant(bits[i])) {
          Integer selector = selectors.get(bits[i]);
          Integer opposite = selectors.get(Graph.not(bits[i]));
          if (selector == null && opposite == null) {
            selector = 2 * (selectors.size() + 1);
            selectors.put(bits[i], selector);
          }
          bits[i] = selector != null ? selector : Graph.not(Objects.requireNonNull(opposite));
        }
      }
      sources.put(word, bits);
    }
  }

  /** Returns the number of selectors; there are two to that power rows. */
  int width() {
    return selectors.size();
  }

  int[] selectors() {
    return selectors.keySet().stream().mapToInt(Integer::intValue).toArray();
  }

  /** Returns the values in a row, or null if the row cannot occur. */
  @Nullable List<Value> row(int row) {
    List<Value> known = new ArrayList<>(values.size());
    for (Value value : values) {
      known.add(resolve(value, row));
    }
    return known.contains(Value.NONE) ? null : known;
  }

  private Value resolve(Value value, int row) {
    if (value instanceof Choice choice) {
      return resolveWord(choice.index(), row) instanceof Word index
              && index.value() < choice.options().size()
          ? choice.options().get((int) index.value())
          : Value.NONE;
    }
    if (wordsToo && value instanceof Box box) {
      Value content = resolve(box.content(), row);
      return content == Value.NONE ? content : new Box(box.primitive(), content);
    }
    return wordsToo && value instanceof Word word ? resolveWord(word, row) : value;
  }

  private Value resolveWord(Word word, int row) {
    int[] bits = sources.get(word);
    if (bits == null) {
      return Word.constant(word.width(), word.value());
    }
    long value = 0;
    for (int i = 0; i < bits.length; i++) {
      value |= (((long) row << 1 >> Graph.node(bits[i]) ^ bits[i]) & 1) << i;
    }
    Word known = Word.constant(bits.length, value);
    return known.value() < word.min() || known.value() > word.max() ? Value.NONE : known;
  }
}
