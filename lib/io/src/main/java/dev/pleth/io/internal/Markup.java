package dev.pleth.io.internal;

import java.text.Normalizer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Makes a user's text stay text in Markdown, HTML and LaTeX. */
public final class Markup {
  private static final String GREEK = "αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΦΨΩµ≤≥≈−";
  private static final String[] GREEK_COMMANDS =
      ("alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma"
              + " tau upsilon phi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega"
              + " mu leq geq approx")
          .split(" ");
  private static final Pattern SCRIPTS = Pattern.compile("([⁰¹²³⁴-⁾ⁱⁿ]+)|[₀-₎]+");

  private Markup() {}

  public static String markdown(String text) {
    return Quoting.printable(text).replaceAll("[\\\\`*_\\[\\]<>|&$~]", "\\\\$0");
  }

  /** Text as a Markdown code span, in which it can't act as markup. */
  public static String code(String text) {
    return "`" + Quoting.printable(text).replace('`', '\'') + "`";
  }

  /** Text for an element's content or a double-quoted attribute. */
  public static String html(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }

  public static String latex(String text) {
    StringBuilder escaped = new StringBuilder();
    for (char c : Quoting.printable(text).toCharArray()) {
      escaped.append(
          switch (c) {
            case '&', '%', '$', '#', '_', '{', '}' -> "\\" + c;
            case '[', '*' -> "{" + c + "}";
            case '\\' -> "\\textbackslash{}";
            case '~' -> "\\textasciitilde{}";
            case '^' -> "\\textasciicircum{}";
            case '<' -> "\\textless{}";
            case '>' -> "\\textgreater{}";
            case '|' -> "\\textbar{}";
            default -> String.valueOf(c);
          });
    }
    return escaped.toString();
  }

  /** The same, with the Greek letters, signs and superscripts that pdfLaTeX lacks set as maths. */
  public static String pdfLatex(String text) {
    String scripted =
        SCRIPTS
            .matcher(latex(text))
            .replaceAll(
                script -> {
                  String plain = Normalizer.normalize(script.group(), Normalizer.Form.NFKC);
                  String mark = script.group(1) != null ? "^" : "_";
                  return Matcher.quoteReplacement(
                      "\\(" + mark + "{" + plain.replace('−', '-') + "}\\)");
                });
    StringBuilder spelt = new StringBuilder();
    for (int i = 0; i < scripted.length(); i++) {
      char c = scripted.charAt(i);
      int known = GREEK.indexOf(c);
      spelt.append(
          known < 0
              ? String.valueOf(c)
              : c == '−' ? "\\(-\\)" : "\\(\\" + GREEK_COMMANDS[known] + "\\)");
    }
    return spelt.toString();
  }
}
