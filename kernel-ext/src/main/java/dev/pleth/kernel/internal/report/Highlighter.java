package dev.pleth.kernel.internal.report;

import dev.pleth.kernel.internal.display.Html;
import dev.pleth.kernel.internal.engine.JavaText;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.lang.model.SourceVersion;

/** Java as HTML, with a class on each token that has a colour. */
final class Highlighter {
  private static final Pattern TOKEN =
      Pattern.compile(
          "(?m)^%%?\\w+|\\d[\\w.]*|\\p{javaJavaIdentifierStart}\\p{javaJavaIdentifierPart}*");
  private static final Set<String> SOFT_KEYWORDS =
      Set.of("var", "record", "yield", "sealed", "permits");

  private Highlighter() {}

  static String html(String source) {
    StringBuilder html = new StringBuilder();
    int at = 0;
    for (JavaText.Span span : JavaText.commentsAndLiterals(source)) {
      appendCode(html, source.substring(at, span.start()));
      append(
          html,
          span.isComment() ? "comment" : "string",
          source.substring(span.start(), span.end()));
      at = span.end();
    }
    appendCode(html, source.substring(at));
    return html.toString();
  }

  private static void appendCode(StringBuilder html, String code) {
    int at = 0;
    for (Matcher token = TOKEN.matcher(code); token.find(); at = token.end()) {
      append(html, "", code.substring(at, token.start()));
      boolean isMember = code.startsWith(".", token.start() - 1);
      append(
          html, style(token.group(), isMember, code.startsWith("(", token.end())), token.group());
    }
    append(html, "", code.substring(at));
  }

  private static String style(String token, boolean isMember, boolean isCalled) {
    if (token.startsWith("%")
        || SourceVersion.isKeyword(token)
        || (!isMember && !isCalled && SOFT_KEYWORDS.contains(token))) {
      return "keyword";
    } else if (Character.isDigit(token.charAt(0))) {
      return "number";
    } else if (Character.isUpperCase(token.charAt(0))) {
      return "type";
    }
    return isCalled ? "call" : "";
  }

  private static void append(StringBuilder html, String style, String text) {
    String escaped = Html.escape(text);
    html.append(style.isEmpty() ? escaped : "<span class=\"" + style + "\">" + escaped + "</span>");
  }
}
