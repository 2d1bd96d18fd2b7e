package rosjava.ert.ros.transport;

import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.handler.codec.http.DefaultFullHttpResponse;
import io.netty.handler.codec.http.FullHttpRequest;
import io.netty.handler.codec.http.FullHttpResponse;
import io.netty.handler.codec.http.HttpObjectAggregator;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.handler.codec.http.HttpServerCodec;
import io.netty.handler.codec.http.HttpUtil;
import io.netty.handler.codec.http.HttpVersion;
import java.util.concurrent.Executor;
import java.util.concurrent.Future;
import java.util.function.UnaryOperator;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import rosjava.ert.ros.concurrent.OrderedExecutor;

/** The server's side of one HTTP connection. Takes any path, and never chunks. */
final class HttpResponder extends SimpleChannelInboundHandler<FullHttpRequest> {
  private static final Logger LOG = LoggerFactory.getLogger(HttpResponder.class);

  private final Executor executor;
  private final UnaryOperator<byte[]> handler;
  private final Future<?> silence;

  private HttpResponder(Channel channel, Executor executor, UnaryOperator<byte[]> handler) {
    silence = Channels.closeAfterSilence(channel);
    this.executor = new OrderedExecutor("XML-RPC", executor);
    this.handler = handler;
  }

  static void install(Channel channel, Executor executor, UnaryOperator<byte[]> handler) {
    channel
        .pipeline()
        .addLast(
            new HttpServerCodec(),
            new HttpObjectAggregator(Limits.HTTP_BODY_BYTES),
            new HttpResponder(channel, executor, handler));
  }

  @Override
  protected void channelRead0(ChannelHandlerContext context, FullHttpRequest request) {
    silence.cancel(false);
    Channel channel = context.channel();
    if (request.decoderResult().isFailure()) {
      Channels.writeAndClose(channel, response(HttpResponseStatus.BAD_REQUEST, new byte[0], false));
      return;
    }
    byte[] body = ByteBufUtil.getBytes(request.content());
    boolean keepAlive = HttpUtil.isKeepAlive(request);
    channel.config().setAutoRead(false);
    executor.execute(
        () -> {
          byte[] answer = handler.apply(body);
          Channels.onNetworkThread(channel, () -> respond(channel, answer, keepAlive));
        });
  }

  private static void respond(Channel channel, byte[] body, boolean keepAlive) {
    FullHttpResponse response = response(HttpResponseStatus.OK, body, keepAlive);
    if (keepAlive) {
      Channels.write(channel, response);
      channel.flush().config().setAutoRead(true);
    } else {
      Channels.writeAndClose(channel, response);
    }
  }

  private static FullHttpResponse response(
      HttpResponseStatus status, byte[] body, boolean keepAlive) {
    var response =
        new DefaultFullHttpResponse(HttpVersion.HTTP_1_1, status, Unpooled.wrappedBuffer(body));
    response.headers().set("Content-Type", "text/xml").set("Content-length", body.length);
    response.headers().set("Connection", keepAlive ? "keep-alive" : "close");
    return response;
  }

  @Override
  public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
    LOG.debug("HTTP connection from {}: {}", context.channel().remoteAddress(), cause.toString());
    Channels.close(context.channel());
  }
}
