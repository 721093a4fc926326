package org.dyngal.notebook;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.SourcePositions;
import com.sun.source.util.Trees;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileManager;
import javax.tools.JavaFileObject;
import javax.tools.ToolProvider;

/**
 * The declaration of one variable in a cell.
 *
 * @param type as written, which may be "var"
 * @param initializer with its equals sign, or empty
 */
record Declaration(String type, String name, String initializer) {
  private static final JavaCompiler JAVAC = ToolProvider.getSystemJavaCompiler();
  private static final JavaFileManager FILES = JAVAC.getStandardFileManager(null, null, null);

  /** Cells allow the modifiers of a field, so they are parsed as fields, which may not be var. */
  private static final String VAR_IN_FIELD = "compiler.err.restricted.type.not.allowed.here";

  /** The variables that a statement declares: none if it is of another kind, or malformed. */
  static List<Declaration> in(String statement) {
    String source = "class Cell {" + statement + "\n;}";
    DiagnosticCollector<JavaFileObject> errors = new DiagnosticCollector<>();
    List<JavaFileObject> files = List.of(new SourceText("Cell.java", source));
    JavacTask task = (JavacTask) JAVAC.getTask(null, FILES, errors, null, null, files);
    CompilationUnitTree unit;
    try {
      unit = task.parse().iterator().next();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    if (!errors.getDiagnostics().stream().allMatch(error -> VAR_IN_FIELD.equals(error.getCode()))) {
      return List.of();
    }
    SourcePositions positions = Trees.instance(task).getSourcePositions();
    List<Declaration> found = new ArrayList<>();
    for (Tree member : ((ClassTree) unit.getTypeDecls().get(0)).getMembers()) {
      if (member instanceof VariableTree variable) {
        Tree value = variable.getInitializer();
        String initializer =
            value == null
                ? ""
                : " = "
                    + source.substring(
                        (int) positions.getStartPosition(unit, value),
                        (int) positions.getEndPosition(unit, value));
        String type = Objects.toString(variable.getType(), "var");
        found.add(new Declaration(type, variable.getName().toString(), initializer));
      }
    }
    return found;
  }

  /** The statement that declares this variable under the given name. */
  String as(String otherName) {
    return type + " " + otherName + initializer + ";";
  }
}
