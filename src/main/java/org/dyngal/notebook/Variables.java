package org.dyngal.notebook;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import jdk.jshell.JShell;
import jdk.jshell.Snippet;
import jdk.jshell.VarSnippet;

/**
 * Keeps the values of a notebook's variables. When something that a variable's declaration mentions
 * is declared again, JShell compiles the variable into a new class, whose field is null or 0.
 */
final class Variables {
  private final JShell shell;
  private final ClassLoader cells;

  /** Fields that variables have left. Lambdas that were made before the move still read them. */
  private final List<Variable> formerFields = new ArrayList<>();

  Variables(JShell shell, ClassLoader cells) {
    this.shell = shell;
    this.cells = cells;
  }

  /** All that can be used now, less those that JShell makes for the values of expressions. */
  List<Variable> all() {
    return usable().map(this::locate).toList();
  }

  Optional<Variable> named(String name) {
    return usable().filter(snippet -> snippet.name().equals(name)).findFirst().map(this::locate);
  }

  /**
   * Gives the variables that have moved their values back.
   *
   * @param before {@link #all} before the last statement
   * @return the names of those whose values do not fit any more
   */
  List<String> restore(List<Variable> before) {
    List<Variable> kept =
        before.stream().filter(old -> shell.status(old.snippet()).isActive()).toList();
    for (Variable old : kept) {
      if (shell.status(old.snippet()) == Snippet.Status.RECOVERABLE_NOT_DEFINED) {
        // Its initializer no longer compiles, but that has done its work.
        shell.eval(old.qualifiedType() + " " + old.name() + ";");
      }
    }
    List<String> reset = new ArrayList<>();
    for (Variable old : kept) {
      Variable now = named(old.name()).orElse(null);
      if (now == null || !now.hasTypeOf(old)) {
        if (old.value() != null) {
          reset.add(old.name());
        }
      } else if (!now.field().equals(old.field())) {
        now.set(old.value());
        formerFields.add(old);
      }
    }
    return reset;
  }

  /** Lets older lambdas see the present values, which also frees the values that they saw. */
  void updateFormerFields() {
    for (Variable former : formerFields) {
      named(former.name()).filter(former::hasTypeOf).ifPresent(now -> former.set(now.value()));
    }
  }

  private Stream<VarSnippet> usable() {
    return shell
        .variables()
        .filter(snippet -> shell.status(snippet).isDefined())
        .filter(snippet -> snippet.subKind() != Snippet.SubKind.TEMP_VAR_EXPRESSION_SUBKIND)
        .filter(snippet -> !snippet.name().isEmpty());
  }

  private Variable locate(VarSnippet snippet) {
    String wrapper = shell.sourceCodeAnalysis().wrapper(snippet).fullClassName();
    try {
      return new Variable(snippet, PrivateFields.field(cells.loadClass(wrapper), snippet.name()));
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("JShell has no field for " + snippet.name() + ".", e);
    }
  }
}
