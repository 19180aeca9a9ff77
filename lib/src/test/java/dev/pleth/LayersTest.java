package dev.pleth;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.lang.syntax.ArchRuleDefinition;
import java.util.List;
import org.junit.jupiter.api.Test;

class LayersTest {
  private static final List<List<String>> LAYERS =
      List.of(
          List.of("core", "internal"),
          List.of("plot"),
          List.of("internal.dsp"),
          List.of("learn"),
          List.of("signal"),
          List.of("io"),
          List.of("simulate"),
          List.of("pulse"),
          List.of("internal.fusion"),
          List.of("rate"),
          List.of("eval"),
          List.of("train"));
  private static final JavaClasses LIB =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("dev.pleth");

  @Test
  void eachPackageUsesOnlyThoseBeforeIt() {
    for (int i = 0; i < LAYERS.size() - 1; i++) {
      ArchRuleDefinition.noClasses()
          .that()
          .resideInAnyPackage(packages(i, i + 1))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(packages(i + 1, LAYERS.size()))
          .check(LIB);
    }
  }

  @Test
  void everyClassIsInAKnownLayer() {
    ArchRuleDefinition.classes().should().resideInAnyPackage(packages(0, LAYERS.size())).check(LIB);
  }

  @Test
  void libraryKnowsNoJupyterNetworkOrSerialPort() {
    ArchRuleDefinition.noClasses()
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("java.net.http..", "org.dflib..", "jdk.jshell..", "com.fazecast..")
        .orShould()
        .dependOnClassesThat()
        .haveNameMatching("java\\.net\\.(Socket|.*URLConnection)")
        .check(LIB);
  }

  private static String[] packages(int from, int to) {
    return LAYERS.subList(from, to).stream()
        .flatMap(List::stream)
        .map(name -> "dev.pleth." + name)
        .toArray(String[]::new);
  }
}
