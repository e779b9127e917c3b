package io.sendwatch.service.policy;

import java.util.Map;

/**
 * What matters of a request in Postfix's policy delegation protocol. Absent text is empty.
 *
 * @param state the SMTP command that Postfix is deciding on
 * @param instance the same for every request about one message
 * @param recipientCount how many recipients were accepted; known from DATA on
 */
public record PolicyRequest(
    String state, String instance, String login, String sender, int recipientCount) {

  /** Throws IllegalArgumentException unless the attributes are those of a policy request. */
  static PolicyRequest of(Map<String, String> attributes) {
    if (!"smtpd_access_policy".equals(attributes.get("request"))) {
      throw new IllegalArgumentException("it lacks request=smtpd_access_policy");
    }
    String count = attributes.getOrDefault("recipient_count", "");
    return new PolicyRequest(
        attributes.getOrDefault("protocol_state", ""),
        attributes.getOrDefault("instance", ""),
        attributes.getOrDefault("sasl_username", "").strip(),
        attributes.getOrDefault("sender", "").strip(),
        count.isEmpty() ? 0 : Integer.parseUnsignedInt(count));
  }

  boolean hasLogin() {
    return !login.isEmpty();
  }

  boolean isOfRecipient() {
    return state.equals("RCPT");
  }

  boolean isOfData() {
    return state.equals("DATA");
  }
}
