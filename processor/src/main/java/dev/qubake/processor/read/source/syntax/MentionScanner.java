package dev.qubake.processor.read.source.syntax;

import com.sun.source.tree.AnnotationTree;
import com.sun.source.tree.BindingPatternTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.EnhancedForLoopTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TryTree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;
import com.sun.source.util.TreePathScanner;
import dev.qubake.processor.read.source.syntax.Mention.Role;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Collects the names in a part. It may take a local name for a member's, which only makes a slice
 * larger, but never the reverse.
 */
final class MentionScanner extends TreePathScanner<@Nullable Void, Role> {
  private final Part part;
  private final boolean stub;
  private final Code code;
  private final List<VariableTree> scope = new ArrayList<>();

  /** Locals before this index are outside a local class, whose inherited fields may hide them. */
  private int classBoundary;

  private MentionScanner(Part part, boolean stub) {
    this.part = part;
    this.stub = stub;
    this.code = new Code(new ArrayList<>(), new HashMap<>(), new HashMap<>(), new ArrayList<>());
  }

  private MentionScanner(MentionScanner outer) {
    this.part = outer.part;
    this.stub = outer.stub;
    this.code = outer.code;
    this.scope.addAll(outer.scope);
    this.classBoundary = outer.classBoundary;
  }

  static Code scan(Part part, boolean stub) {
    MentionScanner scanner = new MentionScanner(part, stub);
    scanner.scan(part.path(), Role.VALUE);
    return scanner.code;
  }

  @Override
  public @Nullable Void scan(@Nullable Tree tree, Role role) {
    if (tree == null) {
      return null;
    }
    int size = scope.size();
    super.scan(tree, role);
    switch (tree.getKind()) {
      case BLOCK,
          CATCH,
          ENHANCED_FOR_LOOP,
          FOR_LOOP,
          LAMBDA_EXPRESSION,
          METHOD,
          SWITCH,
          SWITCH_EXPRESSION ->
          leave(size);
      default -> {}
    }
    return null;
  }

  private void leave(int size) {
    scope.subList(size, scope.size()).clear();
  }

  private boolean isThePart() {
    return getCurrentPath().getLeaf().equals(part.tree());
  }

  @Override
  public @Nullable Void visitAnnotation(AnnotationTree annotation, Role role) {
    code.annotations().add(annotation);
    return null;
  }

  @Override
  public @Nullable Void visitClass(ClassTree type, Role role) {
    Role supertype = isThePart() ? Role.TYPE : Role.EXTENDED;
    scan(type.getModifiers(), Role.TYPE);
    scan(type.getTypeParameters(), Role.TYPE);
    scan(type.getExtendsClause(), supertype);
    scan(type.getImplementsClause(), supertype);
    scan(type.getPermitsClause(), Role.TYPE);
    if (!isThePart()) {
      int boundary = classBoundary;
      classBoundary = scope.size();
      scan(type.getMembers(), Role.VALUE);
      classBoundary = boundary;
    }
    return null;
  }

  @Override
  public @Nullable Void visitMethod(MethodTree method, Role role) {
    scan(method.getModifiers(), Role.TYPE);
    scan(method.getTypeParameters(), Role.TYPE);
    scan(method.getReturnType(), Role.TYPE);
    scan(method.getReceiverParameter(), Role.TYPE);
    scan(method.getParameters(), Role.VALUE);
    scan(method.getThrows(), Role.TYPE);
    scan(method.getDefaultValue(), Role.VALUE);
    return stub && isThePart()
        ? scan(part.prologue(), Role.VALUE)
        : scan(method.getBody(), Role.VALUE);
  }

  @Override
  public @Nullable Void visitVariable(VariableTree variable, Role role) {
    scan(variable.getModifiers(), Role.TYPE);
    scan(variable.getType(), Role.TYPE);
    Tree parent = getCurrentPath().getParentPath().getLeaf();
    // The scope of a pattern's variable follows the flow of control, which is not worked out here.
    if (!(parent instanceof ClassTree || parent instanceof BindingPatternTree)) {
      scope.add(variable);
    }
    return scan(variable.getInitializer(), Role.VALUE);
  }

  @Override
  public @Nullable Void visitEnhancedForLoop(EnhancedForLoopTree loop, Role role) {
    scan(loop.getExpression(), Role.VALUE);
    scan(loop.getVariable(), Role.VALUE);
    return scan(loop.getStatement(), Role.VALUE);
  }

