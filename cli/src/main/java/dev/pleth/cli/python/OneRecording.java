package dev.pleth.cli.python;

import dev.pleth.analysis.Analysis;
import dev.pleth.analysis.AnalysisOptions;
import dev.pleth.batch.internal.Sources;
import dev.pleth.cli.options.ReadingOptions;
import dev.pleth.core.BadInputException;
import dev.pleth.pulse.Beats;
import dev.pleth.pulse.Breaths;
import dev.pleth.pulse.Ecg;
import dev.pleth.rate.Estimators;
import dev.pleth.signal.Recording;
import dev.pleth.signal.Recording.Role;
import dev.pleth.signal.Windows;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The keywords and the work of the functions that take one recording, and have no command. */
final class OneRecording {
  @Mixin final ReadingOptions reading = new ReadingOptions();
  @Parameters private String name = "";

  @Option(names = "--channel")
  private String channel = "";

  @Option(names = "--respiration")
  private String respiration = "";

  @Option(names = "--source")
  private String source = "pulse";

  @Option(names = "--method")
  private String method = "";

  @Option(names = "--window")
  private double windowSeconds = Windows.STANDARD.lengthSeconds();

  @Option(names = "--step")
  private double stepSeconds = Windows.STANDARD.stepSeconds();

  Recording read(Sources sources) {
    return sources.recording(name, reading.names().options());
  }

  Frame breaths(Sources sources) {
    Breaths breaths =
        isFromPulse("respiration")
            ? Estimators.breathNet().follow(withRole(Role.PULSE, read(sources))).breaths()
            : Breaths.detect(withRole(Role.RESPIRATION, read(sources)).respiration());
    return Frame.of(breaths.table(), false, breaths);
  }

  Frame beats(Sources sources) {
    if (isFromPulse("ecg")) {
      Beats beats = Beats.detect(withRole(Role.PULSE, read(sources)));
      return Frame.of(beats.table(), false, beats);
    }
    Ecg ecg = Ecg.detect(withRole(Role.ECG, read(sources)));
    return Frame.of(ecg.table(), false, ecg);
  }

  Frame analyse(Sources sources) {
    Analysis analysis =
        Analysis.analyse(
            read(sources),
            AnalysisOptions.defaults()
                .withChannel(channel)
                .withRespiration(respiration)
                .withMethod(method.isEmpty() ? Estimators.preferred() : sources.method(method))
                .withWindows(Windows.of(windowSeconds, stepSeconds)));
    return Frame.of(analysis.table(), analysis.ppg().isSimulated(), analysis);
  }

  private boolean isFromPulse(String other) {
    if (!source.equalsIgnoreCase("pulse") && !source.equalsIgnoreCase(other)) {
      throw new BadInputException(
          "There is no source \"%s\". Give source=\"pulse\" or source=\"%s\"."
              .formatted(source, other));
    }
    return source.equalsIgnoreCase("pulse");
  }

  /** A lone channel that is said to be a belt or an ECG needs no name. */
  private Recording withRole(Role role, Recording recording) {
    if (!channel.isEmpty()) {
      return recording.withRole(role, channel);
    }
    return role != Role.PULSE && recording.channels().size() == 1 && recording.beats().isEmpty()
        ? recording.withRole(role, recording.channels().get(0).name())
        : recording;
  }
}
