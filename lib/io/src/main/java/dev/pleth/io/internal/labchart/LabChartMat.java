package dev.pleth.io.internal.labchart;

import dev.pleth.io.internal.Bytes;
import dev.pleth.io.internal.Calibrated;
import dev.pleth.io.internal.ChannelBlocks;
import dev.pleth.io.internal.ChannelSet;
import dev.pleth.io.internal.Cursor;
import dev.pleth.io.internal.Limits;
import dev.pleth.io.internal.Reading;
import dev.pleth.io.internal.SampleStore;
import dev.pleth.io.internal.mat.MatArray;
import dev.pleth.io.internal.mat.MatContents;
import dev.pleth.io.internal.mat.MatLayout;
import dev.pleth.io.internal.timing.BlockTimes;
import dev.pleth.signal.SampleSource;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * LabChart's export for MATLAB. All samples lie end to end in {@code data}, and {@code datastart}
 * and {@code dataend} have a row for each channel and a column for each block. The older layout has
 * {@code data_block1} and so on, with a row for each channel.
 */
public final class LabChartMat implements MatLayout {
  private static final double MATLAB_DAY_OF_1970 = 719_529;

  /** The columns of {@code com} are the channel, block, tick, type and row of {@code comtext}. */
  private static final int COMMENT_COLUMNS = 5;

  @Override
  public boolean matches(MatContents mat) {
    return Stream.of("data", "datastart", "dataend", "samplerate")
            .allMatch(name -> mat.array(name).isPresent())
        || (mat.array("data_block1").isPresent() && mat.array("ticktimes_block1").isPresent());
  }

  @Override
  public void read(MatContents mat, Bytes bytes, Reading reading) {
    ChannelSet all = new ChannelSet();
    if (mat.array("datastart").isPresent() && mat.array("data").isPresent()) {
      readEndToEnd(mat, bytes, all, reading);
    } else {
      readNumberedBlocks(mat, bytes, all, reading);
    }
    all.addTo(reading);
  }

  /** An element of a matrix that may be absent, or may be one number for all. */
  private static double at(double[] matrix, int index, double otherwise) {
    return matrix.length == 1
        ? matrix[0]
        : index >= 0 && index < matrix.length ? matrix[index] : otherwise;
  }

  private static void readEndToEnd(MatContents mat, Bytes bytes, ChannelSet all, Reading reading) {
    MatArray data = mat.array("data").orElseThrow();
    double[] starts = mat.settings("datastart");
    double[] ends = mat.settings("dataend");
    double[] rates = mat.settings("samplerate");
    double[] scales = mat.settings("scaleunits");
    double[] offsets = mat.settings("scaleoffset");
    double[] early = mat.settings("firstsampleoffset");
    double[] unitRows = mat.settings("unittextmap");
    double[] dates = mat.settings("blocktimes");
    List<String> titles = mat.rows("titles");
    List<String> units = mat.rows("unittext");
    int channels = mat.array("datastart").orElseThrow().rows();
    // A vector may have lost its orientation in passing through another program.
    channels = channels == 1 && titles.size() == starts.length ? starts.length : channels;
    if (starts.length == 0 || ends.length != starts.length || channels > Limits.CHANNELS) {
      throw bytes.damaged("its datastart and dataend don't match");
    }
    SampleStore.Room room = new SampleStore.Room(reading.file());
    Map<String, ChannelBlocks> known = new HashMap<>();
    BlockTimes times = new BlockTimes(reading);
    double[] blockSeconds = new double[starts.length / channels];
    double end = 0;
    for (int b = 0; b < blockSeconds.length; b++) {
      blockSeconds[b] =
          times.next(
              BlockTimes.epochSeconds(b < dates.length ? dates[b] : Double.NaN, MATLAB_DAY_OF_1970),
              end);
      for (int c = 0; c < channels; c++) {
        int i = b * channels + c;
        double fs = at(rates, i, Double.NaN);
        if (starts[i] < 0) {
          continue; // The channel was off in this block.
        }
        if (!(starts[i] >= 1 && ends[i] >= starts[i] - 1 && ends[i] <= data.size())
            || !Limits.isRate(fs)
            || all.size() > Limits.CHANNELS) {
          throw bytes.damaged("block " + (b + 1) + " lies outside its data, or has no rate");
        }
        String title = MatContents.row(titles, c);
        String unit = MatContents.row(units, at(unitRows, i, 0) - 1);
        int count = (int) (ends[i] - starts[i]) + 1;
        // Samples that were exported as 16-bit integers are (stored + offset) * scale.
        SampleSource samples =
            Calibrated.finite(
                new Calibrated(
                    data.elements(), -at(offsets, i, 0), 1 / at(scales, i, 1), Double.NaN));
        known
            .computeIfAbsent(
                c + " " + fs,
                key -> all.add(title, unit, new ChannelBlocks(reading.file(), fs, room)))
            .place(
                Math.max(0, blockSeconds[b] - at(early, i, 0) / fs),
                samples,
                (int) starts[i] - 1,
                count);
        end = Math.max(end, blockSeconds[b] + count / fs);
      }
    }
    addComments(mat, blockSeconds, reading);
  }

  private static void addComments(MatContents mat, double[] blockSeconds, Reading reading) {
    double[] comments = mat.settings("com");
    double[] tickRates = mat.settings("tickrate");
    List<String> texts = mat.rows("comtext");
    int count = comments.length / COMMENT_COLUMNS;
    for (int i = 0; i < count; i++) {
      int block = (int) comments[count + i] - 1;
      double seconds =
          at(blockSeconds, block, Double.NaN)
              + comments[2 * count + i] / at(tickRates, block, Double.NaN);
      reading.mark(seconds, MatContents.row(texts, comments[4 * count + i] - 1));
    }
  }

  private static void readNumberedBlocks(
      MatContents mat, Bytes bytes, ChannelSet all, Reading reading) {
    SampleStore.Room room = new SampleStore.Room(reading.file());
    Map<String, ChannelBlocks> known = new HashMap<>();
    BlockTimes times = new BlockTimes(reading);
    double end = 0;
    for (int b = 1; mat.array("data_block" + b).isPresent(); b++) {
      MatArray data = mat.array("data_block" + b).orElseThrow();
      MatArray ticks = mat.array("ticktimes_block" + b).orElse(data);
      int count = data.length();
      if (count < 2 || ticks.size() != count || data.channels() + all.size() > Limits.CHANNELS) {
        throw bytes.damaged("block " + b + " does not have a time for each sample");
      }
      Cursor tick = new Cursor(ticks.elements(), count);
      // The times may be single precision, which blurs the rate after six digits.
      double fs = Math.rint(1e3 * (count - 1) / (tick.get(count - 1) - tick.get(0))) / 1e3;
      double start = times.next(Double.NaN, end);
      List<String> titles = mat.rows("titles_block" + b);
      List<String> units = mat.rows("units_block" + b);
      for (int c = 0; c < data.channels(); c++) {
        String title = MatContents.row(titles, c);
        String unit = MatContents.row(units, c);
        known
            .computeIfAbsent(
                c + " " + fs,
                key -> all.add(title, unit, new ChannelBlocks(reading.file(), fs, room)))
            .place(start, Calibrated.finite(data.channel(c)), 0, count);
      }
      double[] commentTicks = mat.settings("comtick_block" + b);
      List<String> texts = mat.rows("comtext_block" + b);
      for (int i = 0; i < commentTicks.length; i++) {
        reading.mark(start + (commentTicks[i] - 1) / fs, MatContents.row(texts, i));
      }
      end = start + count / fs;
    }
  }
}
