package dev.pleth.kernel.internal.jupyter;

import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.zeromq.SocketType;
import org.zeromq.ZMQ;

/**
 * The shell channel. A thread of its own owns the socket, so that an interrupt that a client sends
 * here, as VS Code has done, need not wait behind the cell that it is meant to stop.
 */
final class ShellChannel {
  /** A request, and how many interrupts there had been when it arrived. */
  record Request(Message message, long interruptsBefore) {}

  private static final String REPLY_ADDRESS = "inproc://shell-replies";

  private final BlockingQueue<Request> requests = new LinkedBlockingQueue<>();
  private final ZMQ.Socket replies;

  /** Starts listening. {@code onInterrupt} answers on the socket that it is given. */
  ShellChannel(
      WireProtocol wire, AtomicLong interrupts, BiConsumer<ZMQ.Socket, Message> onInterrupt) {
    ZMQ.Socket socket = wire.bind(SocketType.ROUTER, "shell");
    ZMQ.Socket outgoing = wire.socket(SocketType.PAIR);
    outgoing.bind(REPLY_ADDRESS);
    replies = wire.socket(SocketType.PAIR);
    replies.connect(REPLY_ADDRESS);
    ZMQ.Poller poller = wire.poller(socket, outgoing);
    Daemons.repeat(
        "shell",
        () -> {
          poller.poll();
          for (byte[] frame; (frame = outgoing.recv(ZMQ.DONTWAIT)) != null; ) {
            socket.send(frame, outgoing.hasReceiveMore() ? ZMQ.SNDMORE : 0);
          }
          for (Message message; (message = wire.receive(socket, 0)) != null; ) {
            if (message.type().equals("interrupt_request")) {
              onInterrupt.accept(socket, message);
            } else {
              requests.add(new Request(message, interrupts.get()));
            }
          }
        });
  }

  /** The socket for replies, which belongs to the thread that takes the requests. */
  ZMQ.Socket replies() {
    return replies;
  }

  /** The next request, or null if none comes in time. */
  @Nullable Request poll(long waitMillis) {
    try {
      return requests.poll(waitMillis, TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      return null;
    }
  }
}
