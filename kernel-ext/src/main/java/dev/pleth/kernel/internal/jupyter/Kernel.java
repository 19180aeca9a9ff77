package dev.pleth.kernel.internal.jupyter;

import dev.pleth.core.Notices;
import dev.pleth.core.PlethException;
import dev.pleth.core.Progress;
import dev.pleth.internal.Version;
import dev.pleth.kernel.internal.display.ActiveFrontend;
import dev.pleth.kernel.internal.display.CellFailure;
import dev.pleth.kernel.internal.display.MimeBundle;
import dev.pleth.kernel.internal.display.OutputLimiter;
import dev.pleth.kernel.internal.engine.CodeAssist;
import dev.pleth.kernel.internal.engine.Engine;
import dev.pleth.kernel.internal.engine.ParentProcess;
import dev.pleth.kernel.internal.engine.WarmUp;
import dev.pleth.kernel.internal.notebook.Notebook;
import dev.pleth.kernel.internal.widget.SavedEdits;
import dev.pleth.kernel.internal.widget.WidgetHost;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.zeromq.SocketType;
import org.zeromq.ZMQ;

/** Pleth's Jupyter kernel. Its one argument is the connection file. */
public final class Kernel {
  /** After an error, requests count as queued until none has come for this long. */
  private static final int QUEUE_QUIET_MILLIS = 50;

  private static final long REPLY_FLUSH_MILLIS = 150;
  private static final String RED = "\u001b[1;31m";
  private static final String PLAIN = "\u001b[0m";

  private final WireProtocol wire;
  private final IopubChannel iopub;
  private final StdinChannel stdin;
  private final OutputLimiter limiter;
  private final CompletableFuture<Engine> engine;
  private final ShellChannel shell;
  private final WidgetComms widgets;
  private final Deque<ShellChannel.Request> queuedBehindError = new ArrayDeque<>();
  private final History history = new History();
  private final AtomicLong interrupts = new AtomicLong();

  private Kernel(Path connectionFile) {
    wire = new WireProtocol(connectionFile);
    iopub = new IopubChannel(wire);
    limiter = new OutputLimiter(iopub, OutputLimiter.Budget.NOTEBOOK);
    engine =
        CompletableFuture.supplyAsync(
            () -> new Engine(limiter), job -> Daemons.start("engine", job));
    widgets = new WidgetComms(iopub, limiter);
    stdin = new StdinChannel(wire, iopub);
    shell = new ShellChannel(wire, interrupts, this::answerControl);
  }

  public static void main(String[] args) {
    var log = System.err;
    System.getProperties().putIfAbsent("java.awt.headless", "true");
    try {
      new Kernel(Path.of(args[0])).serve();
    } catch (PlethException e) {
      log.println(e.getMessage());
    } catch (RuntimeException e) {
      e.printStackTrace(log);
    }
    System.exit(1);
  }

  private void serve() {
    System.setIn(stdin);
    WidgetHost.attach(widgets::show);
    SavedEdits.findIn(Kernel::savedEdits);
    Notices.listen(ActiveFrontend::notice);
    Progress.listen(ActiveFrontend::progress);
    ZMQ.Socket heartbeat = wire.bind(SocketType.REP, "hb");
    ZMQ.Socket control = wire.bind(SocketType.ROUTER, "control");
    Daemons.repeat("heartbeat", () -> heartbeat.send(heartbeat.recv()));
    Daemons.repeat(
        "control",
        () ->
            Optional.ofNullable(wire.receive(control, -1))
                .ifPresent(request -> answerControl(control, request)));
    Sigint.handle(this::interrupt);
    WarmUp.start();
    if (System.getenv("JPY_PARENT_PID") != null) {
      // The kernel must not outlive a Jupyter that was killed.
      ProcessHandle.current()
          .parent()
          .ifPresent(jupyter -> ParentProcess.onExit(jupyter.pid(), () -> System.exit(0)));
    }
    while (true) {
      ShellChannel.Request queued = queuedBehindError.poll();
      ShellChannel.Request next = queued != null ? queued : shell.poll(widgets.patienceMillis());
      if (next == null) {
        widgets.giveUp();
        continue;
      }
      Message request = next.message();
      if (!request.type().equals("execute_request")) {
        answer(shell.replies(), request, () -> inform(request));
      } else if (queued != null) {
        answer(shell.replies(), request, () -> Map.of("status", "aborted"));
      } else {
        answer(shell.replies(), request, () -> execute(request, next.interruptsBefore()));
      }
    }
  }

