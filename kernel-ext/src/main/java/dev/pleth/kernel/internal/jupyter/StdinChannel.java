package dev.pleth.kernel.internal.jupyter;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pleth.internal.Cancellation;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.jspecify.annotations.Nullable;
import org.zeromq.SocketType;
import org.zeromq.ZMQ;

/** Standard input for cells: each line is asked of the client, where the client allows it. */
final class StdinChannel extends InputStream {
  private static final int WATCH_MILLIS = 100;

  /** What a console sends for Ctrl-D. */
  private static final String END_OF_INPUT = "\004";

  private final WireProtocol wire;
  private final ZMQ.Socket socket;
  private final IopubChannel iopub;
  private final ExecutorService asker = Executors.newSingleThreadExecutor();
  private volatile Message cell = Message.NONE;
  private volatile ByteArrayInputStream line = new ByteArrayInputStream(new byte[0]);

  StdinChannel(WireProtocol wire, IopubChannel iopub) {
    this.wire = wire;
    this.iopub = iopub;
    socket = wire.bind(SocketType.ROUTER, "stdin");
  }

  /** Asks the sender of this request from now on, and drops any open question or unread answer. */
  void direct(Message request) {
    cell = request;
    line = new ByteArrayInputStream(new byte[0]);
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
  }

  @Override
  public synchronized int read(byte[] bytes, int offset, int length) throws IOException {
    Message request = cell;
    if (line.available() == 0 && length > 0 && request.flag("allow_stdin", false)) {
      // The prompt that the cell printed goes out first.
      iopub.direct(request);
      try {
        String answer = asker.submit(() -> ask(request)).get();
        line = new ByteArrayInputStream((answer == null ? "" : answer + "\n").getBytes(UTF_8));
      } catch (InterruptedException e) {
        throw Cancellation.after(e);
      } catch (ExecutionException e) {
        throw new IOException(e);
      }
    }
    return length == 0 ? 0 : line.read(bytes, offset, length);
  }

  private @Nullable String ask(Message request) {
    while (wire.receive(socket, 0) != null) {
      // This answers a question that was interrupted.
    }
    String id =
        wire.send(socket, request, "input_request", Map.of("prompt", "", "password", false));
    while (request.equals(cell)) {
      Message reply = wire.receive(socket, WATCH_MILLIS);
      if (reply != null
          && (reply.parentId().isEmpty()
              || reply.parentId().equals(id)
              || reply.parent().equals(request.header()))) {
        return reply.text("value").equals(END_OF_INPUT) ? null : reply.text("value");
      }
    }
    return null;
  }
}
