package dev.pleth.cli.python;

import dev.pleth.internal.Cancellation;
import dev.pleth.signal.Signal;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Executor;
import java.util.concurrent.LinkedBlockingQueue;
import org.jspecify.annotations.Nullable;

/**
 * A signal that waits for a Python function's answer. If that function calls Pleth, the work runs
 * on the thread that asked, where a learned method knows whom to hold out.
 */
public final class Question implements Executor {
  private final int function;
  private final Signal signal;
  private final BlockingQueue<Runnable> errands = new LinkedBlockingQueue<>();
  private double @Nullable [] answer;

  Question(int function, Signal signal) {
    this.function = function;
    this.signal = signal;
  }

  /** Which of the functions is asked, counted from 0. */
  public int function() {
    return function;
  }

  public Signal signal() {
    return signal;
  }

  /** Lets the asking thread go on. */
  public void answer(double[] numbers) {
    execute(() -> answer = numbers);
  }

  @Override
  public void execute(Runnable errand) {
    errands.add(errand);
  }

  double[] ask(Call call) {
    call.send("question", this);
    try {
      while (answer == null) {
        errands.take().run();
      }
      return answer;
    } catch (InterruptedException e) {
      throw Cancellation.after(e);
    }
  }
}
