package dev.pleth.due;

import dev.pleth.core.BadInputException;
import dev.pleth.core.Notices;
import dev.pleth.core.PlethException;
import dev.pleth.core.Progress;
import dev.pleth.core.Provenance;
import dev.pleth.eval.Cohort;
import dev.pleth.plot.Figure;
import dev.pleth.plot.Style;
import dev.pleth.rate.Estimate;
import dev.pleth.rate.Estimator;
import dev.pleth.rate.Estimators;
import dev.pleth.rate.RateTrack;
import dev.pleth.rate.Resonator;
import dev.pleth.signal.Signal;
import dev.pleth.signal.Spectrum;
import dev.pleth.signal.Windows;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.Table;

/**
 * A connection to an Arduino Due that runs the resonator method, or to its image in an emulator.
 *
 * <pre>{@code
 * try (var due = Due.connect()) {
 *   display(due.spectrum(ppg.seconds(0, 30)));
 * }
 * }</pre>
 *
 * <p>Connecting to a port closes this process's earlier connection to it, so a cell can be run
 * again. Damaged frames are retried, and a block is sent again after a reset. Threads take turns.
 */
public final class Due implements Estimator, AutoCloseable {
  static final String EMULATOR = "emulator";

  private static final Resonator PAPER = Estimators.resonator();
  private static final Map<String, Due> OPEN = new ConcurrentHashMap<>();

  /** The connections that were asked for without a port go under this key too. */
  private static final String ANY = "";

  private final Transport wire;
  private final @Nullable Emulator emulator;
  private final ReliableLink link;
  private final BlockTransfer exchange;
  private volatile boolean closed;

  Due(Transport wire, @Nullable Emulator emulator, ReliableLink.Patience patience) {
    this.wire = wire;
    this.emulator = emulator;
    link = new ReliableLink(wire, patience);
    try {
      exchange = new BlockTransfer(link);
    } catch (RuntimeException e) {
      wire.close();
      throw e;
    }
  }

  /** Connects to the one Due that is plugged in, found by its USB id. */
  public static Due connect() {
    return connect(ANY);
  }

  /** Connects to a port, such as "COM3" or "/dev/ttyACM0", or to "emulator". Empty finds one. */
  public static synchronized Due connect(String port) {
    if (port.isBlank()) {
      Due found = connect(DuePorts.scan().onlyDue());
      OPEN.put(ANY, found);
      return found;
    }
    release(port);
    Due due =
        port.equals(EMULATOR)
            ? emulate(Firmware.image())
            : new Due(SerialTransport.open(port), null, ReliableLink.Patience.USUAL);
    OPEN.put(key(port), due);
    return due;
  }

  /** Runs the image that would be flashed under unicorn, building it if need be. */
  public static Due emulated() {
    return connect(EMULATOR);
  }

  /**
   * Connects if it can, and otherwise warns of the remedy and returns empty.
   *
   * @param port as for {@link #connect(String)}, but empty takes the emulator if there is no board
   */
  public static Optional<Due> tryConnect(String port) {
    try {
      return Optional.of(connect(port.isBlank() && !DuePorts.scan().hasDue() ? EMULATOR : port));
    } catch (PlethException e) {
      Notices.warn(e.getMessage());
      return Optional.empty();
    }
  }

  /** This computer's serial ports, with their USB ids and which are Dues. */
  public static Table ports() {
    return DuePorts.scan().table();
  }

  static Due emulate(Path image) {
    Emulator emulator = Emulator.start(image);
    try {
      return new Due(SerialTransport.open(emulator.port()), emulator, ReliableLink.Patience.USUAL);
    } catch (RuntimeException e) {
      RuntimeException told = e instanceof PlethException cause ? stopped(emulator, cause) : e;
      emulator.close();
      throw told;
    }
  }

  private static PlethException stopped(Emulator emulator, PlethException cause) {
    return new PlethException(
        ("The emulator has stopped. Connect again. " + emulator.lastWords()).strip(), cause);
  }

  /** The open connection to {@code port}, or a new one. */
  static synchronized Due shared(String port) {
    Due open = OPEN.get(key(port));
    return open == null || open.closed ? connect(port) : open;
  }

  static void release(String port) {
    Due earlier = OPEN.remove(key(port));
    if (earlier != null) {
      earlier.close();
    }
  }

  /** The same for every name of a port: its links, and its name with or without /dev. */
  private static String key(String port) {
    if (port.isBlank() || port.equals(EMULATOR)) {
      return port.strip();
    }
    try {
      return (port.contains("/") ? new File(port) : new File("/dev", port)).getCanonicalPath();
    } catch (IOException notAPath) {
      return port;
    }
  }

  /** The block's spectrum and rate, with the paper's settings. */
  public DueReply spectrum(Signal block) {
    return spectrum(block, PAPER);
  }

  /** The block's spectrum and rate, with the centre, radius and band of {@code settings}. */
  public DueReply spectrum(Signal block, Resonator settings) {
    return run(block, settings, false);
  }

  /** As {@link #spectrum(Signal)}, and the reply has the resonator's output too. */
  public DueReply resonate(Signal block) {
    return resonate(block, PAPER);
  }

