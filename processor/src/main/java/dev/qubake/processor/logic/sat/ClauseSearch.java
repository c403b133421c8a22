package dev.qubake.processor.logic.sat;

import dev.qubake.processor.logic.Graph;
import org.sat4j.core.VecInt;
import org.sat4j.minisat.SolverFactory;
import org.sat4j.minisat.core.ICDCL;
import org.sat4j.specs.ContradictionException;
import org.sat4j.specs.IConstr;
import org.sat4j.specs.ISolverService;
import org.sat4j.specs.SearchListenerAdapter;
import org.sat4j.specs.TimeoutException;

/** Hands a cone to Sat4j as clauses. The budget is counted, so no timer thread is started. */
final class ClauseSearch {
  /** A conflict in a large cone takes long, so this many propagations also count as one. */
  private static final long PROPAGATIONS_PER_CONFLICT = 250;

  private final ICDCL<?> solver = SolverFactory.newGlucose21();
  private long spent;

  Answer decide(Cone cone, long conflicts) {
    solver.newVar(cone.size());
    solver.setTimeoutOnConflicts(Integer.MAX_VALUE);
    solver.setSearchListener(new Meter(conflicts));
    try {
      encode(cone);
      return solver.isSatisfiable()
          ? cone.satisfiedBy(leaf -> solver.model(leaf + 1))
          : new Answer.Unsatisfiable();
    } catch (ContradictionException e) {
      return new Answer.Unsatisfiable();
    } catch (TimeoutException | BudgetSpent e) {
      return new Answer.Unknown();
    }
  }

  /** Returns the work done, in conflicts. */
  long spent() {
    return spent;
  }

  private void encode(Cone cone) throws ContradictionException {
    for (int gate = 0; gate < cone.gates(); gate++) {
      int out = cone.leaves() + gate + 1;
      int a = signed(cone.left(gate));
      int b = signed(cone.right(gate));
      if (cone.isAnd(gate)) {
        add(-out, a);
        add(-out, b);
        add(out, -a, -b);
      } else {
        add(-out, a, b);
        add(-out, -a, -b);
        add(out, -a, b);
        add(out, a, -b);
      }
    }
    add(signed(cone.root()));
  }

  private void add(int... clause) throws ContradictionException {
    solver.addClause(new VecInt(clause));
  }

  private static int signed(int literal) {
    int variable = Graph.node(literal) + 1;
    return Graph.isComplemented(literal) ? -variable : variable;
  }

  private final class Meter extends SearchListenerAdapter<ISolverService> {
    private static final long serialVersionUID = 1;

    private final long budget;
    private long conflicts;
    private long propagations;

    Meter(long budget) {
      this.budget = budget;
    }

    @Override
    public void propagating(int literal) {
      propagations++;
    }

    @Override
    public void conflictFound(IConstr conflict, int level, int trail) {
      spent = Math.max(++conflicts, propagations / PROPAGATIONS_PER_CONFLICT);
      if (spent > budget) {
        throw new BudgetSpent();
      }
    }
  }

  /** Ends the search. Sat4j's own {@code expireTimeout} is not safe to call from a listener. */
  private static final class BudgetSpent extends RuntimeException {
    private static final long serialVersionUID = 1;
  }
}
