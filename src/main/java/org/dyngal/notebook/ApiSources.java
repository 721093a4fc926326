package org.dyngal.notebook;

import com.sun.source.doctree.DocCommentTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.ModifiersTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.DocTrees;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TreePath;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.lang.model.element.Modifier;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.ToolProvider;
import org.jspecify.annotations.Nullable;

/** Reads the public API from its sources, which the jar holds, with the JDK's own parser. */
final class ApiSources {
  private static final String FOLDER = "META-INF/dyngal/api";

  private static @Nullable List<ApiEntry> all;

  private final DocTrees trees;
  private final List<ApiEntry> entries = new ArrayList<>();

  private ApiSources(DocTrees trees) {
    this.trees = trees;
  }

  /** Every type, followed by its members in the order of the source. */
  static synchronized List<ApiEntry> entries() {
    if (all == null) {
      try {
        all = parse(sources());
      } catch (IOException | URISyntaxException e) {
        throw new IllegalStateException(
            "The help cannot be read from dyngal's jar. Build it again.", e);
      }
    }
    return all;
  }

  private static List<JavaFileObject> sources() throws IOException, URISyntaxException {
    Path home =
        Path.of(ApiSources.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    if (Files.isDirectory(home)) {
      return sources(home.resolve(FOLDER));
    }
    try (FileSystem jar = FileSystems.newFileSystem(home)) {
      return sources(jar.getPath(FOLDER));
    }
  }

  private static List<JavaFileObject> sources(Path folder) throws IOException {
    List<JavaFileObject> sources = new ArrayList<>();
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
        sources.add(new SourceText(file.getFileName().toString(), Files.readString(file)));
      }
    }
    return sources;
  }

  private static List<ApiEntry> parse(List<JavaFileObject> sources) throws IOException {
    JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
    if (compiler == null) {
      throw new IllegalStateException("The help needs a JDK, and this Java is only a runtime.");
    }
    JavacTask task =
        (JavacTask)
            compiler.getTask(null, null, problem -> {}, List.of("-proc:none"), null, sources);
    ApiSources api = new ApiSources(DocTrees.instance(task));
    for (CompilationUnitTree unit : task.parse()) {
      unit.getTypeDecls()
          .forEach(type -> api.add(new TreePath(new TreePath(unit), type), "", false));
    }
    return List.copyOf(api.entries);
  }

  /** What is public has a comment, unless it overrides something that has one. */
  private void add(TreePath path, String owner, boolean inInterface) {
    DocCommentTree doc = trees.getDocCommentTree(path);
    if (doc == null) {
      return;
    }
    String summary = CommentText.of(doc.getFirstSentence());
    String comment = CommentText.of(doc);
    if (path.getLeaf() instanceof ClassTree type && isPublic(type.getModifiers(), inInterface)) {
      String name = type.getSimpleName().toString();
      List<String> parents =
          Stream.concat(
                  Stream.ofNullable(type.getExtendsClause()), type.getImplementsClause().stream())
              .map(Tree::toString)
              .toList();
      entries.add(
          new ApiEntry(
              name, "", owner.isEmpty() ? name : owner + "." + name, parents, summary, comment));
      type.getMembers()
          .forEach(
              member ->
                  add(new TreePath(path, member), name, type.getKind() == Tree.Kind.INTERFACE));
    } else if (path.getLeaf() instanceof MethodTree method
        && method.getReturnType() != null
        && isPublic(method.getModifiers(), inInterface)) {
      entries.add(
          new ApiEntry(
              owner,
              method.getName().toString(),
              signature(owner, method),
              List.of(),
              summary,
              comment));
    } else if (path.getLeaf() instanceof VariableTree constant
        && isPublic(constant.getModifiers(), inInterface)) {
      entries.add(
          new ApiEntry(
              owner,
              constant.getName().toString(),
              owner + "." + constant.getName(),
              List.of(),
              summary,
              comment));
    }
  }

  private static boolean isPublic(ModifiersTree modifiers, boolean inInterface) {
    return modifiers.getFlags().contains(Modifier.PUBLIC)
        || (inInterface && !modifiers.getFlags().contains(Modifier.PRIVATE));
  }

  /** As it is called: a static method on its type, and any other on a variable named after that. */
  private static String signature(String owner, MethodTree method) {
    boolean isStatic = method.getModifiers().getFlags().contains(Modifier.STATIC);
    String receiver =
        isStatic ? owner : Character.toLowerCase(owner.charAt(0)) + owner.substring(1);
    String result = method.getReturnType().toString();
    return receiver
        + "."
        + method.getName()
        + method.getParameters().stream()
            .map(Tree::toString)
            .collect(Collectors.joining(", ", "(", ")"))
        + (result.equals("void") ? "" : " → " + result);
  }
}
