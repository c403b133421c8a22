package dev.qubake.processor.read.source.slice;

import com.sun.source.tree.BlockTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.PrimitiveTypeTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import dev.qubake.processor.read.source.slice.Slice.Extent;
import dev.qubake.processor.read.source.syntax.Mention;
import dev.qubake.processor.read.source.syntax.Mention.Role;
import dev.qubake.processor.read.source.syntax.Part;
import dev.qubake.processor.read.source.syntax.SourceClass;
import dev.qubake.processor.read.source.syntax.SourceFile;
import dev.qubake.processor.read.source.syntax.Unit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import javax.lang.model.element.Modifier;
import javax.lang.model.type.TypeKind;
import org.jspecify.annotations.Nullable;

/**
 * A source file with all that is outside a slice blanked, so that line numbers hold. A marker field
 * goes before each static initialiser, to show in the bytecode where its code starts.
 */
public final class SlicedFile {
  /** Starts a marker's name, which ends in the index of the part that follows. */
  public static final String MARKER = "qubake$part";

  private static final String STUB_BODY = "throw new java.lang.LinkageError();";

  private final Unit unit;
  private final Slice slice;
  private final char[] text;
  private final NavigableMap<Integer, String> insertions = new TreeMap<>();
  private final SourceFile file;

  public SlicedFile(Unit unit, Slice slice) {
    this.unit = unit;
    this.slice = slice;
    this.text = unit.file().text().toCharArray();
    unit.imports().stream().filter(each -> !slice.keeps(each)).forEach(each -> blank(each.tree()));
    unit.topLevel().forEach(this::cut);
    StringBuilder result = new StringBuilder();
    int copied = 0;
    for (Map.Entry<Integer, String> insertion : insertions.entrySet()) {
      result.append(text, copied, insertion.getKey() - copied).append(insertion.getValue());
      copied = insertion.getKey();
    }
    result.append(text, copied, text.length - copied);
    this.file = new SourceFile(unit.file().getName(), result.toString());
  }

  public Unit unit() {
    return unit;
  }

  public SourceFile file() {
    return file;
  }

  private void cut(SourceClass type) {
    if (slice.extent(type.header()) == Extent.NOTHING) {
      blank(type.tree());
      return;
    }
    type.nested().forEach(this::cut);
    List<Part> declaration = new ArrayList<>();
    for (Part part : type.parts()) {
      Extent extent = slice.extent(part);
      if (extent != Extent.NOTHING) {
        (extent == Extent.WHOLE ? part.code() : part.stub()).annotations().forEach(this::blank);
      }
      if (part.kind() == Part.Kind.FIELD) {
        if (!declaration.isEmpty() && start(declaration.get(0)) != start(part)) {
          cutFields(declaration);
          declaration.clear();
        }
        declaration.add(part);
      } else if (extent == Extent.NOTHING) {
        blank(part.tree());
      } else if (extent == Extent.STUB) {
        stub(part);
      } else if (part.kind() == Part.Kind.BLOCK && part.isStatic()) {
        markDeclaration(part);
      }
    }
    if (!declaration.isEmpty()) {
      cutFields(declaration);
    }
  }

  /** Cuts the variables of one declaration. Each ends after its comma or semicolon. */
  private void cutFields(List<Part> fields) {
    Part first = fields.get(0);
    if (fields.stream().allMatch(field -> slice.extent(field) == Extent.NOTHING)) {
      blank(start(first), unit.end(fields.get(fields.size() - 1).tree()));
      return;
    }
    if (first.isStatic()) {
      markDeclaration(first);
    }
    for (int i = 0; i < fields.size(); i++) {
      Part field = fields.get(i);
      if (i > 0 && field.isStatic()) {
        insert(unit.end(fields.get(i - 1).tree()), MARKER + field.index() + "[]=null,");
      }
      if (slice.extent(field) == Extent.NOTHING) {
        zero(field);
      }
    }
  }

