package io.sendwatch.service.policy;

import static java.util.Objects.requireNonNullElse;

import io.netty.bootstrap.ServerBootstrap;
import io.netty.buffer.ByteBufUtil;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ChannelOption;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.group.ChannelGroup;
import io.netty.channel.group.DefaultChannelGroup;
import io.netty.channel.nio.NioEventLoopGroup;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import io.netty.handler.codec.DecoderException;
import io.netty.handler.codec.LineBasedFrameDecoder;
import io.netty.handler.timeout.ReadTimeoutException;
import io.netty.handler.timeout.ReadTimeoutHandler;
import io.netty.util.concurrent.DefaultThreadFactory;
import io.sendwatch.core.SendwatchException;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Speaks Postfix's policy delegation protocol. A client that breaks it loses its connection. */
@SuppressWarnings("FutureReturnValueIgnored") // Netty hands failures to exceptionCaught.
public final class PolicyServer implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(PolicyServer.class);

  /** Longer than the 1,000 seconds for which Postfix uses a connection, so it closes first. */
  private static final int IDLE_SECONDS = 1200;

  /** Twenty servers' worth of smtpd processes, and still file descriptors left for the database. */
  private static final int MAX_CONNECTIONS = 2000;

  /**
   * An answer is a few hash look-ups, so one thread does, and leaves the other cores to ranking.
   */
  private final EventLoopGroup loop = new NioEventLoopGroup(1, new DefaultThreadFactory("Policy"));

  private final ChannelGroup connections = new DefaultChannelGroup(loop.next());
  private final InetSocketAddress address;

  /**
   * Starts listening.
   *
   * @param conversations gives each connection what turns its requests into actions
   */
  public PolicyServer(
      InetSocketAddress wanted, Supplier<Function<PolicyRequest, String>> conversations) {
    ChannelFuture bound =
        new ServerBootstrap()
            .group(loop)
            .channel(NioServerSocketChannel.class)
            .childOption(ChannelOption.TCP_NODELAY, true)
            .childHandler(
                new ChannelInitializer<Channel>() {
                  @Override
                  protected void initChannel(Channel channel) {
                    accept(channel, conversations.get());
                  }
                })
            .bind(wanted)
            .awaitUninterruptibly();
    if (!bound.isSuccess()) {
      close();
      throw cannotListen(wanted, bound.cause());
    }
    address = (InetSocketAddress) bound.channel().localAddress();
  }

  /** Fails now, rather than after minutes of ingest, if the server could not listen here. */
  public static void requireFree(InetSocketAddress address) {
    try (ServerSocket socket = new ServerSocket()) {
      socket.bind(address);
    } catch (IOException e) {
      throw cannotListen(address, e);
    }
  }

  public InetSocketAddress address() {
    return address;
  }

  @Override
  public void close() {
    loop.shutdownGracefully(0, 1, TimeUnit.SECONDS).awaitUninterruptibly();
  }

  private void accept(Channel channel, Function<PolicyRequest, String> conversation) {
    if (connections.size() >= MAX_CONNECTIONS) {
      channel.close();
      return;
    }
    connections.add(channel);
    channel
        .pipeline()
        .addLast(
            new ReadTimeoutHandler(IDLE_SECONDS),
            new LineBasedFrameDecoder(
                RequestDecoder.MAX_BYTES, /* stripDelimiter= */ true, /* failFast= */ true),
            new RequestDecoder(),
            new Answers(conversation));
  }

  private static SendwatchException cannotListen(InetSocketAddress address, Throwable cause) {
    return new SendwatchException(
        "The policy server cannot listen on port "
            + address.getPort()
            + " of "
            + address.getHostString()
            + ": "
            + cause.getMessage()
            + ". Check --policy-port and --policy-host.",
        cause);
  }

  private static final class Answers extends SimpleChannelInboundHandler<PolicyRequest> {
    private final Function<PolicyRequest, String> conversation;

    Answers(Function<PolicyRequest, String> conversation) {
      this.conversation = conversation;
    }

    @Override
    protected void channelRead0(ChannelHandlerContext context, PolicyRequest request) {
      String answer = "action=" + conversation.apply(request) + "\n\n";
      context.writeAndFlush(ByteBufUtil.writeAscii(context.alloc(), answer), context.voidPromise());
    }

    /** Answers to a client that does not read them would otherwise pile up in memory. */
    @Override
    public void channelWritabilityChanged(ChannelHandlerContext context) {
      context.channel().config().setAutoRead(context.channel().isWritable());
    }

    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
      if (cause instanceof DecoderException) {
        LOG.warn(
            "Closed the policy connection of {} for a bad request: {}",
            context.channel().remoteAddress(),
            requireNonNullElse(cause.getCause(), cause).getMessage());
      } else if (!(cause instanceof IOException || cause instanceof ReadTimeoutException)) {
        LOG.error("A policy request failed", cause);
      }
      context.close();
    }
  }
}
