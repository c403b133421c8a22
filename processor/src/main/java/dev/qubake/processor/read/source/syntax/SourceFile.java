package dev.qubake.processor.read.source.syntax;

import java.net.URI;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.tools.SimpleJavaFileObject;
import org.jspecify.annotations.Nullable;

/** The decoded text of a source file. Two files are equal only if they are the same object. */
public final class SourceFile extends SimpleJavaFileObject {
  private static final Pattern UNICODE_ESCAPE = Pattern.compile("\\\\u+(\\p{XDigit}{4})");

  private final String fileName;
  private final String text;
  private @Nullable String unescaped;

  /** Makes a file, given its name without a directory. */
  public SourceFile(String fileName, String text) {
    super(URI.create("memory:/source"), Kind.SOURCE);
    this.fileName = fileName;
    this.text = text;
  }

  public String text() {
    return text;
  }

  /** Returns whether the text may hold an identifier, which can be spelled with Unicode escapes. */
  public boolean spells(String identifier) {
    if (unescaped == null) {
      unescaped =
          UNICODE_ESCAPE
              .matcher(text)
              .replaceAll(
                  escape ->
                      Matcher.quoteReplacement(
                          Character.toString(Integer.parseInt(escape.group(1), 16))));
    }
    return unescaped.contains(identifier);
  }

  @Override
  public String getName() {
    return fileName;
  }

  @Override
  public URI toUri() {
    // The compiler takes a class's SourceFile attribute from here.
    return URI.create(
        "memory:/" + URLEncoder.encode(fileName, StandardCharsets.UTF_8).replace("+", "%20"));
  }

  @Override
  public CharSequence getCharContent(boolean ignoreEncodingErrors) {
    return text;
  }

  @Override
  public boolean isNameCompatible(String simpleName, Kind kind) {
    return kind == Kind.SOURCE && !simpleName.endsWith("-info");
  }
}
