package io.sendwatch.service.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.javalin.config.JavalinConfig;
import io.javalin.http.staticfiles.Location;
import java.io.IOException;
import java.io.InputStream;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.util.Base64;
import java.util.regex.Pattern;

/** Serves the browser app and its libraries from our own jars, and forbids it any other source. */
final class Assets {
  private static final String APP = "/io/sendwatch/ui";
  private static final Pattern IMPORT_MAP =
      Pattern.compile("(?s)<script type=\"importmap\">(.*?)</script>");

  private Assets() {}

  static void addTo(JavalinConfig config) {
    serve(config, "/", APP);
    serve(config, "/webjars", "/META-INF/resources/webjars");
    String policy =
        "default-src 'self'; script-src 'self' '"
            + importMapHash()
            + "'; object-src 'none'; base-uri 'none';"
            + " form-action 'self'; frame-ancestors 'none'";
    config.routes.before(
        request ->
            request
                .header("Content-Security-Policy", policy)
                .header("X-Content-Type-Options", "nosniff")
                .header("Referrer-Policy", "no-referrer")
                .header("Cross-Origin-Resource-Policy", "same-origin")
                .header("Cache-Control", "no-store"));
  }

  private static void serve(JavalinConfig config, String path, String resources) {
    config.staticFiles.add(
        files -> {
          files.hostedPath = path;
          files.directory = resources;
          files.location = Location.CLASSPATH;
        });
  }

  /** An import map can only be inline, so the policy admits that one script by its hash. */
  private static String importMapHash() {
    try (InputStream page = Assets.class.getResourceAsStream(APP + "/index.html")) {
      String map =
          IMPORT_MAP
              .matcher(new String(requireNonNull(page).readAllBytes(), UTF_8))
              .results()
              .findFirst()
              .orElseThrow()
              .group(1);
      return "sha256-"
          + Base64.getEncoder()
              .encodeToString(MessageDigest.getInstance("SHA-256").digest(map.getBytes(UTF_8)));
    } catch (IOException | GeneralSecurityException e) {
      throw new IllegalStateException("the browser app cannot be read", e);
    }
  }
}
