package org.dyngal.notebook;

import java.util.List;

/**
 * A public type or member with its comment.
 *
 * @param type the simple name of the type, or of the one that the member belongs to
 * @param member empty for the type itself
 * @param parents the simple names of the types that a type extends or implements
 * @param comment plain text, in which code is indented and a blank line parts the paragraphs
 */
record ApiEntry(
    String type,
    String member,
    String signature,
    List<String> parents,
    String summary,
    String comment) {
  String name() {
    return isType() ? type : member;
  }

  boolean isType() {
    return member.isEmpty();
  }
}
