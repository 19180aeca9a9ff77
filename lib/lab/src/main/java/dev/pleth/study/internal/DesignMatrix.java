package dev.pleth.study.internal;

import dev.pleth.core.BadInputException;
import dev.pleth.core.Text;
import dev.pleth.internal.ColumnNames;
import dev.pleth.internal.Decompositions;
import dev.pleth.internal.dsp.Stats;
import dev.pleth.io.internal.Numbers;
import dev.pleth.study.internal.Formula.Variable;
import java.text.Collator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/**
 * A formula's numbers on a table, as R makes them: rows with a missing value are left out, and each
 * level of a factor is set against the one that sorts first.
 */
public final class DesignMatrix {
  private static final int MOST_COEFFICIENTS = 300;

  /** A variable on the rows in use. A factor's values are the places of its levels. */
  private record Values(double[] x, List<String> levels) {}

  /** For each variable of a term, a level from 1, or 0 for a covariate. */
  private record Coefficient(Map<Variable, Integer> parts) {}

  private final Formula formula;
  private final Table table;
  private final int[] rows;
  private final Map<Variable, Values> values = new HashMap<>();
  private final List<Coefficient> coefficients = new ArrayList<>();

  public DesignMatrix(Formula formula, Table table) {
    this.formula = formula;
    this.table = table;
    List<Variable> all =
        Stream.of(Stream.of(formula.response()), formula.predictors().stream(), group().stream())
            .flatMap(each -> each)
            .toList();
    List<? extends Column<?>> columns =
        all.stream().map(v -> ColumnNames.find(table, v.column())).toList();
    rows =
        IntStream.range(0, table.rowCount())
            .filter(row -> columns.stream().noneMatch(column -> column.isMissing(row)))
            .toArray();
    if (rows.length == 0) {
      throw new BadInputException(
          "No row has a value for every column of "
              + formula
              + ". Leave out a column that is empty.");
    }
    all.forEach(variable -> values.put(variable, read(variable)));
    if (isFactor(formula.response())) {
      throw new BadInputException(
          formula.response() + " holds no numbers. Put a measure before the ~.");
    }
    coefficients.add(new Coefficient(Map.of()));
    formula.terms().forEach(this::addTerm);
  }

  private Optional<Variable> group() {
    return formula.group().map(column -> new Variable("factor", column));
  }

  private Values read(Variable variable) {
    Column<?> column = ColumnNames.find(table, variable.column());
    String function = variable.function();
    if (column instanceof NumericColumn<?> numbers && !function.equals("factor")) {
      return new Values(
          Arrays.stream(rows).mapToDouble(row -> number(variable, numbers, row)).toArray(),
          List.of());
    } else if (!function.isEmpty() && !function.equals("factor")) {
      throw new BadInputException(
          variable.column() + " holds text, which has no " + function + ". Take that away.");
    }
    List<String> cells =
        Arrays.stream(rows)
            .mapToObj(
                row ->
                    column instanceof NumericColumn<?> numbers
                        ? Numbers.exact(numbers.getDouble(row))
                        : column.getString(row))
            .toList();
    Comparator<String> order =
        column instanceof NumericColumn
            ? Comparator.comparingDouble(Double::parseDouble)
            : Collator.getInstance(Locale.ROOT)::compare;
    List<String> levels = cells.stream().distinct().sorted(order).toList();
    Map<String, Integer> places =
        IntStream.range(0, levels.size()).boxed().collect(Collectors.toMap(levels::get, i -> i));
    if (levels.size() < 2) {
      throw new BadInputException(
          "%s is \"%s\" in every row that can be used. Take it out of the formula."
              .formatted(variable.column(), levels.get(0)));
    }
    return new Values(
        cells.stream().mapToDouble(cell -> Objects.requireNonNull(places.get(cell))).toArray(),
        levels);
  }

  private static double number(Variable variable, NumericColumn<?> column, int row) {
    double raw = column.getDouble(row);
    double value =
        switch (variable.function()) {
          case "log" -> Math.log(raw);
          case "log10" -> Math.log10(raw);
          case "sqrt" -> Math.sqrt(raw);
          default -> raw;
        };
    if (!Double.isFinite(value)) {
      throw new BadInputException(
          "%s has no finite value in row %s, where %s is %s. Leave such rows out with where."
              .formatted(variable, row + 1, variable.column(), Text.number(raw)));
    }
    return value;
  }

