package org.dyngal.notebook;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import jdk.jshell.DeclarationSnippet;
import jdk.jshell.JShell;
import jdk.jshell.Snippet;
import jdk.jshell.SnippetEvent;
import org.dyngal.internal.report.Notices;

/** Names, at the end of a cell, the variables that Java could not keep up to date. */
final class OutdatedValues {
  private final Variables variables;
  private final Map<String, String> initializers = new HashMap<>();
  private final Set<String> reset = new LinkedHashSet<>();

  /** Each variable whose initializer mentions something that has been replaced, and that thing. */
  private final Map<String, String> behind = new TreeMap<>();

  OutdatedValues(JShell shell, Variables variables) {
    this.variables = variables;
    shell.onSnippetEvent(this::noteReplacement);
  }

  void declared(Declaration declaration) {
    initializers.put(declaration.name(), declaration.initializer());
    behind.remove(declaration.name());
  }

  void reset(List<String> names) {
    reset.addAll(names);
  }

  /** Leaves out the variables that the cell has gone on to make again. */
  void report() {
    reset.removeIf(name -> variables.named(name).map(Variable::value).isPresent());
    if (!reset.isEmpty()) {
      Notices.tell(
          "Reset to null: "
              + String.join(", ", reset)
              + ". Java cannot keep an object whose class has been compiled anew. Run the cells"
              + " that made them again.");
    }
    behind.forEach(
        (name, replaced) -> {
          if (holdsLambda(name)) {
            Notices.tell(
                "%s still uses the earlier %s. Run the cell that made %s again."
                    .formatted(name, replaced, name));
          }
        });
    reset.clear();
    behind.clear();
  }

  /** Notes that a name now stands for another method, class or type of variable. */
  void replaced(String replaced) {
    Pattern mention = Pattern.compile("(?U)(?<![\\w.])" + Pattern.quote(replaced) + "\\b");
    initializers.forEach(
        (name, initializer) -> {
          if (mention.matcher(initializer).find()) {
            behind.putIfAbsent(name, replaced);
          }
        });
  }

  /** A method or class is also replaced when one that it uses is. */
  private void noteReplacement(SnippetEvent event) {
    if (event.snippet() instanceof DeclarationSnippet snippet
        && snippet.kind() != Snippet.Kind.VAR
        && event.previousStatus().isDefined()
        && (event.isSignatureChange() || event.status() == Snippet.Status.OVERWRITTEN)) {
      replaced(snippet.name());
    }
  }

  private boolean holdsLambda(String name) {
    return variables
        .named(name)
        .map(Variable::value)
        .filter(f -> f.getClass().isHidden())
        .isPresent();
  }
}
