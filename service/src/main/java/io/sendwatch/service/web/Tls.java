package io.sendwatch.service.web;

import io.sendwatch.core.SendwatchException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.KeyStore;
import java.security.PrivateKey;
import java.security.Signature;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.Base64;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.jetty.server.Connector;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.SecureRequestCustomizer;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.util.ssl.SslContextFactory;

/** A certificate and its key, for serving HTTPS. */
public final class Tls {
  private static final Pattern KEY =
      Pattern.compile("-----BEGIN PRIVATE KEY-----([^-]+)-----END PRIVATE KEY-----");

  /** A key store demands one, but this store never leaves memory. */
  private static final String STORE_PASSWORD = "in memory";

  private final KeyStore keys;

  private Tls(KeyStore keys) {
    this.keys = keys;
  }

  /**
   * From PEM files: the chain with the server's certificate first, and its unencrypted PKCS #8 key.
   */
  public static Tls read(Path chainFile, Path keyFile) {
    try (InputStream in = Files.newInputStream(chainFile)) {
      Certificate[] chain =
          CertificateFactory.getInstance("X.509")
              .generateCertificates(in)
              .toArray(Certificate[]::new);
      if (chain.length == 0) {
        throw new SendwatchException(chainFile + " holds no certificate.");
      }
      PrivateKey key = key(keyFile, chain[0].getPublicKey().getAlgorithm());
      if (!belongTogether(key, chain[0])) {
        throw new SendwatchException(
            keyFile + " is not the key of the first certificate in " + chainFile + ".");
      }
      KeyStore keys = KeyStore.getInstance("PKCS12");
      keys.load(null, null);
      keys.setKeyEntry("sendwatch", key, STORE_PASSWORD.toCharArray(), chain);
      return new Tls(keys);
    } catch (IOException | GeneralSecurityException e) {
      throw new SendwatchException(
          chainFile
              + " and "
              + keyFile
              + " cannot be read as a PEM certificate and its key ("
              + e
              + ").",
          e);
    }
  }

  Connector connector(Server server, HttpConfiguration http, ListenAddress address) {
    SslContextFactory.Server context = new SslContextFactory.Server();
    context.setKeyStore(keys);
    context.setKeyStorePassword(STORE_PASSWORD);
    HttpConfiguration https = new HttpConfiguration(http);
    // With one certificate there is no other host to guard, and health checks come by IP.
    https.addCustomizer(new SecureRequestCustomizer(false));
    ServerConnector connector =
        new ServerConnector(server, context, new HttpConnectionFactory(https));
    connector.setHost(address.host());
    connector.setPort(address.port());
    return connector;
  }

  private static PrivateKey key(Path file, String algorithm)
      throws IOException, GeneralSecurityException {
    Matcher pem = KEY.matcher(Files.readString(file));
    if (!pem.find()) {
      throw new SendwatchException(
          file
              + " holds no unencrypted PKCS #8 key. Convert it with: openssl pkcs8 -topk8 -nocrypt");
    }
    return KeyFactory.getInstance(algorithm)
        .generatePrivate(new PKCS8EncodedKeySpec(Base64.getMimeDecoder().decode(pem.group(1))));
  }

  /** Otherwise the server would start, and every handshake fail. */
  private static boolean belongTogether(PrivateKey key, Certificate certificate)
      throws GeneralSecurityException {
    Signature signature =
        Signature.getInstance(
            switch (key.getAlgorithm()) {
              case "RSA" -> "SHA256withRSA";
              case "EC" -> "SHA256withECDSA";
              default -> key.getAlgorithm();
            });
    signature.initSign(key);
    byte[] signed = signature.sign();
    signature.initVerify(certificate.getPublicKey());
    return signature.verify(signed);
  }
}
