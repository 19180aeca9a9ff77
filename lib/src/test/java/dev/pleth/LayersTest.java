package dev.pleth;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.lang.syntax.ArchRuleDefinition;
import java.util.List;
import org.junit.jupiter.api.Test;

class LayersTest {
  private static final List<String> LAYERS =
      List.of(
          "core",
          "plot",
          "dsp",
          "learn",
          "signal",
          "io",
          "simulate",
          "pulse",
          "rate",
          "eval",
          "train");
  private static final JavaClasses LIB =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("dev.pleth");

  @Test
  void eachPackageUsesOnlyThoseBeforeIt() {
    for (int i = 0; i < LAYERS.size() - 1; i++) {
      ArchRuleDefinition.noClasses()
          .that()
          .resideInAPackage("dev.pleth." + LAYERS.get(i) + "..")
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(packages(i + 1))
          .allowEmptyShould(true)
          .check(LIB);
    }
  }

  @Test
  void everyClassIsInAKnownLayer() {
    ArchRuleDefinition.classes().should().resideInAnyPackage(packages(0)).check(LIB);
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

  private static String[] packages(int from) {
    return LAYERS.stream()
        .skip(from)
        .map(name -> "dev.pleth." + name + "..")
        .toArray(String[]::new);
  }
}