  @Override
  public @Nullable Void visitTry(TryTree statement, Role role) {
    int size = scope.size();
    scan(statement.getResources(), Role.VALUE);
    scan(statement.getBlock(), Role.VALUE);
    leave(size);
    scan(statement.getCatches(), Role.VALUE);
    return scan(statement.getFinallyBlock(), Role.VALUE);
  }

  @Override
  public @Nullable Void visitNewClass(NewClassTree creation, Role role) {
    scan(creation.getEnclosingExpression(), Role.VALUE);
    scan(creation.getTypeArguments(), Role.TYPE);
    scan(creation.getIdentifier(), Role.TYPE);
    List<String> names = Mention.namesOf(creation.getIdentifier());
    boolean onValue = creation.getEnclosingExpression() != null;
    Role use = creation.getClassBody() == null ? Role.CREATED : Role.EXTENDED;
    add(getCurrentPath(), names, use, onValue, creation.getArguments().size());
    scan(creation.getArguments(), Role.VALUE);
    return scan(creation.getClassBody(), Role.VALUE);
  }

  @Override
  public @Nullable Void visitMethodInvocation(MethodInvocationTree call, Role role) {
    scan(call.getTypeArguments(), Role.TYPE);
    name(
        new TreePath(getCurrentPath(), call.getMethodSelect()),
        Role.METHOD,
        call.getArguments().size());
    return scan(call.getArguments(), Role.VALUE);
  }

  @Override
  public @Nullable Void visitMemberReference(MemberReferenceTree reference, Role role) {
    scan(reference.getTypeArguments(), Role.TYPE);
    Tree qualifier = reference.getQualifierExpression();
    if (reference.getMode() == MemberReferenceTree.ReferenceMode.NEW) {
      add(getCurrentPath(), Mention.namesOf(qualifier), Role.CREATED, false, Mention.ANY_ARITY);
      return scan(qualifier, Role.TYPE);
    }
    name(getCurrentPath(), Role.METHOD, Mention.ANY_ARITY);
    return null;
  }

  @Override
  public @Nullable Void visitIdentifier(IdentifierTree identifier, Role role) {
    name(getCurrentPath(), role, 0);
    return null;
  }

  @Override
  public @Nullable Void visitMemberSelect(MemberSelectTree select, Role role) {
    name(getCurrentPath(), role, 0);
    return null;
  }

  private void name(TreePath whole, Role role, int arity) {
    List<String> names = new ArrayList<>();
    TreePath start = whole;
    for (Tree inner = qualifier(whole.getLeaf()); inner != null; inner = qualifier(inner)) {
      names.add(0, Mention.lastName(start.getLeaf()));
      start = new TreePath(start, inner);
    }
    if (!(start.getLeaf() instanceof IdentifierTree first)) {
      // A second scanner keeps the paths below true to their ancestors.
      new MentionScanner(this).scan(start, role == Role.METHOD ? Role.VALUE : role);
      add(whole, names, role, true, arity);
      return;
    }
    boolean mayBeVariable = role == Role.VALUE || (role == Role.METHOD && !names.isEmpty());
    int local = mayBeVariable ? findLocal(first) : -1;
    if (local >= 0) {
      code.locals().put(first, scope.get(local));
      code.localUses().computeIfAbsent(scope.get(local), key -> new ArrayList<>()).add(start);
    }
    if (local < classBoundary) {
      names.add(0, first.getName().toString());
    }
    add(whole, names, role, local >= classBoundary, arity);
  }

  private static @Nullable Tree qualifier(Tree tree) {
    if (tree instanceof MemberSelectTree select) {
      return select.getExpression();
    }
    return tree instanceof MemberReferenceTree reference
        ? reference.getQualifierExpression()
        : null;
  }

  private int findLocal(IdentifierTree identifier) {
    int index = scope.size() - 1;
    while (index >= 0 && !scope.get(index).getName().equals(identifier.getName())) {
      index--;
    }
    return index;
  }

  private void add(TreePath path, List<String> names, Role role, boolean onValue, int arity) {
    if (!names.isEmpty()) {
      code.mentions().add(new Mention(part, path, names, role, onValue, arity));
    }
  }
}
