package dev.qubake.processor.read.source.slice;

import com.sun.source.tree.ArrayAccessTree;
import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.CaseTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompoundAssignmentTree;
import com.sun.source.tree.EnhancedForLoopTree;
import com.sun.source.tree.ExpressionStatementTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.ParenthesizedTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;
import dev.qubake.processor.read.source.syntax.Mention;
import dev.qubake.processor.read.source.syntax.Part;
import dev.qubake.processor.read.source.syntax.Resolver;
import dev.qubake.processor.read.source.syntax.SourceClass;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import javax.lang.model.element.Modifier;
import org.jspecify.annotations.Nullable;

/**
 * Follows what a static field holds through variables, arguments and results, to the places that
 * change it. This works on syntax, because most of that code is never compiled here.
 */
final class Flow {
  /**
   * A change, laid at the door of the part that named the field.
   *
   * @param certain false if the value is only handed to code that cannot be seen
   * @param deferred whether it is in a lambda or class that is stored, and so may run at any time
   */
  record Change(Part part, int line, boolean certain, boolean deferred) {}

  /**
   * An expression whose value is, or is inside, what the field holds.
   *
   * @param origin where the field was named, in the code that has handed the value on to here
   * @param call the call that the value was passed to, which its method's result goes back to
   */
  private record Value(
      Part part, TreePath path, DeclaredType type, Usages.Usage origin, @Nullable Value call) {
    Tree tree() {
      return path.getLeaf();
    }

    Value parent() {
      return new Value(part, path.getParentPath(), type, origin, call);
    }

    Value as(DeclaredType other) {
      return new Value(part, path, other, origin, call);
    }
  }

  /** A loop can wrap a value for ever, so deeper arrays than this count as alike. */
  private static final int MOST_WRAPPERS = 4;

  private final Resolver resolver;
  private final Usages usages;
  private final Set<Change> changes = new LinkedHashSet<>();
  private final Set<List<Object>> seen = new HashSet<>();
  private final Deque<Value> pending = new ArrayDeque<>();

  private Flow(Resolver resolver, Usages usages) {
    this.resolver = resolver;
    this.usages = usages;
  }

  static Set<Change> changesOf(Part field, Resolver resolver, Usages usages) {
    Flow flow = new Flow(resolver, usages);
    DeclaredType type = DeclaredType.of(field);
    boolean isFinal = field.has(Modifier.FINAL) || field.owner().isInterface();
    if (!type.isImmutable() || !isFinal || ((VariableTree) field.tree()).getInitializer() == null) {
      for (Usages.Usage usage : usages.of(field)) {
        Value value = new Value(usage.part(), usage.path(), type, usage, null);
        flow.start(value);
        if (changesWhenRead(field)) {
          flow.change(value, false);
        }
      }
    }
    while (!flow.pending.isEmpty()) {
      flow.step(flow.pending.remove());
    }
    return flow.changes;
  }

  /** Only the three-argument constructor of LinkedHashMap can ask for the order of access. */
  private static boolean changesWhenRead(Part field) {
    return ((VariableTree) field.tree()).getInitializer() instanceof NewClassTree creation
        && creation.getArguments().size() == 3
        && Mention.lastName(creation.getIdentifier()).equals("LinkedHashMap");
  }

  /** Takes up a field, or an element or field of the value, which it is a change to assign. */
  private void start(Value slot) {
    Value outer = slot;
    while (outer.parent().tree() instanceof ParenthesizedTree) {
      outer = outer.parent();
    }
    Tree parent = outer.parent().tree();
    if (parent instanceof AssignmentTree assignment
        && assignment.getVariable().equals(outer.tree())) {
      change(slot, true);
      // Whatever else holds the assigned value now shares it.
      intoLocal(slot.part().code().locals().get(assignment.getExpression()), slot.part(), slot);
      follow(outer.parent());
    } else if ((parent instanceof CompoundAssignmentTree compound
            && compound.getVariable().equals(outer.tree()))
        || parent.getKind().name().matches("P.*FIX_..CREMENT")) {
      change(slot, true);
    } else {
      follow(slot);
    }
  }

  private void follow(Value value) {
    // One place may get the value from several calls, and both bare and inside an array.
    Value call = Objects.requireNonNullElse(value.call(), value);
    int wrappers = Math.min(value.type().wrappers(), MOST_WRAPPERS);
    if (!value.type().isImmutable()
        && seen.add(
            List.of(value.tree(), value.origin().path().getLeaf(), call.tree(), wrappers))) {
      pending.add(value);
    }
  }

  private void change(Value value, boolean certain) {
    Usages.Usage origin = value.origin();
    Tree place = value.part().equals(origin.part()) ? value.tree() : origin.path().getLeaf();
    changes.add(
        new Change(
            origin.part(), origin.part().owner().unit().line(place), certain, origin.isDeferred()));
  }

