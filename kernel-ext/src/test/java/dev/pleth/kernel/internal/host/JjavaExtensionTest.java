package dev.pleth.kernel.internal.host;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.pleth.core.Notices;
import dev.pleth.core.Progress;
import dev.pleth.signal.Signal;
import java.util.ArrayList;
import java.util.List;
import org.dflib.jjava.jupyter.kernel.BaseKernel;
import org.dflib.jjava.jupyter.kernel.JupyterIO;
import org.dflib.jjava.jupyter.kernel.ReplacementOptions;
import org.dflib.jjava.jupyter.kernel.comm.CommManager;
import org.dflib.jjava.jupyter.kernel.display.DisplayData;
import org.dflib.jjava.jupyter.kernel.display.Renderer;
import org.dflib.jjava.jupyter.kernel.display.mime.MIMEType;
import org.dflib.jjava.jupyter.kernel.magic.MagicsRegistry;
import org.dflib.jjava.jupyter.kernel.util.StringStyler;
import org.junit.jupiter.api.Test;

/** JJava's real base kernel, with a stand-in for its evaluator. */
public class JjavaExtensionTest {
  /** Notes the code that it is given. */
  public static final class Base extends BaseKernel {
    final List<String> evaluated = new ArrayList<>();

    Base() {
      super(
          "base",
          "1",
          null,
          List.of(),
          null,
          new JupyterIO(UTF_8),
          new CommManager(),
          new Renderer(),
          null,
          new MagicsRegistry(),
          true,
          new StringStyler.Builder().build());
    }

    @Override
    public Object evalRaw(String code) {
      return evaluated.add(code);
    }

    @Override
    public DisplayData inspect(String code, int at, boolean extraDetail) {
      return null;
    }

    @Override
    public ReplacementOptions complete(String code, int at) {
      return null;
    }

    @Override
    public String isComplete(String code) {
      return IS_COMPLETE_YES;
    }
  }

  @Test
  void jjavaFindsTheExtensionAndGetsImportsFiguresTablesAndMagics() {
    Notices.Listener notices = Notices.listen((level, message) -> {});
    Progress.Listener progress = Progress.listen(bar -> {});
    Base kernel = new Base();
    kernel.onStartup();
    try {
      Signal wave = Signal.generate(2, 25, Math::sin);
      assertThat(kernel.evaluated.get(0)).contains("import dev.pleth.signal.*;");
      assertThat(kernel.getRenderer().render(wave).hasDataForType(MIMEType.IMAGE_PNG)).isTrue();
      assertThat(kernel.getRenderer().render(wave.table()).hasDataForType(MIMEType.TEXT_HTML))
          .isTrue();
      assertThat(kernel.getMagicsRegistry().getLineMagicNames()).contains("time", "timeit", "who");
    } finally {
      kernel.onShutdown(false);
      Notices.listen(notices);
      Progress.listen(progress);
    }
  }
}
