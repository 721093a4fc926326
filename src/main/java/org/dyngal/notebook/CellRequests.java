package org.dyngal.notebook;

import io.github.spencerpark.jupyter.channels.JupyterConnection;
import io.github.spencerpark.jupyter.channels.ShellChannel;
import io.github.spencerpark.jupyter.channels.ShellHandler;
import io.github.spencerpark.jupyter.channels.ShellReplyEnvironment;
import io.github.spencerpark.jupyter.channels.StdinChannel;
import io.github.spencerpark.jupyter.messages.ContentType;
import io.github.spencerpark.jupyter.messages.Message;
import io.github.spencerpark.jupyter.messages.MessageType;
import io.github.spencerpark.jupyter.messages.publish.PublishError;
import io.github.spencerpark.jupyter.messages.reply.ExecuteReply;
import io.github.spencerpark.jupyter.messages.request.ExecuteRequest;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.zeromq.ZMQ;

/** Handles a cell that fails or is stopped: shows its error, and cancels the cells behind it. */
final class CellRequests implements ShellHandler<ExecuteRequest> {
  private static final String PLAIN = "\033[0m";
  private static final String BOLD = "\033[1m";
  private static final String BLACK = "\033[30m";
  private static final String RED = "\033[31m";

  private final JupyterConnection connection;
  private final StdinChannel stdin;
  private final ShellHandler<ExecuteRequest> ijava;

  private CellRequests(JupyterConnection connection, StdinChannel stdin) {
    this.connection = connection;
    this.stdin = stdin;
    ijava = connection.getHandler(MessageType.EXECUTE_REQUEST);
  }

  static void install(JupyterConnection connection) {
    if (PrivateFields.read(JupyterConnection.class, "stdin", connection)
        instanceof StdinChannel stdin) {
      connection.setHandler(MessageType.EXECUTE_REQUEST, new CellRequests(connection, stdin));
    }
  }

  @Override
  public void handle(ShellReplyEnvironment given, Message<ExecuteRequest> request) {
    ShellChannel shell = (ShellChannel) given.getShell();
    Replies replies = new Replies(shell, request);
    List<Message<?>> queued = new ArrayList<>();
    try {
      ijava.handle(replies, request);
      // The reply has not gone out yet, so nothing that is sent in answer to it is cancelled.
      while (replies.failed
          && request.getContent().shouldStopOnError()
          && (shell.getEvents() & ZMQ.Poller.POLLIN) != 0) {
        queued.add(shell.readMessage());
      }
    } finally {
      replies.resolveDeferrals();
    }
    for (Message<?> message : queued) {
      answerUnlessCell(shell, message);
    }
  }

  private <T> void answerUnlessCell(ShellChannel shell, Message<T> message) {
    ShellReplyEnvironment replies = connection.prepareReplyEnv(shell, message);
    ShellHandler<T> handler = connection.getHandler(message.getHeader().getType());
    if (message.getContent() instanceof ExecuteRequest) {
      replies.setBusyDeferIdle();
      replies.reply(aborted(message));
    } else if (handler != null) {
      handler.handle(replies, message);
    }
    replies.resolveDeferrals();
    if (replies.isMarkedForShutdown()) {
      connection.close();
    }
  }

  /** IJava's ExecuteReply cannot say "aborted", so a map goes in its place. */
  @SuppressWarnings("unchecked")
  private static Message<Object> aborted(Message<?> request) {
    MessageType<?> reply = ExecuteReply.MESSAGE_TYPE;
    return new Message<>(request, (MessageType<Object>) reply, Map.of("status", "aborted"));
  }

  /** IJava's black and dark red vanish in a dark theme. Plain and bold text follow the theme. */
  private static PublishError readable(PublishError error) {
    String message = CellEvaluator.withoutTrialNames(error.getErrorMessage());
    List<String> lines =
        error.getStacktrace().stream()
            .map(CellEvaluator::withoutTrialNames)
            .map(line -> line.replace(BOLD + BLACK, PLAIN).replace(BOLD + RED, BOLD))
            .toList();
    return new PublishError(error.getErrorName(), message, lines);
  }

  /** The line to one cell, which sees whether the cell fails. */
  private final class Replies extends ShellReplyEnvironment {
    private boolean failed;

    Replies(ShellChannel shell, Message<ExecuteRequest> request) {
      super(shell, CellRequests.this.stdin, connection.getIOPub(), request);
    }

    @Override
    public <T extends ContentType<T>> void publish(T content) {
      if (content instanceof PublishError error) {
        failed = true;
        super.publish(readable(error));
      } else {
        super.publish(content);
      }
    }
  }
}
