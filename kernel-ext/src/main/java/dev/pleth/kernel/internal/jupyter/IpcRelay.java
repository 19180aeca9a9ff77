package dev.pleth.kernel.internal.jupyter;

import dev.pleth.core.PlethException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.StandardProtocolFamily;
import java.net.StandardSocketOptions;
import java.net.UnixDomainSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * ZeroMQ's ipc transport, which JeroMQ lacks. Its protocol is the same on any stream, so each
 * connection to a Unix-domain socket is relayed to a port on the loopback interface.
 */
final class IpcRelay {
  private static final int BUFFER_BYTES = 1 << 16;

  private IpcRelay() {}

  /** Listens at {@code file}, in place of any socket that an earlier kernel left there. */
  static void start(Path file, int port) {
    try {
      Files.deleteIfExists(file);
      ServerSocketChannel server =
          ServerSocketChannel.open(StandardProtocolFamily.UNIX)
              .bind(UnixDomainSocketAddress.of(file));
      Daemons.repeat("ipc", () -> accept(server, port));
    } catch (IOException | UnsupportedOperationException e) {
      throw new PlethException(
          "Can't listen at "
              + file
              + " ("
              + e.getMessage()
              + "). Give Jupyter a short path in a writable folder, or use its transport tcp.",
          e);
    }
  }

  private static void accept(ServerSocketChannel server, int port) {
    try {
      SocketChannel client = server.accept();
      SocketChannel kernel =
          SocketChannel.open(
              new InetSocketAddress(InetAddress.getAllByName(WireProtocol.LOOPBACK)[0], port));
      kernel.setOption(StandardSocketOptions.TCP_NODELAY, true);
      Daemons.start("ipc-in", () -> relay(client, kernel));
      Daemons.start("ipc-out", () -> relay(kernel, client));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void relay(SocketChannel from, SocketChannel to) {
    ByteBuffer buffer = ByteBuffer.allocateDirect(BUFFER_BYTES);
    try (from;
        to) {
      while (from.read(buffer.clear()) >= 0) {
        for (buffer.flip(); buffer.hasRemaining(); ) {
          to.write(buffer);
        }
      }
    } catch (IOException closed) {
      // A client that is still there connects again by itself.
    }
  }
}
