package io.sendwatch.service.policy;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.netty.buffer.ByteBuf;
import io.netty.channel.ChannelHandlerContext;
import io.netty.handler.codec.MessageToMessageDecoder;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Joins lines of {@code name=value} into a request, which an empty line ends. */
final class RequestDecoder extends MessageToMessageDecoder<ByteBuf> {
  /** Postfix sends less than 1 kB, and a few times that with the longest addresses it takes. */
  static final int MAX_BYTES = 16 * 1024;

  private final Map<String, String> attributes = new HashMap<>();
  private int bytes;

  @Override
  protected void decode(ChannelHandlerContext context, ByteBuf frame, List<Object> requests) {
    if (!context.channel().isActive()) {
      // The rest of what a client sent after a malformed line.
      return;
    }
    bytes += frame.readableBytes() + 1;
    if (bytes > MAX_BYTES) {
      throw new IllegalArgumentException("it is longer than " + MAX_BYTES + " bytes");
    }
    if (!frame.isReadable()) {
      requests.add(PolicyRequest.of(attributes));
      attributes.clear();
      bytes = 0;
      return;
    }
    String line = frame.toString(UTF_8);
    int equals = line.indexOf('=');
    if (equals < 1) {
      throw new IllegalArgumentException("a line is not name=value");
    }
    attributes.put(line.substring(0, equals), line.substring(equals + 1));
  }
}
