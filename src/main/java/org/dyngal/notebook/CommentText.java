package org.dyngal.notebook;

import com.sun.source.doctree.DocCommentTree;
import com.sun.source.doctree.DocTree;
import com.sun.source.doctree.EndElementTree;
import com.sun.source.doctree.EntityTree;
import com.sun.source.doctree.LinkTree;
import com.sun.source.doctree.LiteralTree;
import com.sun.source.doctree.ParamTree;
import com.sun.source.doctree.ReturnTree;
import com.sun.source.doctree.StartElementTree;
import com.sun.source.doctree.TextTree;
import com.sun.source.doctree.ThrowsTree;
import java.util.List;
import java.util.Map;

/** Javadoc as plain text: a line for each paragraph, and code indented as it was written. */
final class CommentText {
  private static final Map<String, String> ENTITIES =
      Map.of("lt", "<", "gt", ">", "amp", "&", "nbsp", " ");

  private final StringBuilder text = new StringBuilder();
  private boolean inCode;

  private CommentText() {}

  static String of(DocCommentTree doc) {
    CommentText comment = new CommentText();
    comment.append(doc.getFullBody());
    // A {@return} in the text is not repeated among the tags.
    comment.append(doc.getBlockTags());
    return comment.finished();
  }

  static String of(List<? extends DocTree> parts) {
    CommentText comment = new CommentText();
    comment.append(parts);
    return comment.finished();
  }

  private String finished() {
    return text.toString().replaceAll(" +\n", "\n").replaceAll("\n{3,}", "\n\n").strip();
  }

  private void append(List<? extends DocTree> parts) {
    parts.forEach(this::append);
  }

  private void append(DocTree part) {
    if (part instanceof TextTree words) {
      appendWords(words.getBody());
    } else if (part instanceof LiteralTree code) {
      appendWords(code.getBody().getBody());
    } else if (part instanceof LinkTree link && link.getLabel().isEmpty()) {
      appendWords(
          link.getReference()
              .getSignature()
              .replaceAll("^#|\\b(?:[a-z]+\\.)+(?=[A-Z])", "")
              .replace('#', '.'));
    } else if (part instanceof LinkTree link) {
      append(link.getLabel());
    } else if (part instanceof EntityTree entity) {
      text.append(ENTITIES.getOrDefault(entity.getName().toString(), entity.toString()));
    } else if (part instanceof StartElementTree start) {
      mark(start.getName().toString(), true);
    } else if (part instanceof EndElementTree end) {
      mark(end.getName().toString(), false);
    } else if (part instanceof ParamTree parameter) {
      appendTag("\n" + parameter.getName() + ": ", parameter.getDescription());
    } else if (part instanceof ReturnTree result) {
      appendTag(result.isInline() ? "Returns " : "\nReturns ", result.getDescription());
      text.append(result.isInline() ? "." : "");
    } else if (part instanceof ThrowsTree failure) {
      appendTag("\nThrows " + failure.getExceptionName() + " ", failure.getDescription());
    }
  }

  private void appendTag(String opening, List<? extends DocTree> description) {
    text.append(opening);
    append(description);
  }

  private void appendWords(String words) {
    String flowing = words.replaceAll("\\s+", " ");
    boolean atStart = text.isEmpty() || Character.isWhitespace(text.charAt(text.length() - 1));
    text.append(inCode ? words.replace("\n", "\n ") : atStart ? flowing.stripLeading() : flowing);
  }

  private void mark(String element, boolean opens) {
    switch (element) {
      case "pre" -> {
        inCode = opens;
        text.append("\n\n");
      }
      case "p", "ul", "ol" -> text.append("\n\n");
      case "li" -> text.append(opens ? "\n- " : "");
      case "sup" -> text.append(opens ? "^(" : ")");
      case "sub" -> text.append(opens ? "_" : "");
      default -> {}
    }
  }
}
