package dev.pleth.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.pleth.core.BadInputException;
import dev.pleth.eval.internal.EffectSize;
import dev.pleth.io.PaperTable;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/** The fixtures are simulated rows, and the answers of lmerTest 3.1.3 and emmeans. */
class MixedModelTest {
  private static final List<String> STORED = List.of("estimate", "se", "df", "p");
  private static final Map<String, List<String>> COLUMNS =
      Map.of(
          "table", STORED,
          "anova", List.of("f", "df", "error_df", "p"),
          "variances", List.of("sd"),
          "contrasts", List.of("estimate", "se", "df", "holm_p"));

  private final Measures balanced = Measures.of(fixture("balanced"));

  private static Table fixture(String name) {
    return Table.read()
        .csv(MixedModelTest.class.getResourceAsStream("/mixed-models/" + name + ".csv"));
  }

  @TestFactory
  Stream<DynamicTest> equalsLmerTest() {
    return fixture("lmertest").splitOn("data", "formula", "part").asTableList().stream()
        .map(expected -> dynamicTest(expected.name(), () -> compare(expected)));
  }

  private static void compare(Table expected) {
    MixedModel model =
        Measures.of(fixture(expected.getString(0, "data"))).model(expected.getString(0, "formula"));
    String part = expected.getString(0, "part");
    Table found =
        switch (part) {
          case "table" -> model.table();
          case "anova" -> model.anova();
          case "variances" -> model.variances();
          default -> model.contrasts("condition");
        };
    assertThat(found.rowCount()).isEqualTo(expected.rowCount());
    if (found.containsColumn("term")) {
      assertThat(found.stringColumn("term").asList())
          .isEqualTo(expected.stringColumn("term").asList());
    }
    for (int c = 0; c < COLUMNS.get(part).size(); c++) {
      for (int row = 0; row < found.rowCount(); row++) {
        double right = expected.numberColumn(STORED.get(c)).getDouble(row);
        assertThat(found.numberColumn(COLUMNS.get(part).get(c)).getDouble(row))
            .as("%s: %s, row %s", expected.name(), COLUMNS.get(part).get(c), row)
            .isCloseTo(right, within(1e-4 * Math.max(1, Math.abs(right))));
      }
    }
  }

  @Test
  void twoConditionsGiveThePairedTTestAndOneWithinSexTheSameOfThatSex() {
    Measures two =
        balanced.where("condition", "task", "rest").meanBy("subject", "sex", "condition");
    Table paired = two.select("y").compare("task", "rest");
    Table contrast = two.model("y ~ condition + (1 | subject)").contrasts("condition");
    assertThat(contrast.getString(0, "contrast")).isEqualTo("task − rest");
    Map.of("estimate", "difference", "estimate_low", "difference_low", "p", "t_p")
        .forEach(
            (own, other) ->
                assertThat(contrast.doubleColumn(own).get(0))
                    .isCloseTo(paired.doubleColumn(other).get(0), within(1e-4)));
    MixedModel crossed = two.model("y ~ condition * sex + (1 | subject)");
    assertThat(crossed.contrasts("condition", "sex").doubleColumn("estimate").get(1))
        .isCloseTo(
            two.where("sex", "M")
                .select("y")
                .compare("task", "rest")
                .doubleColumn("difference")
                .get(0),
            within(1e-6));
    assertThat(crossed.means("condition").doubleColumn("estimate").get(1))
        .isCloseTo(paired.doubleColumn("first_mean").get(0), within(1e-6));
    assertThat(PaperTable.of(paired).markdown())
        .contains(
            "| Mean, task | Mean, rest | Difference \\[95 % CI\\] |",
            "Holm's p, t-test", "Cohen's dz")
        .doesNotContain("First", " low");
  }

