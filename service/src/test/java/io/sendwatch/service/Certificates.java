package io.sendwatch.service;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;

/** Self-signed certificates for 127.0.0.1. */
public final class Certificates {
  private static final String PASSWORD = "only-for-tests";

  private Certificates() {}

  /** Writes a new one and its key as PEM, and returns a store that trusts it. */
  public static KeyStore write(Path certificate, Path key) throws Exception {
    Path store = Path.of(key + ".p12");
    List<String> command =
        new ArrayList<>(
            List.of(
                System.getProperty("java.home") + "/bin/keytool", "-keystore", store.toString()));
    command.addAll(
        List.of("-genkeypair", "-keyalg", "EC", "-dname", "CN=test", "-ext", "san=ip:127.0.0.1"));
    command.addAll(List.of("-alias", "test", "-storepass", PASSWORD));
    assertThat(new ProcessBuilder(command).start().waitFor()).isZero();
    KeyStore keys = KeyStore.getInstance(store.toFile(), PASSWORD.toCharArray());
    writePem(certificate, "CERTIFICATE", keys.getCertificate("test").getEncoded());
    writePem(key, "PRIVATE KEY", keys.getKey("test", PASSWORD.toCharArray()).getEncoded());
    return keys;
  }

  private static void writePem(Path file, String kind, byte[] content) throws IOException {
    String text = Base64.getMimeEncoder().encodeToString(content);
    Files.writeString(
        file, "-----BEGIN " + kind + "-----\n" + text + "\n-----END " + kind + "-----\n");
  }
}
