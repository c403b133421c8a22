package dev.qubake.processor.read.source.syntax;

import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;
import java.util.List;
import java.util.Map;

/**
 * The names in one part.
 *
 * @param localUses where each local variable and parameter is named
 * @param locals the declaration of each identifier that names one
 * @param annotations the annotations, whose contents count as no mention
 */
public record Code(
    List<Mention> mentions,
    Map<VariableTree, List<TreePath>> localUses,
    Map<Tree, VariableTree> locals,
    List<Tree> annotations) {}
