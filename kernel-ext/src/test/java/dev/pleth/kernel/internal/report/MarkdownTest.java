package dev.pleth.kernel.internal.report;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pleth.kernel.internal.display.Html;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MarkdownTest {
  private static String html(String markdown) {
    return new Markdown(Path.of(""), new References(Path.of("a.ipynb"), List.of()))
        .html(markdown, Map.of());
  }

  @Test
  void formulasKeepTheirBackslashesAndStars() {
    assertThat(html("So $a_1 * b_1 * \\{c\\} < 2$ and\n\n$$x \\\\ y$$"))
        .contains("<span class=\"maths\">$a_1 * b_1 * \\{c\\} &lt; 2$</span>", ">$$x \\\\ y$$<");
  }

  @Test
  void pricesAndCodeAreNotMaths() {
    assertThat(html("From $5 to $6, `$HOME$` or \\$x\\$.\n\n    $a$\n"))
        .doesNotContain("maths")
        .contains("$HOME$", "$a$");
  }

  @Test
  void repeatedHeadingsGetTheirOwnAnchors() {
    Markdown markdown = new Markdown(Path.of(""), new References(Path.of("a.ipynb"), List.of()));
    markdown.html("## A `b`\n## A b", Map.of());
    assertThat(markdown.sections())
        .extracting(Markdown.Section::id)
        .containsExactly("A-b", "A-b-2");
  }

  @Test
  void picturesAreEmbeddedOrBecomeLinks(@TempDir Path folder) throws IOException {
    Files.write(folder.resolve("a.png"), new byte[] {1, 2, 3});
    String html =
        new Markdown(folder, new References(Path.of("a.ipynb"), List.of()))
            .html(
                "![](a.png) ![](attachment:b) ![gone](c.png)",
                Map.of("b", "data:image/png;base64,BB"));
    assertThat(html).contains("base64,AQID", "base64,BB", "<a href=\"c.png\">gone</a>");
  }

  @Property(seed = "1", tries = 500)
  void highlightingChangesNoText(
      @ForAll @Chars({'"', '\'', '/', '*', '\\', '\n', '<', '&', 'a', 'B', '1', '%', '('})
          String code) {
    assertThat(Highlighter.html(code).replaceAll("</?span[^>]*>", "")).isEqualTo(Html.escape(code));
  }
}
