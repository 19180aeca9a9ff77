package dev.pleth.study.internal;

import dev.pleth.core.BadInputException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * A model's formula, in lme4's notation.
 *
 * @param terms each a main effect or an interaction, in R's order: the simpler first
 * @param group the column that has a random intercept
 */
public record Formula(Variable response, List<List<Variable>> terms, Optional<String> group) {
  /** A column, perhaps inside a function. */
  public record Variable(String function, String column) {
    @Override
    public String toString() {
      return function.isEmpty() ? column : function + "(" + column + ")";
    }
  }

  private static final int MOST_CROSSED = 6;
  private static final String NAME = "\\s*(?:`([^`]+)`|([\\p{L}_.][\\p{L}\\d_.]*))\\s*";
  private static final Pattern PLAIN = Pattern.compile(NAME);
  private static final Pattern CALL =
      Pattern.compile("\\s*(log|log10|sqrt|factor)\\s*\\(" + NAME + "\\)\\s*");
  private static final Pattern RANDOM = Pattern.compile("\\s*\\(\\s*1\\s*\\|" + NAME + "\\)\\s*");

  public static Formula parse(String text) {
    List<String> sides = split(text, '~');
    if (sides.size() != 2) {
      throw refusal(text, "It needs one ~");
    }
    Set<Variable> order = new LinkedHashSet<>();
    Set<Set<Variable>> terms = new LinkedHashSet<>();
    List<String> groups = new ArrayList<>();
    for (String part : split(sides.get(1), '+')) {
      Matcher random = RANDOM.matcher(part);
      if (random.matches()) {
        groups.add(name(random, 1));
      } else if (!part.strip().equals("1")) {
        terms.addAll(expand(part, text, order));
      }
    }
    if (groups.size() > 1) {
      throw refusal(text, "It can have only one random intercept");
    }
    return new Formula(
        variable(sides.get(0), text),
        terms.stream()
            .sorted(Comparator.comparingInt(Set::size))
            .map(term -> order.stream().filter(term::contains).toList())
            .toList(),
        groups.stream().findFirst());
  }

  /** The terms of a * b are a, b and a:b. A sum in brackets is multiplied out. */
  private static List<Set<Variable>> expand(String part, String text, Set<Variable> order) {
    for (char operator : "+*:".toCharArray()) {
      List<String> pieces = split(part, operator);
      if (pieces.size() > 1) {
        List<Set<Variable>> terms = expand(pieces.get(0), text, order);
        for (String piece : pieces.subList(1, pieces.size())) {
          terms = combine(terms, operator, expand(piece, text, order), text);
        }
        return terms;
      }
    }
    String bare = part.strip();
    if (bare.startsWith("(") && bare.endsWith(")") && !bare.contains("|") && bare.length() < 1000) {
      return expand(bare.substring(1, bare.length() - 1), text, order);
    }
    Variable variable = variable(part, text);
    order.add(variable);
    return List.of(Set.of(variable));
  }

  private static List<Set<Variable>> combine(
      List<Set<Variable>> left, char operator, List<Set<Variable>> right, String text) {
    Set<Set<Variable>> terms = new LinkedHashSet<>();
    if (operator != ':') {
      terms.addAll(left);
      terms.addAll(right);
    }
    for (Set<Variable> one : operator == '+' ? List.<Set<Variable>>of() : left) {
      for (Set<Variable> other : right) {
        Set<Variable> both = new LinkedHashSet<>(one);
        both.addAll(other);
        if (both.size() > MOST_CROSSED) {
          throw refusal(text, "It crosses over " + MOST_CROSSED + " variables");
        }
        terms.add(both);
      }
    }
    return List.copyOf(terms);
  }

  private static Variable variable(String part, String text) {
    Matcher plain = PLAIN.matcher(part);
    Matcher call = CALL.matcher(part);
    if (plain.matches()) {
      return new Variable("", name(plain, 1));
    } else if (call.matches()) {
      return new Variable(call.group(1), name(call, 2));
    }
    throw refusal(
        text,
        part.contains("|")
            ? "Its random part can only be an intercept"
            : "\"" + part.strip() + "\" is no column, nor the log, log10, sqrt or factor of one");
  }

  private static String name(Matcher found, int group) {
    return found.group(group) != null ? found.group(group) : found.group(group + 1);
  }

  /** At each operator that is in no brackets and no backticks. */
  private static List<String> split(String text, char operator) {
    List<String> pieces = new ArrayList<>();
    int depth = 0;
    boolean quoted = false;
    int start = 0;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      quoted ^= c == '`';
      depth += quoted ? 0 : c == '(' ? 1 : c == ')' ? -1 : 0;
      if (c == operator && depth == 0 && !quoted) {
        pieces.add(text.substring(start, i));
        start = i + 1;
      }
    }
    pieces.add(text.substring(start));
    return pieces;
  }

  private static BadInputException refusal(String text, String cause) {
    return new BadInputException(
        "Can't read the formula \"%s\". %s. Write one like log(hf_ms2) ~ condition * sex + age + (1 | subject), with backticks around a name that has spaces."
            .formatted(text, cause));
  }

  /** Every variable on the right, once. */
  public List<Variable> predictors() {
    return terms.stream().flatMap(List::stream).distinct().toList();
  }

  public static String name(List<Variable> term) {
    return term.stream().map(Variable::toString).collect(Collectors.joining(":"));
  }

  @Override
  public String toString() {
    List<String> parts = new ArrayList<>(terms.stream().map(Formula::name).toList());
    group.ifPresent(column -> parts.add("(1 | " + column + ")"));
    return response + " ~ " + (parts.isEmpty() ? "1" : String.join(" + ", parts));
  }
}
