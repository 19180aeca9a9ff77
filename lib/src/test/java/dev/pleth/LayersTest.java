package dev.pleth;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.lang.syntax.ArchRuleDefinition;
import com.tngtech.archunit.library.dependencies.SlicesRuleDefinition;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class LayersTest {
  private static final List<List<String>> LAYERS =
      List.of(
          List.of("internal.thread"),
          List.of("core"),
          List.of("internal"),
          List.of("internal.dsp.."),
          List.of("plot.internal.."),
          List.of("plot"),
          List.of("filter.internal..", "signal.internal..", "wavelet.internal"),
          List.of("signal"),
          List.of("filter", "wavelet", "maths"),
          List.of("io..", "learn.."),
          List.of("simulate", "pulse.."),
          List.of("rate.."),
          List.of("eval.."),
          List.of("train.."),
          List.of("analysis", "papers", "study..", "grid.."),
          List.of("batch.."));
  private static final JavaClasses LIB =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .withImportOption(location -> !location.contains("-tests.jar"))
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
  void noPackagesDependOnEachOtherInACycle() {
    SlicesRuleDefinition.slices().matching("dev.pleth.(**)").should().beFreeOfCycles().check(LIB);
  }

  @Test
  void noBinaryFormatUsesTheTextTokeniser() {
    ArchRuleDefinition.noClasses()
        .that()
        .resideInAnyPackage(
            "..io.internal.edf",
            "..io.internal.hdf5",
            "..io.internal.numpy",
            "..io.internal.opensignals",
            "..io.internal.vital",
            "..io.internal.xdf",
            "..io.internal.mat",
            "..io.internal.wav",
            "..io.internal.wfdb",
            "..io.internal.timing")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("..io.internal.text")
        .check(LIB);
  }

  @Test
  void noPackageHoldsMoreFilesThanCanBeTakenInAtAGlance() {
    Map<String, Long> files =
        LIB.stream()
            .filter(type -> type.isTopLevelClass() && !type.getSimpleName().equals("package-info"))
            .collect(Collectors.groupingBy(JavaClass::getPackageName, Collectors.counting()));
    assertThat(files).allSatisfy((name, count) -> assertThat(count).as(name).isLessThan(35));
  }

  @Test
  void everyClassIsInAKnownLayer() {
    ArchRuleDefinition.classes()
        .that()
        .doNotHaveSimpleName("package-info")
        .should()
        .resideInAnyPackage(packages(0, LAYERS.size()))
        .check(LIB);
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

  @Test
  void nothingThatUsersCanCallMentionsAnInternalType() {
    List<String> signatures =
        LIB.stream()
            .filter(type -> !type.getPackageName().contains(".internal"))
            .<Class<?>>map(type -> type.reflect())
            .filter(LayersTest::isReachable)
            .flatMap(
                type ->
                    Stream.of(
                            Stream.of(type.getMethods()).map(method -> method.toGenericString()),
                            Stream.of(type.getConstructors()).map(each -> each.toGenericString()),
                            Stream.of(type.getFields()).map(field -> field.toGenericString()))
                        .flatMap(each -> each))
            .toList();
    assertThat(signatures)
        .isNotEmpty()
        .noneMatch(text -> text.matches(".*dev\\.pleth[.a-z]*\\.internal.*"));
  }

  private static boolean isReachable(Class<?> type) {
    return java.lang.reflect.Modifier.isPublic(type.getModifiers())
        && (type.getEnclosingClass() == null || isReachable(type.getEnclosingClass()));
  }

  private static String[] packages(int from, int to) {
    return LAYERS.subList(from, to).stream()
        .flatMap(List::stream)
        .map(name -> "dev.pleth." + name)
        .toArray(String[]::new);
  }
}
