package dev.pleth.kernel.internal.host;

import dev.pleth.kernel.internal.display.ActiveFrontend;
import dev.pleth.kernel.internal.display.Frontend;
import dev.pleth.kernel.internal.display.MimeBundle;
import dev.pleth.kernel.internal.display.Rendering;
import dev.pleth.kernel.internal.magic.Magics;
import java.util.List;
import org.dflib.jjava.jupyter.Extension;
import org.dflib.jjava.jupyter.kernel.BaseKernel;
import org.dflib.jjava.jupyter.kernel.display.DisplayData;
import org.dflib.jjava.jupyter.kernel.display.mime.MIMEType;
import org.jspecify.annotations.Nullable;

/** Puts Pleth into a JJava kernel, which finds this class when Pleth joins its class path. */
public final class JjavaExtension implements Extension {
  /** For the service loader. */
  public JjavaExtension() {}

  @Override
  public void install(BaseKernel kernel) {
    for (Class<?> type : Rendering.richTypes()) {
      kernel
          .getRenderer()
          .createRegistration(type)
          .preferring(MIMEType.TEXT_PLAIN)
          .register((value, context) -> render(value, context.getOutputContainer()));
    }
    ForeignKernel host = new ForeignKernel(kernel);
    Magics magics = new Magics(host);
    for (String name : ForeignKernel.MAGICS) {
      kernel
          .getMagicsRegistry()
          .registerLineMagic(name, (unused, words) -> ForeignKernel.runLine(magics, name, words))
          .registerCellMagic(name, (unused, words, body) -> magics.run(name, body));
    }
    host.connect(new Displays(kernel));
  }

  @Override
  public void uninstall(BaseKernel kernel) {
    ActiveFrontend.attach(null);
  }

  private static void render(Object value, DisplayData into) {
    List<MimeBundle> parts = Rendering.of(value);
    if (!parts.isEmpty()) {
      parts.subList(0, parts.size() - 1).forEach(part -> ActiveFrontend.get().display(part, null));
      fill(into, parts.get(parts.size() - 1));
    }
  }

  private static DisplayData fill(DisplayData data, MimeBundle bundle) {
    bundle.data().forEach(data::putData);
    bundle.metadata().forEach(data::putMetaData);
    return data;
  }

  private record Displays(BaseKernel kernel) implements Frontend {
    @Override
    public void display(MimeBundle bundle, @Nullable String id) {
      DisplayData data = fill(new DisplayData(), bundle);
      if (id != null) {
        data.setDisplayId(id);
      }
      kernel.display(data);
    }

    @Override
    public void update(MimeBundle bundle, String id) {
      kernel.getIO().display.updateDisplay(id, fill(new DisplayData(), bundle));
    }
  }
}
