package org.dyngal.notebook;

import java.net.URI;
import javax.tools.SimpleJavaFileObject;

/** Java source in memory, for javac to parse. */
final class SourceText extends SimpleJavaFileObject {
  private final String text;

  SourceText(String fileName, String text) {
    super(URI.create("string:///" + fileName), Kind.SOURCE);
    this.text = text;
  }

  @Override
  public CharSequence getCharContent(boolean ignoreEncodingErrors) {
    return text;
  }
}
