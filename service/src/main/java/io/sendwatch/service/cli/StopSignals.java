package io.sendwatch.service.cli;

import java.lang.reflect.Proxy;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;

/**
 * Turns SIGTERM and Ctrl-C into an ordinary end of the command. Shutdown hooks would run in no
 * order, and leave a status that tells of a failure.
 */
final class StopSignals implements AutoCloseable {
  /** The JDK keeps these for want of another way, and javac warns of any use that it can see. */
  private static final String SIGNAL = "sun.misc.Signal";

  private static final String HANDLER = "sun.misc.SignalHandler";

  private final CountDownLatch received = new CountDownLatch(1);
  private final Map<String, Object> before = new HashMap<>();

  StopSignals() {
    Object handler =
        Proxy.newProxyInstance(
            getClass().getClassLoader(),
            new Class<?>[] {type(HANDLER)},
            (proxy, method, signal) -> {
              received.countDown();
              return null;
            });
    List.of("TERM", "INT").forEach(name -> before.put(name, handle(name, handler)));
  }

  /** Returns on a signal. An interrupt counts as one. */
  void await() {
    try {
      received.await();
    } catch (InterruptedException toldToStop) {
      // Not set again, or closing the server and the database would be interrupted too.
    }
  }

  /** A second signal then ends the process at once. */
  @Override
  public void close() {
    before.forEach(StopSignals::handle);
  }

  /** Returns the handler that the signal had before. */
  private static Object handle(String name, Object handler) {
    try {
      Class<?> signal = type(SIGNAL);
      return signal
          .getMethod("handle", signal, type(HANDLER))
          .invoke(null, signal.getConstructor(String.class).newInstance(name), handler);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("SIG" + name + " cannot be handled", e);
    }
  }

  private static Class<?> type(String name) {
    try {
      return Class.forName(name);
    } catch (ClassNotFoundException e) {
      throw new LinkageError("this Java lacks the module jdk.unsupported", e);
    }
  }
}