  private void addTerm(List<Variable> term) {
    List<Map<Variable, Integer>> made = List.of(Map.of());
    for (Variable variable : term) {
      List<Variable> rest = term.stream().filter(other -> !other.equals(variable)).toList();
      if (isFactor(variable) && !rest.isEmpty() && !formula.terms().contains(rest)) {
        throw new BadInputException(
            "%s needs %s in the formula too. Write * in place of the colon."
                .formatted(Formula.name(term), Formula.name(rest)));
      }
      List<Map<Variable, Integer>> longer = new ArrayList<>();
      for (int level = isFactor(variable) ? 1 : 0;
          level < Math.max(1, levels(variable).size());
          level++) {
        for (Map<Variable, Integer> before : made) {
          Map<Variable, Integer> parts = new LinkedHashMap<>(before);
          parts.put(variable, level);
          longer.add(parts);
        }
        if (coefficients.size() + longer.size() > MOST_COEFFICIENTS) {
          throw new BadInputException(
              "With %s the model has over %s coefficients. If %s names people, write (1 | %s)."
                  .formatted(Formula.name(term), MOST_COEFFICIENTS, variable, variable.column()));
        }
      }
      made = longer;
    }
    made.forEach(parts -> coefficients.add(new Coefficient(parts)));
  }

  private Values of(Variable variable) {
    return Objects.requireNonNull(values.get(variable));
  }

  private boolean isFactor(Variable variable) {
    return !levels(variable).isEmpty();
  }

  /** A factor's levels; a covariate has none. */
  public List<String> levels(Variable variable) {
    return of(variable).levels;
  }

  /** The factor with this name, or a refusal that lists them. */
  public Variable factor(String name) {
    List<Variable> factors = formula.predictors().stream().filter(this::isFactor).toList();
    return factors.stream()
        .filter(each -> each.column().equalsIgnoreCase(name) || each.toString().equals(name))
        .findFirst()
        .orElseThrow(
            () ->
                new BadInputException(
                    "The model has no factor \"%s\". It has: %s."
                        .formatted(
                            name,
                            factors.isEmpty()
                                ? "none"
                                : Formula.name(factors).replace(":", ", "))));
  }

  /** The table's rows that are used. */
  public int[] rows() {
    return rows.clone();
  }

  public double[] response() {
    return of(formula.response()).x;
  }

  /** For each row, the number of its group, or 0 if there are none. */
  public int[] groups() {
    return group()
        .map(each -> Arrays.stream(of(each).x).mapToInt(place -> (int) place).toArray())
        .orElse(new int[rows.length]);
  }

  /** R's name for each coefficient. */
  public List<String> names() {
    return coefficients.stream()
        .map(
            each ->
                each.parts.entrySet().stream()
                    .map(
                        part ->
                            part.getKey()
                                + (part.getValue() == 0
                                    ? ""
                                    : levels(part.getKey()).get(part.getValue())))
                    .collect(Collectors.joining(":")))
        .map(name -> name.isEmpty() ? "(Intercept)" : name)
        .toList();
  }

  public double[][] matrix() {
    return IntStream.range(0, rows.length)
        .mapToObj(
            row -> weights((v, level) -> level == 0 ? of(v).x[row] : of(v).x[row] == level ? 1 : 0))
        .toArray(double[][]::new);
  }

  /** A marginal mean's weights: the other factors' levels count alike, at the covariates' means. */
  public double[] mean(Map<Variable, Integer> at) {
    return weights(
        (v, level) ->
            level == 0
                ? Stats.mean(of(v).x)
                : !at.containsKey(v) ? 1.0 / levels(v).size() : level.equals(at.get(v)) ? 1 : 0);
  }

  /** The type III hypothesis that a term has no effect, in the mean over the other factors. */
  public double[][] hypothesis(List<Variable> term) {
    if (formula.terms().size() == 1) {
      // lmerTest then takes the sequential form, whose degrees of freedom differ a little.
      double[][] r = Decompositions.triangle(matrix());
      return IntStream.range(1, r.length)
          .mapToObj(i -> Stats.affine(r[i], 0, 1 / r[i][i]))
          .toArray(double[][]::new);
    }
    return coefficients.stream()
        .filter(own -> List.copyOf(own.parts.keySet()).equals(term))
        .map(
            own ->
                coefficients.stream()
                    .mapToDouble(
                        other ->
                            !other.parts.entrySet().containsAll(own.parts.entrySet())
                                ? 0
                                : product(
                                    other,
                                    (v, level) ->
                                        term.contains(v)
                                            ? 1
                                            : level == 0 ? 0 : 1.0 / levels(v).size()))
                    .toArray())
        .toArray(double[][]::new);
  }

  private double[] weights(ToDoubleBiFunction<Variable, Integer> part) {
    return coefficients.stream().mapToDouble(each -> product(each, part)).toArray();
  }

  private static double product(
      Coefficient coefficient, ToDoubleBiFunction<Variable, Integer> part) {
    double product = 1;
    for (Map.Entry<Variable, Integer> each : coefficient.parts.entrySet()) {
      product *= part.applyAsDouble(each.getKey(), each.getValue());
    }
    return product;
  }
}
