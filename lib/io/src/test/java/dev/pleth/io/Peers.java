package dev.pleth.io;

import dev.pleth.io.testing.Python;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** wfdb-python, pyEDFlib, SciPy and h5py, through peer_files.py. */
final class Peers {
  record Channel(double fs, double[] samples) {}

  private Peers() {}

  /** The channels of each file, as the peers read them. */
  static List<List<Channel>> read(Path scratch, List<Path> files) throws Exception {
    List<String> arguments = new ArrayList<>(List.of("read", scratch.toString()));
    files.forEach(file -> arguments.add(file.toString()));
    run(arguments);
    List<List<Channel>> all = new ArrayList<>();
    for (int f = 0; f < files.size(); f++) {
      List<Channel> channels = new ArrayList<>();
      while (Files.exists(scratch.resolve(f + "-" + channels.size() + ".f64"))) {
        var numbers =
            ByteBuffer.wrap(Files.readAllBytes(scratch.resolve(f + "-" + channels.size() + ".f64")))
                .asDoubleBuffer();
        Channel channel = new Channel(numbers.get(), new double[numbers.remaining()]);
        numbers.get(channel.samples());
        channels.add(channel);
      }
      all.add(channels);
    }
    return all;
  }

  static void write(Path folder) throws Exception {
    run(List.of("write", folder.toString()));
  }

  static void writeDevices(Path folder) throws Exception {
    run(List.of("devices", folder.toString()));
  }

  private static void run(List<String> arguments) throws IOException, InterruptedException {
    Python.run("lib/io/src/test/python/peer_files.py", arguments.toArray());
  }
}
