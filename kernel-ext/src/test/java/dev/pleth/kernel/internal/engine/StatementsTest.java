package dev.pleth.kernel.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

class StatementsTest {
  @Provide
  Arbitrary<List<String>> statements() {
    return Arbitraries.of(
            "int[] a = {1, 2};",
            "import java.util.*;",
            "if (a) { b(); } else if (c) d(); else { e = 1; }",
            "if (a) x = 1; else { y(); }",
            "do { i++; } while (i < 3);",
            "do i++; while (i < 3);",
            "while (a) { b(); }",
            "for (int i = 0; i < 3; i++) if (i == 1) { f(\";}\", '}'); }",
            "try (var r = open()) { a(); } catch (E e) { b(); } finally { c(); }",
            "@SuppressWarnings({\"a\"}) class A<T> extends B { int x = 1; }",
            "record P(int x) {}",
            "<T> T same(T t) throws E { return t; }",
            "Runnable r = () -> { a(); };",
            "new Thread() { public void run() {} }.start();",
            "int k = switch (a) { default -> 1; } + 2;",
            "switch (a) { case 1 -> b(); }",
            "var s = \"\"\"\n  ; } \\\"\"\" \n  \"\"\";",
            "outer: for (;;) { break outer; }",
            "{ a(); }")
        .list()
        .ofMaxSize(8);
  }

  @Provide
  Arbitrary<String> gaps() {
    return Arbitraries.of("", " ", "\n\n", " // it's; }\n", " /* \" { */ ");
  }

  @Property(seed = "1", tries = 300)
  void splittingUndoesJoining(
      @ForAll("statements") List<String> statements, @ForAll("gaps") String gap) {
    String code = gap + String.join(gap, statements) + gap;
    assertThat(Statements.split(code))
        .map(span -> code.substring(span.start(), span.end()))
        .isEqualTo(statements);
  }

  @Provide
  Arbitrary<String> scraps() {
    return Arbitraries.of(
            "%",
            "%time", "%%who", "\n", "\"", "\"\"\"", "'", "\\", "/*", "//", "{", ")", ";", "a", " ")
        .list()
        .ofMaxSize(14)
        .map(parts -> String.join("", parts));
  }

  @Property(seed = "1", tries = 2000)
  void anyTextSplitsIntoPartsInOrder(@ForAll("scraps") String cell) {
    int end = 0;
    for (CellSegment part : CellSegment.split(cell)) {
      assertThat(part.start()).isBetween(end, part.end());
      end = part.end();
      Statements.split(cell.substring(part.start(), end));
    }
    assertThat(end).isLessThanOrEqualTo(cell.length());
  }
}