  /** Jupyter's server names the notebook to its kernel, which starts in the notebook's folder. */
  private static Set<String> savedEdits() {
    String session = System.getenv().getOrDefault("JPY_SESSION_NAME", "");
    try {
      return SavedEdits.of(Notebook.read(Path.of(session.replaceFirst(".*[/\\\\]", ""))));
    } catch (PlethException | InvalidPathException notANotebook) {
      return Set.of();
    }
  }

  private void answerControl(ZMQ.Socket socket, Message request) {
    answer(socket, request, () -> control(request));
  }

  private void interrupt() {
    interrupts.incrementAndGet();
    Optional.ofNullable(engine.getNow(null)).ifPresent(Engine::interrupt);
  }

  /** Every request gets a reply, whatever is thrown, so that no client waits for ever. */
  private void answer(ZMQ.Socket socket, Message request, Supplier<Map<String, ?>> handler) {
    iopub.publish(request, "status", Map.of("execution_state", "busy"));
    Map<String, ?> reply;
    try {
      reply = handler.get();
    } catch (RuntimeException | Error e) {
      reply =
          errorReply(request, new CellFailure("KernelError", e.toString(), List.of(e.toString())));
    }
    if (request.type().endsWith("_request")) {
      wire.send(socket, request, request.type().replace("_request", "_reply"), reply);
    }
    iopub.publish(request, "status", Map.of("execution_state", "idle"));
  }

  private Map<String, ?> execute(Message request, long interruptsBefore) {
    String code = request.text("code");
    boolean silent = request.flag("silent", false);
    boolean stored = !silent && request.flag("store_history", true);
    if (stored) {
      history.add(code);
    }
    int count = history.size();
    // Threads of an earlier cell may have printed since it ended.
    limiter.endCell();
    widgets.startCell(request);
    iopub.direct(silent ? Message.NONE : request);
    if (!silent) {
      iopub.publish(request, "execute_input", Map.of("code", code, "execution_count", count));
    }
    Engine ready = engine.join();
    stdin.direct(request);
    Engine.Result result =
        interrupts.get() > interruptsBefore
            ? Engine.Result.INTERRUPTED
            : ready.execute("cell " + count, code);
    stdin.direct(Message.NONE);
    limiter.endCell();
    if (result.failure() != null) {
      return errorReply(request, result.failure());
    }
    List<MimeBundle> parts = silent ? List.of() : result.value();
    if (!parts.isEmpty()) {
      parts.subList(0, parts.size() - 1).forEach(part -> iopub.display(part, null));
      MimeBundle last = parts.get(parts.size() - 1);
      if (stored) {
        history.setOutput(last.plainText());
      }
      iopub.publish(
          request,
          "execute_result",
          Map.of("execution_count", count, "data", last.data(), "metadata", last.metadata()));
    }
    return Map.of(
        "status",
        "ok",
        "execution_count",
        count,
        "payload",
        List.of(),
        "user_expressions",
        userExpressions(ready, request));
  }

  private Map<String, ?> userExpressions(Engine ready, Message request) {
    Map<String, Map<String, ?>> values = new LinkedHashMap<>();
    request
        .texts("user_expressions")
        .forEach(
            (name, code) -> {
              Engine.Result result = ready.execute("the expression " + name, code);
              CellFailure failure = result.failure();
              MimeBundle value =
                  result.value().stream().reduce(MimeBundle.text(""), (before, last) -> last);
              values.put(
                  name,
                  failure == null
                      ? Map.of("status", "ok", "data", value.data(), "metadata", value.metadata())
                      : Map.of(
                          "status",
                          "error",
                          "ename",
                          failure.name(),
                          "evalue",
                          failure.message(),
                          "traceback",
                          failure.lines()));
            });
    limiter.endCell();
    return values;
  }

