package dev.qubake.processor.read.source;

import com.sun.source.util.JavacTask;
import com.sun.source.util.TaskEvent;
import com.sun.source.util.TaskListener;
import com.sun.source.util.TreePath;
import com.sun.source.util.Trees;
import javax.annotation.processing.ProcessingEnvironment;
import javax.lang.model.element.Element;
import javax.lang.model.element.TypeElement;
import javax.tools.Diagnostic;

/**
 * An error that is reported only if javac turns out not to report it. Any error during processing
 * would stop javac before it had read a single body.
 */
final class LateError implements TaskListener {
  private final Trees trees;
  private final TreePath place;
  private final String watchedClass;
  private final Loaded.Broken broken;
  private boolean analysed;
  private boolean reported;

  private LateError(Trees trees, TreePath place, String watchedClass, Loaded.Broken broken) {
    this.trees = trees;
    this.place = place;
    this.watchedClass = watchedClass;
    this.broken = broken;
  }

  static void arm(
      ProcessingEnvironment environment,
      Element member,
      String watchedClass,
      Loaded.Broken broken) {
    Trees trees = Trees.instance(environment);
    TreePath place = trees.getPath(member);
    // Under kapt, javac stops once the processors have run.
    if (place == null || Sources.isKotlin(Sources.topLevel(member))) {
      environment
          .getMessager()
          .printMessage(Diagnostic.Kind.ERROR, broken.refusal().diagnostic(), member);
    } else {
      JavacTask.instance(environment)
          .addTaskListener(new LateError(trees, place, watchedClass, broken));
    }
  }

  @Override
  public void started(TaskEvent event) {
    TypeElement type = event.getTypeElement();
    if (type != null && type.getQualifiedName().contentEquals(watchedClass)) {
      analysed |= event.getKind() == TaskEvent.Kind.ANALYZE;
      // Writing the class means that javac has found no fault in it.
      if (event.getKind() == TaskEvent.Kind.GENERATE) {
        report();
      }
    }
  }

  @Override
  public void finished(TaskEvent event) {
    // An import of the class that was not generated stops javac early, and so does -proc:only.
    if (event.getKind() == TaskEvent.Kind.COMPILATION && !analysed && broken.inBody()) {
      report();
    }
  }

  private void report() {
    if (!reported) {
      reported = true;
      trees.printMessage(
          Diagnostic.Kind.ERROR,
          broken.refusal().diagnostic(),
          place.getLeaf(),
          place.getCompilationUnit());
    }
  }
}
