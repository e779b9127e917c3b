package io.sendwatch.service.alerts;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.sendwatch.core.Address;
import io.sendwatch.core.SendwatchException;
import jakarta.mail.Message.RecipientType;
import jakarta.mail.MessagingException;
import jakarta.mail.Session;
import jakarta.mail.Transport;
import jakarta.mail.internet.InternetAddress;
import jakarta.mail.internet.MimeMessage;
import java.time.Duration;
import java.util.List;
import java.util.Properties;

/** The site's mail relay, and who is written to through it. It must not ask for a login. */
public record Relay(String host, int port, InternetAddress from, List<InternetAddress> to) {
  private static final Duration TIMEOUT = Duration.ofSeconds(30);

  void send(Digest.Letter letter) {
    Properties settings = new Properties();
    settings.setProperty("mail.smtp.host", host);
    settings.setProperty("mail.smtp.port", String.valueOf(port));
    // Also names the Message-ID's domain, which would otherwise take a DNS look-up.
    settings.setProperty("mail.from", from.getAddress());
    settings.setProperty("mail.smtp.localhost", Address.of(from.getAddress()).domain());
    for (String wait : List.of("connectiontimeout", "timeout", "writetimeout")) {
      settings.setProperty("mail.smtp." + wait, String.valueOf(TIMEOUT.toMillis()));
    }
    try {
      MimeMessage message = new MimeMessage(Session.getInstance(settings));
      message.setFrom(from);
      message.setRecipients(RecipientType.TO, to.toArray(InternetAddress[]::new));
      message.setHeader("Auto-Submitted", "auto-generated");
      message.setSubject(letter.subject(), UTF_8.name());
      message.setText(letter.text(), UTF_8.name());
      Transport.send(message);
    } catch (MessagingException e) {
      throw new SendwatchException(
          "The relay "
              + host
              + ":"
              + port
              + " did not take it: "
              + String.valueOf(requireNonNullElse(e.getCause(), e).getMessage()).strip()
              + ". Check --digest-relay and --digest-to.",
          e);
    }
  }
}
