package dev.pleth.rate.internal.breathnet;

import dev.pleth.learn.internal.Fields;
import dev.pleth.learn.internal.ModelFile;
import dev.pleth.learn.internal.NetworkFields;
import dev.pleth.learn.internal.nn.Trainer.Point;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Trained weights and where they came from. docs/breath-net.md defines the file, which holds the
 * model for use and then those that were trained without some people.
 *
 * @param subjects each as its cohort's name, a slash and its id
 */
public record BreathModel(
    Network network,
    float[] weights,
    Tuning tuning,
    long seed,
    List<String> cohorts,
    List<String> subjects,
    List<Point> curves) {
  /** Pauses were rare in the training of version 1, so its odds of one are trebled. */
  private static final double VERSION_1_PAUSE_BIAS = Math.log(3);

  public BreathModel with(Tuning other) {
    return new BreathModel(network, weights, other, seed, cohorts, subjects, curves);
  }

  private static List<String> inputNames() {
    return Arrays.stream(Input.values()).map(Input::label).toList();
  }

  public static void write(List<BreathModel> models, Path file) {
    ModelFile.BREATH_NET.write(
        file,
        out -> {
          NetworkFields.writeTexts(out, inputNames());
          out.writeInt(models.size());
          for (BreathModel model : models) {
            model.writeTo(out);
          }
        });
  }

  private void writeTo(DataOutputStream out) throws IOException {
    out.writeLong(seed);
    out.writeDouble(tuning.temperature());
    NetworkFields.writeTexts(out, cohorts);
    NetworkFields.writeTexts(out, subjects);
    out.writeInt(curves.size());
    for (Point point : curves) {
      point.writeTo(out);
    }
    out.writeDouble(tuning.tilt());
    out.writeDouble(tuning.pauseBias());
    network.layers().writeTo(out);
    NetworkFields.writeWeights(out, weights);
  }

  /** The models in the body of a {@link ModelFile#BREATH_NET} file. */
  public static List<BreathModel> parse(ByteBuffer body) throws IOException {
    boolean described = ModelFile.versionOf(body) > 1;
    DataInputStream in = NetworkFields.rest(body);
    Fields.check(NetworkFields.readTexts(in).equals(inputNames()));
    List<BreathModel> models = new ArrayList<>();
    Map<Layers, Network> networks = new HashMap<>();
    for (int left = in.readInt(); left > 0; left--) {
      models.add(readOne(in, described, networks));
    }
    Fields.check(!models.isEmpty() && in.available() == 0);
    return List.copyOf(models);
  }

  private static BreathModel readOne(
      DataInputStream in, boolean described, Map<Layers, Network> networks) throws IOException {
    long seed = in.readLong();
    double temperature = in.readDouble();
    List<String> cohorts = NetworkFields.readTexts(in);
    List<String> subjects = NetworkFields.readTexts(in);
    List<Point> curves = new ArrayList<>();
    for (int left = in.readInt(); left > 0; left--) {
      curves.add(new Point(in.readInt(), in.readDouble(), in.readDouble()));
    }
    Tuning tuning =
        described
            ? new Tuning(temperature, in.readDouble(), in.readDouble())
            : new Tuning(temperature, 0, VERSION_1_PAUSE_BIAS);
    Fields.check(
        temperature > 0 && Double.isFinite(temperature + tuning.tilt() + tuning.pauseBias()));
    Layers layers = described ? Layers.read(in) : Layers.readVersion1(in);
    Network network = networks.computeIfAbsent(layers, Network::new);
    float[] weights = NetworkFields.readWeights(in, network.parameters().size());
    return new BreathModel(network, weights, tuning, seed, cohorts, subjects, List.copyOf(curves));
  }
}