  @Test
  void orderUnitsAndOffsetsChangeNoTest() {
    Table rows = fixture("unbalanced");
    double[] p =
        Measures.of(rows)
            .model("y ~ condition + age + (1 | subject)")
            .anova()
            .doubleColumn("p")
            .asDoubleArray();
    for (int seed = 0; seed < 10; seed++) {
      Random random = new Random(seed);
      double[] keys = random.doubles(rows.rowCount()).toArray();
      Table other =
          rows.rows(
              IntStream.range(0, keys.length)
                  .boxed()
                  .sorted(Comparator.comparingDouble(i -> keys[i]))
                  .mapToInt(i -> i)
                  .toArray());
      other.addColumns(
          other.numberColumn("y").multiply(Math.pow(10, 2 * seed - 9)).setName("scaled y"),
          other.numberColumn("age").multiply(3e7).add(1.7e9).setName("born"));
      assertThat(
              Measures.of(other)
                  .model("`scaled y`~(condition+born)+(1|subject)")
                  .anova()
                  .doubleColumn("p")
                  .asDoubleArray())
          .containsExactly(p, within(1e-6));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "y = age; needs one ~",
        "y ~ agee; no column \"agee\"",
        "y ~ age + (age | subject); can only be an intercept",
        "y ~ (1 | subject) + (1 | site); only one random",
        "y ~ exp(age); no column, nor the log",
        "y ~ age - 1; no column, nor the log",
        "log(noise) ~ age; no finite value in row",
        "sex ~ age; holds no numbers",
        "y ~ log(sex); holds text",
        "y ~ age:sex; needs age in the formula too",
        "y ~ subject + sex; sexM is constant, has no rows, or follows",
        "y ~ y; give the response exactly",
        "age ~ condition + (1 | subject); nothing to vary"
      })
  void unfitFormulaIsRefusedWithItsCause(String formula, String cause) {
    assertThatThrownBy(() -> balanced.model(formula))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(cause);
  }

  /** R's pt with ncp, solved by uniroot. */
  @ParameterizedTest
  @CsvSource({
    "2.5, 1, -1.017788, 6.035162",
    "-1.2, 4, -3.257255, 0.978585",
    "6, 14, 3.006476, 8.899154",
    "3, 500, 1.029753, 4.967273"
  })
  void effectSizesIntervalIsTheNoncentralTs(double t, double df, double low, double high) {
    EffectSize size = EffectSize.ofT(t, df, 1);
    assertThat(new double[] {size.low(), size.high()})
        .containsExactly(new double[] {low, high}, within(1e-5));
  }

  @Test
  void friedmanEqualsRWithTiesAndLeavesOutAnIncompleteSubject() {
    Table rows =
        Table.create(
            StringColumn.create("subject", IntStream.range(0, 17).mapToObj(i -> "p" + i / 3)),
            StringColumn.create("condition", IntStream.range(0, 17).mapToObj(i -> "c" + i % 3)),
            DoubleColumn.create("y", 1, 2, 3, 2, 2, 5, 3, 1, 4, 1, 3, 3, 2, 4, 6, 9, 1));
    Table test = Measures.of(rows).friedman();
    assertThat(test.intColumn("subjects").get(0)).isEqualTo(5);
    assertThat(test.doubleColumn("chi2").get(0)).isCloseTo(7.444444444, within(1e-8));
    assertThat(test.doubleColumn("p").get(0)).isCloseTo(0.02418017438, within(1e-10));
  }

  @Test
  void figuresAndWordsTellOfTheRowsThatWereUsed() {
    Measures uneven = Measures.of(fixture("unbalanced"));
    MixedModel model = uneven.model("y ~ rate + (1 | subject)");
    assertThat(model.methodsText())
        .contains("64 rows from 18 levels of `subject`", "left out 2 more", "Satterthwaite");
    assertThat(model.table().name()).endsWith("without 2 incomplete rows");
    assertThat(model.residuals().panelCount()).isEqualTo(2);
    assertThat(uneven.slopes("y").altText()).contains("Subject", "Mean");
    assertThat(uneven.raincloud("y", "sex").png()).isNotEqualTo(uneven.raincloud("y").png());
  }
}