  private void markDeclaration(Part part) {
    insert(start(part), "static int " + MARKER + part.index() + "[]=null;");
  }

  /** Gives its default value to a variable that is dropped from among others. */
  private void zero(Part field) {
    VariableTree variable = (VariableTree) field.tree();
    String zero = "null";
    if (variable.getType() instanceof PrimitiveTypeTree primitive) {
      zero = primitive.getPrimitiveTypeKind() == TypeKind.BOOLEAN ? "false" : "0";
    }
    if (variable.getInitializer() != null) {
      blank(variable.getInitializer());
      insert(unit.start(variable.getInitializer()), zero);
    } else if (field.has(Modifier.FINAL)) {
      insert(lastCharacter(variable), "=" + zero);
    }
  }

  private void stub(Part method) {
    BlockTree body = ((MethodTree) method.tree()).getBody();
    if (body == null) {
      return;
    }
    List<? extends Tree> prologue = method.prologue();
    int end = lastCharacter(body);
    if (prologue.isEmpty()) {
      blank(unit.start(body), end);
      insert(unit.start(body), "{");
    } else {
      blank(unit.end(prologue.get(prologue.size() - 1)), end);
    }
    insert(end, STUB_BODY);
  }

  /** Returns where the punctuation that ends a tree starts, which may be as a Unicode escape. */
  private int lastCharacter(Tree tree) {
    int end = unit.end(tree);
    String original = unit.file().text();
    return Character.isLetterOrDigit(original.charAt(end - 1))
        ? original.lastIndexOf('\\', end - 1)
        : end - 1;
  }

  private int start(Part part) {
    return unit.start(part.tree());
  }

  private void insert(int position, String addition) {
    insertions.merge(position, addition, String::concat);
  }

  private void blank(Tree tree) {
    blank(unit.start(tree), unit.end(tree));
  }

  private void blank(int start, int end) {
    for (int i = Math.max(0, start); i < end; i++) {
      if (text[i] != '\n' && text[i] != '\r') {
        text[i] = ' ';
      }
    }
  }

  /** Returns the import at a position in the sliced text, or null. */
  public Unit.@Nullable Import importAt(long position) {
    // Nothing is inserted before the classes.
    return unit.imports().stream()
        .filter(each -> covers(each.tree(), position))
        .findFirst()
        .orElse(null);
  }

  /** Returns the innermost kept part at a position in the sliced text, or null. */
  public @Nullable Part partAt(long position) {
    long original = original(position);
    Part innermost = null;
    for (SourceClass type : unit.classes()) {
      for (Part part : type.parts()) {
        if (slice.extent(part) != Extent.NOTHING && covers(part.tree(), original)) {
          innermost = part;
          if (part.kind() != Part.Kind.HEADER) {
            return part;
          }
        }
      }
    }
    return innermost;
  }

  /** Returns whether a position in the sliced text is in a body or an initialiser. */
  public boolean isInBody(long position) {
    Part part = partAt(position);
    Tree body = part == null || part.kind() == Part.Kind.HEADER ? null : part.tree();
    if (body instanceof MethodTree method) {
      body = method.getBody();
    } else if (body instanceof VariableTree variable) {
      // javac works out an annotated String constant during processing, and reports its errors
      // then.
      boolean constant =
          Mention.lastName(variable.getType()).equals("String")
              && part != null
              && part.code().mentions().stream()
                  .allMatch(each -> each.role() == Role.VALUE || each.role() == Role.TYPE);
      body = constant ? null : variable.getInitializer();
    }
    return body != null && covers(body, original(position));
  }

  private long original(long position) {
    long original = position;
    for (Map.Entry<Integer, String> insertion : insertions.entrySet()) {
      if (insertion.getKey() < original) {
        original = Math.max(insertion.getKey(), original - insertion.getValue().length());
      }
    }
    return original;
  }

  private boolean covers(Tree tree, long position) {
    return unit.start(tree) <= position && position < unit.end(tree);
  }
}
