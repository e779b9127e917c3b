package io.sendwatch.ingest.server;

import io.sendwatch.core.Origin;
import io.sendwatch.ingest.event.Event;
import io.sendwatch.ingest.input.UnreadableLineException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The run of {@code X=value} fields in which Exim says where a message came from. */
final class EximFields {
  private static final Pattern FIELD =
      Pattern.compile("([A-Za-z][A-Za-z0-9]{0,7}\\*?)=(.*)", Pattern.DOTALL);
  private static final Pattern IP = Pattern.compile("\\[([^\\]]+)](?::\\d+)?");
  private static final List<String> ENDS =
      List.of("for ", "from <", "rejected ", "temporarily ", "Warning: ");

  private final Map<String, String> values = new HashMap<>();
  private final String host;
  private @Nullable String ip;

  /** Reads up to the first word that is no field. Of two with one name, the first counts. */
  EximFields(Fields fields, String host) {
    this.host = host;
    while (!fields.atEnd() && ENDS.stream().noneMatch(fields::comes)) {
      // The name that the client gave in HELO is in parentheses, whatever it imitates.
      if (fields.skip("(") || fields.skip("H=(")) {
        values.putIfAbsent("H", "");
        fields.until(") ");
        continue;
      }
      String word = fields.word(' ');
      Matcher field = FIELD.matcher(word);
      boolean named = field.matches();
      if (named && !field.group(1).equals("T")) {
        values.putIfAbsent(field.group(1), field.group(2));
      }
      Matcher address = IP.matcher(named && field.group(1).equals("H") ? field.group(2) : word);
      if (ip == null && has("H") && address.matches()) {
        ip = address.group(1);
      }
    }
  }

  boolean has(String name) {
    return values.containsKey(name);
  }

  String get(String name) {
    return values.getOrDefault(name, "");
  }

  /** The sender in {@code F=<sender>}. */
  String sender() throws UnreadableLineException {
    return has("F") ? new Fields(get("F"), 0).address() : "";
  }

  /** {@code A=} holds the authenticator, the login, and what the client said in AUTH=. */
  Origin.Client client() throws UnreadableLineException {
    String[] auth = get("A").split(":", -1);
    return Fields.client(auth.length > 1 ? auth[1] : null, ip);
  }

  /** Without the pid selector, only the client and the sender tie a refusal to its message. */
  String session(String pid, String sender) throws UnreadableLineException {
    return "exim " + pid + " " + client() + " " + sender;
  }

  Event accepted(String id, String pid, String sender) throws UnreadableLineException {
    if (has("H") || client().login() != null) {
      return new Event.Accepted(session(pid, sender), id, client(), false);
    }
    String user = has("U") ? get("U") : "local";
    return new Event.Submitted(id, Fields.local(user, host, sender.startsWith(user + "@")), null);
  }
}
