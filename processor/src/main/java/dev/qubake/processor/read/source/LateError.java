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
 * An error that is reported only if javac starts to write a class, and so has found no fault in it.
 * Any error during processing would stop javac before it had looked.
 */
final class LateError implements TaskListener {
  private final Trees trees;
  private final TreePath place;
  private final String watchedClass;
  private final String message;
  private boolean reported;

  private LateError(Trees trees, TreePath place, String watchedClass, String message) {
    this.trees = trees;
    this.place = place;
    this.watchedClass = watchedClass;
    this.message = message;
  }

  static void arm(
      ProcessingEnvironment environment, Element member, String watchedClass, String message) {
    Trees trees = Trees.instance(environment);
    TreePath place = trees.getPath(member);
    // Under kapt, javac stops once the processors have run.
    if (place == null || Sources.isKotlin(Sources.topLevel(member))) {
      environment.getMessager().printMessage(Diagnostic.Kind.ERROR, message, member);
    } else {
      JavacTask.instance(environment)
          .addTaskListener(new LateError(trees, place, watchedClass, message));
    }
  }

  @Override
  public void started(TaskEvent event) {
    TypeElement type = event.getKind() == TaskEvent.Kind.GENERATE ? event.getTypeElement() : null;
    if (!reported && type != null && type.getQualifiedName().contentEquals(watchedClass)) {
      reported = true;
      trees.printMessage(
          Diagnostic.Kind.ERROR, message, place.getLeaf(), place.getCompilationUnit());
    }
  }
}