  private void step(Value value) {
    Value user = value.parent();
    switch (user.tree().getKind()) {
      case PARENTHESIZED, TYPE_CAST, CONDITIONAL_EXPRESSION -> follow(user);
      case NEW_ARRAY -> follow(user.as(value.type().wrapped()));
      case ARRAY_ACCESS -> {
        if (((ArrayAccessTree) user.tree()).getExpression().equals(value.tree())) {
          Value element = user.as(value.type().element());
          if (value.type().isWrapped()) {
            follow(element);
          } else {
            start(element);
          }
        }
      }
      case ENHANCED_FOR_LOOP ->
          intoLocal(
              ((EnhancedForLoopTree) user.tree()).getVariable(),
              value.part(),
              value.as(value.type().element()));
      case MEMBER_SELECT, MEMBER_REFERENCE -> select(user);
      case VARIABLE -> intoVariable(user.tree(), value);
      case ASSIGNMENT -> assign(user, value);
      case METHOD_INVOCATION ->
          pass(user, ((MethodInvocationTree) user.tree()).getArguments(), value.tree());
      case NEW_CLASS -> pass(user, ((NewClassTree) user.tree()).getArguments(), value.tree());
      case CASE, YIELD -> {
        if (!(user.tree() instanceof CaseTree branch) || value.tree().equals(branch.getBody())) {
          follow(enclosing(user, Tree.Kind.SWITCH_EXPRESSION));
        }
      }
      case RETURN -> giveBack(value);
      case LAMBDA_EXPRESSION, INSTANCE_OF, SWITCH, SWITCH_EXPRESSION -> change(value, false);
      default -> {}
    }
  }

  private static Value enclosing(Value value, Tree.Kind... kinds) {
    Value at = value;
    while (!at.tree().equals(at.part().tree()) && !List.of(kinds).contains(at.tree().getKind())) {
      at = at.parent();
    }
    return at;
  }

  private void intoLocal(@Nullable VariableTree local, Part part, Value value) {
    if (local == null) {
      return;
    }
    DeclaredType declared = new DeclaredType(local.getType(), part.owner());
    DeclaredType type = value.type().declaredAs(declared);
    for (TreePath use : part.code().localUses().getOrDefault(local, List.of())) {
      follow(new Value(part, use, type, value.origin(), value.call()));
    }
  }

  private void intoVariable(Tree variable, Value value) {
    if (variable.equals(value.part().tree())) {
      intoUsages(value.part(), value.type());
    } else if (value.parent().parent().tree() instanceof ClassTree) {
      change(value, false);
    } else {
      intoLocal((VariableTree) variable, value.part(), value);
    }
  }

  /** Follows another field that holds the value, or the result of a method that returns it. */
  private void intoUsages(Part member, DeclaredType type) {
    for (Usages.Usage usage : usages.of(member)) {
      Value value =
          new Value(
              usage.part(), usage.path(), type.declaredAs(DeclaredType.of(member)), usage, null);
      if (member.isVariable()) {
        follow(value);
      } else if (value.tree() instanceof MemberReferenceTree) {
        // Whoever holds the function can get at the value.
        change(value, false);
      } else {
        follow(value.parent());
      }
    }
  }

  private void assign(Value assignment, Value value) {
    Tree target = ((AssignmentTree) assignment.tree()).getVariable();
    if (target.equals(value.tree())) {
      return;
    }
    follow(assignment);
    Value held = value;
    while (target instanceof ArrayAccessTree element) {
      target = element.getExpression();
      held = held.as(held.type().wrapped());
    }
    VariableTree local = value.part().code().locals().get(target);
    Set<Part> fields = local == null ? Targets.of(target, value.part(), resolver) : Set.of();
    intoLocal(local, value.part(), held);
    for (Part field : fields) {
      intoUsages(field, held.type());
    }
    if (local == null) {
      change(value, false);
    }
  }

  private void giveBack(Value value) {
    Value function = enclosing(value, Tree.Kind.METHOD, Tree.Kind.LAMBDA_EXPRESSION);
    if (!function.tree().equals(value.part().tree()) || value.part().kind() != Part.Kind.METHOD) {
      change(value, false);
    } else if (value.call() != null) {
      follow(value.call().as(value.type().declaredAs(DeclaredType.of(value.part()))));
    } else {
      if (Usages.mayOverride(value.part())) {
        change(value, false);
      }
      intoUsages(value.part(), value.type());
    }
  }

  /** Handles a member of the value. */
  private void select(Value member) {
    String name = Mention.lastName(member.tree());
    boolean reference = member.tree() instanceof MemberReferenceTree;
    boolean called =
        member.parent().tree() instanceof MethodInvocationTree call
            && call.getMethodSelect().equals(member.tree());
    SourceClass source = member.type().source(resolver);
    List<Part> declared = new ArrayList<>();
    for (SourceClass type : source == null ? Set.<SourceClass>of() : resolver.hierarchy(source)) {
      declared.addAll(type.parts(name));
    }
    Value result = called ? member.parent() : member;
    if (!called && !reference) {
      if (!member.type().isArray()) {
        start(
            member.as(
                declared.stream()
                    .filter(Part::isVariable)
                    .map(DeclaredType::of)
                    .findFirst()
                    .orElse(member.type().unknown())));
      }
    } else if (declared.isEmpty()) {
      callUnseen(name, result, reference);
    } else {
      // An override, or code that the method hands itself to, may do more than is found here.
      change(result, false);
      declared.forEach(part -> callOnValue(part, result));
    }
  }

