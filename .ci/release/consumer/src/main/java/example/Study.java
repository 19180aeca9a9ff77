package example;

import dev.pleth.io.Recordings;
import dev.pleth.rate.Estimators;
import dev.pleth.rate.RateTrack;
import dev.pleth.signal.Signal;
import dev.pleth.simulate.Simulator;

/** Goes through files, methods, tables and each kind of figure, whose libraries were trimmed. */
public final class Study {
  private Study() {}

  public static void main(String[] args) {
    Recordings.write(Simulator.seeded(1).breathing(15).seconds(90).ppg(), "ppg.csv");
    Signal ppg = Recordings.read("ppg.csv").ppg();
    RateTrack rates = Estimators.preferred().track(ppg);
    Recordings.write(rates, "rates.csv");
    for (String ending : new String[] {"png", "svg", "pdf"}) {
      Recordings.write(ppg.spectrogram(16, 4).figure(), "figure." + ending);
    }
    System.out.println(rates.median() + " " + Estimators.named("baseline").track(ppg).median());
  }
}