  /** As {@link #spectrum(Signal, Resonator)}, and the reply has the resonator's output too. */
  public DueReply resonate(Signal block, Resonator settings) {
    return run(block, settings, true);
  }

  /** For each cohort, how the firmware and this computer agree on the start of every record. */
  public Table compareWithHost(List<Cohort> cohorts, double blockSeconds) {
    return HostAgreement.of(this, cohorts, blockSeconds);
  }

  /** This connection as an estimator with other settings than the paper's. */
  public Estimator with(Resonator settings) {
    return new DueMethod(() -> this, settings);
  }

  /**
   * Sends a recording block by block, and after each shows its spectrum and the rates so far.
   *
   * <pre>{@code
   * due.stream(ppg, Windows.of(30, 30), display("Starting")::update)
   * }</pre>
   */
  public RateTrack stream(Signal ppg, Windows windows, Consumer<? super Figure> show) {
    return stream(ppg, windows, PAPER, show);
  }

  /** The same with other settings than the paper's. */
  public RateTrack stream(
      Signal ppg, Windows windows, Resonator settings, Consumer<? super Figure> show) {
    List<Signal> blocks = ppg.windows(windows);
    if (blocks.isEmpty()) {
      // It has nothing to send, and knows what to say of a recording that is too short.
      return with(settings).track(ppg, windows);
    }
    List<Estimate> estimates = new ArrayList<>();
    Figure[] latest = new Figure[1];
    Estimator drawing =
        whole -> {
          DueReply reply = spectrum(whole, settings);
          latest[0] = reply.figure();
          return reply.perMinute();
        };
    try (Progress progress = Progress.start("Streaming", blocks.size())) {
      for (Signal block : blocks) {
        latest[0] = null;
        Estimate estimate = drawing.estimate(block);
        estimates.add(estimate);
        Figure top = latest[0] == null ? block.figure().titled(estimate.toString()) : latest[0];
        show.accept(Figure.stack(top, ratesSoFar(ppg, blocks, estimates)));
        progress.advance(1);
      }
    }
    return RateTrack.of(name(), ppg, windows, estimates);
  }

  private static Figure ratesSoFar(Signal ppg, List<Signal> blocks, List<Estimate> estimates) {
    double[] middles =
        IntStream.range(0, estimates.size())
            .mapToDouble(i -> (blocks.get(i).startSeconds() + blocks.get(i).endSeconds()) / 2)
            .toArray();
    double[] rates = estimates.stream().mapToDouble(Estimate::perMinute).toArray();
    String title = "Block " + estimates.size() + " of " + blocks.size();
    return Figure.of(title, "Time (s)", "Breaths a minute")
        .series("", middles, rates, Style.LINE_AND_DOTS)
        .xRange(ppg.startSeconds(), ppg.endSeconds())
        .simulated(ppg.isSimulated());
  }

  private synchronized DueReply run(Signal block, Resonator settings, boolean withOutput) {
    if (closed) {
      throw new PlethException(
          "This connection is closed, or a newer one has taken its port. Connect again.");
    }
    exchange.requireFit(block, settings);
    Provenance.cite(settings.citation());
    Signal whole = block.load();
    // The host goes first, so that bad settings get its fuller messages.
    Signal scaled = whole.demean().normalize();
    Spectrum host = scaled.resonate(settings.centreHz(), settings.radius(whole.fs())).spectrum();
    host.band(settings.search());
    try {
      BlockTransfer.Result result = exchange.run(whole, settings, withOutput);
      return new DueReply(
          isEmulated() ? "Emulator" : "Due", whole, settings.search(), result, host);
    } catch (BadInputException e) {
      throw e;
    } catch (PlethException e) {
      PlethException told = emulator == null || closed ? e : stopped(emulator, e);
      // A port that is held open comes back under another name when it is plugged in again.
      close();
      throw told;
    }
  }

  @Override
  public double perMinute(Signal block) {
    return with(PAPER).perMinute(block);
  }

  @Override
  public Figure explain(Signal block) {
    return with(PAPER).explain(block);
  }

  @Override
  public String name() {
    return isEmulated() ? "due (emulated)" : "due";
  }

  @Override
  public String citation() {
    return PAPER.citation();
  }

  @Override
  public List<String> guesses() {
    return PAPER.guesses();
  }

  @Override
  public boolean needsHardware() {
    return true;
  }

  public boolean isEmulated() {
    return emulator != null;
  }

  /** The longest block that the firmware takes. */
  public int maxSamples() {
    return exchange.maxSamples();
  }

  /** How many frames had to be sent again. On a good cable it stays at 0. */
  public synchronized long retries() {
    return link.retries();
  }

  /** Frees the port, and ends the emulator if there is one. */
  @Override
  public void close() {
    if (!closed) {
      closed = true;
      wire.close();
      if (emulator != null) {
        emulator.close();
      }
    }
  }

  @Override
  public String toString() {
    return "%s, firmware %s, blocks of up to %s samples"
        .formatted(
            isEmulated() ? "Emulator" : "Due on " + wire.name(), exchange.version(), maxSamples());
  }
}