  private Map<String, ?> errorReply(Message request, CellFailure failure) {
    List<String> lines = new ArrayList<>(failure.lines());
    lines.set(0, RED + lines.get(0) + PLAIN);
    String name = failure.name();
    String message = failure.message();
    if (!request.type().equals("execute_request")) {
      return Map.of("status", "error", "ename", name, "evalue", message, "traceback", lines);
    }
    if (!request.flag("silent", false)) {
      iopub.publish(request, "error", Map.of("ename", name, "evalue", message, "traceback", lines));
      if (request.flag("stop_on_error", true)) {
        // The queue is drained before the reply, so that requests sent in answer to it do run.
        for (ShellChannel.Request next; (next = shell.poll(QUEUE_QUIET_MILLIS)) != null; ) {
          queuedBehindError.add(next);
        }
      }
    }
    return Map.of(
        "status",
        "error",
        "execution_count",
        history.size(),
        "ename",
        name,
        "evalue",
        message,
        "traceback",
        lines);
  }

  private Map<String, ?> inform(Message request) {
    return switch (request.type()) {
      case "complete_request" -> complete(request);
      case "inspect_request" -> {
        Optional<String> text = codeAssist().document(request.text("code"), cursor(request));
        Map<String, String> data =
            text.map(found -> Map.of(MimeBundle.TEXT, found)).orElse(Map.of());
        yield Map.of("status", "ok", "found", text.isPresent(), "data", data, "metadata", Map.of());
      }
      case "is_complete_request" -> {
        CodeAssist.Readiness readiness = codeAssist().readiness(request.text("code"));
        String status = readiness.name().toLowerCase(Locale.ROOT);
        yield readiness == CodeAssist.Readiness.INCOMPLETE
            ? Map.of("status", status, "indent", "  ")
            : Map.of("status", status);
      }
      case "history_request" -> Map.of("status", "ok", "history", history.answer(request));
      case "comm_info_request" -> widgets.info(request);
      case "comm_open", "comm_msg", "comm_close" -> {
        widgets.receive(request, new WidgetSession(engine::join));
        yield Map.of();
      }
      default -> control(request);
    };
  }

  private Map<String, ?> control(Message request) {
    return switch (request.type()) {
      case "kernel_info_request" ->
          Map.of(
              "status",
              "ok",
              "protocol_version",
              WireProtocol.PROTOCOL_VERSION,
              "implementation",
              "pleth",
              "implementation_version",
              Version.current(),
              "language_info",
              languageInfo(),
              "banner",
              "Pleth " + Version.current() + " on Java " + Runtime.version(),
              "help_links",
              List.of());
      case "interrupt_request" -> {
        interrupt();
        yield Map.of("status", "ok");
      }
      case "shutdown_request" -> {
        Daemons.start("shutdown", Kernel::exitAfterReply);
        yield Map.of("status", "ok", "restart", request.flag("restart", false));
      }
      default -> throw new UnsupportedOperationException(request.type());
    };
  }

  private static Map<String, String> languageInfo() {
    Map<String, String> info = new HashMap<>(Notebook.LANGUAGE_INFO);
    info.put("version", System.getProperty("java.version"));
    return info;
  }

  private Map<String, ?> complete(Message request) {
    String code = request.text("code");
    int cursor = cursor(request);
    CodeAssist.Completions found = codeAssist().complete(code, cursor);
    return Map.of(
        "status", "ok",
        "matches", found.matches(),
        "cursor_start", code.codePointCount(0, found.start()),
        "cursor_end", code.codePointCount(0, cursor),
        "metadata", Map.of());
  }

  private CodeAssist codeAssist() {
    return engine.join().codeAssist();
  }

  /** Jupyter counts code points, where Java counts UTF-16 units. */
  private static int cursor(Message request) {
    String code = request.text("code");
    int length = code.codePointCount(0, code.length());
    return code.offsetByCodePoints(
        0, Math.max(0, Math.min(length, request.number("cursor_pos", length))));
  }

  private static void exitAfterReply() {
    try {
      Thread.sleep(REPLY_FLUSH_MILLIS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    System.exit(0);
  }
}