  /** Follows the fields that a source method of the value uses. */
  private void callOnValue(Part method, Value call) {
    if (method.kind() == Part.Kind.RECORD_COMPONENT) {
      follow(call.as(DeclaredType.of(method)));
    } else if (method.tree() instanceof MethodTree tree
        && !method.isStatic()
        && seen.add(List.of(method, call.origin().path().getLeaf()))) {
      if (tree.getBody() == null) {
        callUnseen(method.name(), call, false);
      }
      for (Mention mention : method.code().mentions()) {
        Resolver.Meaning meaning = resolver.resolve(mention);
        TreePath path = mention.pathOf(meaning.memberIndex);
        for (Part member : meaning.members) {
          Value inner = new Value(method, path, DeclaredType.of(member), call.origin(), call);
          if (member.isVariable() && !member.isStatic()) {
            start(inner);
          } else if (!member.isVariable()) {
            callOnValue(member, inner.parent());
          }
        }
      }
    }
  }

  /** Judges by its name a method of the value that has no source. */
  private void callUnseen(String name, Value call, boolean reference) {
    DeclaredType type = call.type();
    boolean discarded = reference || call.parent().tree() instanceof ExpressionStatementTree;
    if (UnseenMethods.changesReceiver(name, type, discarded)) {
      change(call, true);
    } else if (!UnseenMethods.readsReceiver(name, type)) {
      change(call, false);
    }
    if (UnseenMethods.returnsView(name)) {
      // A map's type tells of its values, not of its keys or entries.
      follow(name.endsWith("Set") ? call.as(type.unknown()) : call);
    } else if (UnseenMethods.returnsElement(name)) {
      follow(call.as(type.element()));
    } else if (name.equals("forEach")
        && call.tree() instanceof MethodInvocationTree invocation
        && invocation.getArguments().size() == 1
        && invocation.getArguments().get(0) instanceof LambdaExpressionTree lambda) {
      List<? extends VariableTree> parameters = lambda.getParameters();
      for (int i = 0; i < parameters.size(); i++) {
        DeclaredType given = i < parameters.size() - 1 ? type.key() : type.element();
        intoLocal(parameters.get(i), call.part(), call.as(given));
      }
    } else if (UnseenMethods.passesElements(name)) {
      follow(call.as(type.element().wrapped()));
    }
  }

  /** Handles the value as an argument. */
  private void pass(Value call, List<? extends Tree> arguments, Tree argument) {
    int index = arguments.indexOf(argument);
    if (index < 0) {
      return;
    }
    Tree callee =
        call.tree() instanceof MethodInvocationTree invocation
            ? invocation.getMethodSelect()
            : call.tree();
    Set<Part> targets = Targets.of(callee, call.part(), resolver);
    for (Part target : targets) {
      if (target.tree() instanceof MethodTree method && !method.getParameters().isEmpty()) {
        List<? extends VariableTree> parameters = method.getParameters();
        VariableTree parameter = parameters.get(Math.min(index, parameters.size() - 1));
        // A value passed among variable arguments arrives in an array.
        DeclaredType declared = new DeclaredType(parameter.getType(), target.owner());
        boolean packed =
            call.type().isPackedFor(declared)
                || (declared.isArray()
                    && index >= parameters.size() - 1
                    && arguments.size() > parameters.size());
        Value inside =
            new Value(
                target,
                call.path(),
                packed ? call.type().wrapped() : call.type(),
                call.origin(),
                call);
        intoLocal(parameter, target, inside);
      }
    }
    String name = Mention.lastName(callee);
    if (!targets.isEmpty() && targets.stream().allMatch(Part::isStatic)) {
      return;
    }
    boolean onClass =
        callee instanceof MemberSelectTree select
            ? Mention.lastName(select.getExpression()).matches("[A-Z].*[a-z].*")
            : !(callee instanceof NewClassTree);
    DeclaredType type = call.type();
    if (!type.isWrapped() && UnseenMethods.changesArgument(name, index, onClass)) {
      change(call, true);
    } else if (!UnseenMethods.readsArgument(name, type)) {
      change(call, false);
    }
    if (name.endsWith("NonNull") || name.endsWith("NotNull")) {
      follow(call);
    } else if (name.equals("asList") || name.equals("wrap")) {
      follow(type.isWrapped() ? call : call.as(type.unknown()));
    } else if (UnseenMethods.passesElements(name)) {
      follow(call.as(type.element().wrapped()));
    }
  }
}
