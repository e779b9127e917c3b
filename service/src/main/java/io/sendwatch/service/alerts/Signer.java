package io.sendwatch.service.alerts;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.sendwatch.core.SendwatchException;
import io.sendwatch.service.database.Secrets;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.util.Base64;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;

/** Signs webhooks with HMAC-SHA256, in the form of the Standard Webhooks specification. */
final class Signer {
  private static final String PREFIX = "whsec_";
  private static final String ALGORITHM = "HmacSHA256";

  private final SecretKeySpec key;

  private Signer(byte[] key) {
    this.key = new SecretKeySpec(key, ALGORITHM);
  }

  /** With the secret in a file, which is made if there is none. */
  static Signer keptIn(Path file) {
    try {
      if (!Files.exists(file)) {
        byte[] secret = Secrets.generate().getBytes(UTF_8);
        Secrets.write(file, PREFIX + Base64.getEncoder().encodeToString(secret) + "\n");
      }
      return new Signer(
          Base64.getDecoder().decode(Files.readString(file).strip().replace(PREFIX, "")));
    } catch (IOException | IllegalArgumentException e) {
      throw new SendwatchException(
          file + " cannot be read as whsec_ and a key in Base64. Delete it to get a new secret.",
          e);
    }
  }

  /** The time is signed too, so that a receiver can refuse a replay. */
  String signature(String id, long epochSecond, String body) {
    try {
      Mac mac = Mac.getInstance(ALGORITHM);
      mac.init(key);
      byte[] signed = (id + "." + epochSecond + "." + body).getBytes(UTF_8);
      return "v1," + Base64.getEncoder().encodeToString(mac.doFinal(signed));
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("every JDK has " + ALGORITHM, e);
    }
  }
}
