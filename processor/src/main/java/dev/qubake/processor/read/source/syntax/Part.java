package dev.qubake.processor.read.source.syntax;

import com.sun.source.tree.ArrayTypeTree;
import com.sun.source.tree.BlockTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.ExpressionStatementTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.StatementTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;
import java.util.List;
import javax.lang.model.element.Modifier;
import org.jspecify.annotations.Nullable;

/** A piece of a class that a slice keeps or drops as a whole. */
public final class Part {
  /** What a part declares. */
  public enum Kind {
    HEADER,
    RECORD_COMPONENT,
    ENUM_CONSTANT,
    FIELD,
    BLOCK,
    CONSTRUCTOR,
    METHOD
  }

  private final SourceClass owner;
  private final TreePath path;
  private final int index;
  private @Nullable Kind kind;
  private @Nullable Code code;
  private @Nullable Code stub;

  Part(SourceClass owner, TreePath path, int index) {
    this.owner = owner;
    this.path = path;
    this.index = index;
  }

  static boolean isPart(Tree member) {
    return member instanceof VariableTree
        || member instanceof MethodTree
        || member instanceof BlockTree;
  }

  public SourceClass owner() {
    return owner;
  }

  public Tree tree() {
    return path.getLeaf();
  }

  TreePath path() {
    return path;
  }

  /** Returns the part's position among its class's parts. */
  public int index() {
    return index;
  }

  public String name() {
    if (tree() instanceof MethodTree method) {
      return method.getName().toString();
    }
    return tree() instanceof VariableTree field ? field.getName().toString() : "";
  }

  public Kind kind() {
    if (kind == null) {
      kind = findKind();
    }
    return kind;
  }

  private Kind findKind() {
    if (tree() instanceof VariableTree field) {
      // The parser gives a constant's type and its constructor call the position of its name.
      if (owner.tree().getKind() == Tree.Kind.ENUM
          && field.getInitializer() instanceof NewClassTree call
          && owner.unit().start(call.getIdentifier()) == owner.unit().start(field.getType())) {
        return Kind.ENUM_CONSTANT;
      }
      return owner.tree().getKind() == Tree.Kind.RECORD && !has(Modifier.STATIC)
          ? Kind.RECORD_COMPONENT
          : Kind.FIELD;
    }
    if (tree() instanceof MethodTree) {
      return name().equals("<init>") ? Kind.CONSTRUCTOR : Kind.METHOD;
    }
    return tree() instanceof ClassTree ? Kind.HEADER : Kind.BLOCK;
  }

  /** Returns whether a modifier is written on the part. */
  public boolean has(Modifier modifier) {
    if (tree() instanceof MethodTree method) {
      return method.getModifiers().getFlags().contains(modifier);
    }
    if (tree() instanceof ClassTree type) {
      return type.getModifiers().getFlags().contains(modifier);
    }
    return tree() instanceof VariableTree field
        && field.getModifiers().getFlags().contains(modifier);
  }

  public boolean isVariable() {
    return tree() instanceof VariableTree;
  }

  public boolean isStatic() {
    if (tree() instanceof BlockTree block) {
      return block.isStatic();
    }
    return kind() != Kind.HEADER && (has(Modifier.STATIC) || (isVariable() && owner.isInterface()));
  }

  /** Returns whether the part runs when its class is initialised. */
  public boolean isStaticInitialiser() {
    return isStatic() && kind() != Kind.METHOD;
  }

  /** Returns whether this is a method or constructor that may take so many arguments. */
  public boolean accepts(int arguments) {
    if (!(tree() instanceof MethodTree method)) {
      return false;
    }
    List<? extends VariableTree> parameters = method.getParameters();
    int count = parameters.size();
    // The tree does not tell a variable arity from an array.
    boolean mayVary = count > 0 && parameters.get(count - 1).getType() instanceof ArrayTypeTree;
    return arguments == Mention.ANY_ARITY
        || arguments == count
        || (mayVary && arguments >= count - 1);
  }

  /** Returns what the whole part mentions. */
  public Code code() {
    if (code == null) {
      code = MentionScanner.scan(this, false);
    }
    return code;
  }

  /** Returns what a method or constructor still mentions once its body is only a stub. */
  public Code stub() {
    if (stub == null) {
      stub = MentionScanner.scan(this, true);
    }
    return stub;
  }

  /** Returns the statements that a stub cannot do without: those up to a call of a constructor. */
  public List<? extends StatementTree> prologue() {
    if (kind() == Kind.CONSTRUCTOR && ((MethodTree) tree()).getBody() != null) {
      List<? extends StatementTree> statements = ((MethodTree) tree()).getBody().getStatements();
      for (int i = 0; i < statements.size(); i++) {
        if (statements.get(i) instanceof ExpressionStatementTree statement
            && statement.getExpression() instanceof MethodInvocationTree call
            && Mention.lastName(call.getMethodSelect()).matches("this|super")) {
          return statements.subList(0, i + 1);
        }
      }
    }
    return List.of();
  }
}
