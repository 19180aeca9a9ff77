package dev.pleth.io;

import dev.pleth.io.internal.Format;
import dev.pleth.io.internal.biopac.AcqFormat;
import dev.pleth.io.internal.biopac.BiopacMat;
import dev.pleth.io.internal.biopac.BiopacTextFormat;
import dev.pleth.io.internal.brainvision.BrainVisionFormat;
import dev.pleth.io.internal.edf.EdfFormat;
import dev.pleth.io.internal.eeglab.EeglabMat;
import dev.pleth.io.internal.emotibit.EmotiBitFormat;
import dev.pleth.io.internal.empatica.E4Format;
import dev.pleth.io.internal.intervals.IntervalFormats;
import dev.pleth.io.internal.labchart.LabChartMat;
import dev.pleth.io.internal.labchart.LabChartTextFormat;
import dev.pleth.io.internal.mat.MatFormat;
import dev.pleth.io.internal.muse.MuseFormat;
import dev.pleth.io.internal.numpy.NumpyFormat;
import dev.pleth.io.internal.opensignals.OpenSignalsFormat;
import dev.pleth.io.internal.siemens.CmrrFormat;
import dev.pleth.io.internal.siemens.PmuFormat;
import dev.pleth.io.internal.text.TextFormat;
import dev.pleth.io.internal.vital.VitalFormat;
import dev.pleth.io.internal.wav.WavFormat;
import dev.pleth.io.internal.wfdb.WfdbFormat;
import dev.pleth.io.internal.xdf.XdfFormat;
import dev.pleth.io.internal.xlsx.XlsxFormat;
import dev.pleth.io.internal.zip.ZipFormat;
import java.util.List;
import java.util.stream.Stream;

/** The one list of file formats. */
final class Formats {
  private Formats() {}

  /** A line here makes a format readable everywhere. */
  private static Stream<Format> builtIn() {
    return Stream.of(
        new TextFormat(),
        new XlsxFormat(),
        new WavFormat(),
        new EdfFormat(),
        new MatFormat(new LabChartMat(), new BiopacMat(), new EeglabMat()),
        new WfdbFormat(),
        new ZipFormat(),
        new NumpyFormat(),
        new AcqFormat(),
        new BiopacTextFormat(),
        new LabChartTextFormat(),
        new PmuFormat(),
        new CmrrFormat(),
        new XdfFormat(),
        new EmotiBitFormat(),
        new MuseFormat(),
        new E4Format(),
        new OpenSignalsFormat(),
        new BrainVisionFormat(),
        new VitalFormat());
  }

  static List<Format> all() {
    return Stream.of(builtIn(), IntervalFormats.ALL.stream(), Format.fromOtherJars())
        .flatMap(each -> each)
        .toList();
  }

  static <T extends Format> Stream<T> of(Class<T> kind) {
    return all().stream().filter(kind::isInstance).map(kind::cast);
  }
}
