package rosjava.ert.ros.transport;

import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.handler.codec.http.DefaultFullHttpRequest;
import io.netty.handler.codec.http.FullHttpResponse;
import io.netty.handler.codec.http.HttpClientCodec;
import io.netty.handler.codec.http.HttpMethod;
import io.netty.handler.codec.http.HttpObjectAggregator;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.handler.codec.http.HttpVersion;
import java.io.IOException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;

/** The client's side of one HTTP request. */
final class HttpExchange extends SimpleChannelInboundHandler<FullHttpResponse> {
  private final CompletableFuture<byte[]> answer = new CompletableFuture<>();

  void install(Channel channel) {
    var aggregator = new HttpObjectAggregator(Limits.HTTP_BODY_BYTES);
    channel.pipeline().addLast(new HttpClientCodec(), aggregator, this);
  }

  Future<byte[]> post(Channel channel, Endpoint peer, byte[] body) {
    var request =
        new DefaultFullHttpRequest(
            HttpVersion.HTTP_1_1, HttpMethod.POST, "/RPC2", Unpooled.wrappedBuffer(body));
    request.headers().set("Host", peer.toString()).set("Connection", "close");
    request.headers().set("Content-Type", "text/xml").set("Content-length", body.length);
    Channels.write(channel, request);
    channel.flush();
    return answer;
  }

  @Override
  protected void channelRead0(ChannelHandlerContext context, FullHttpResponse response) {
    if (response.decoderResult().isFailure()) {
      answer.completeExceptionally(new IOException("the answer is not HTTP"));
    } else if (!response.status().equals(HttpResponseStatus.OK)) {
      answer.completeExceptionally(new IOException("HTTP status " + response.status()));
    } else {
      answer.complete(ByteBufUtil.getBytes(response.content()));
    }
  }

  @Override
  public void channelInactive(ChannelHandlerContext context) {
    answer.completeExceptionally(new IOException("the connection closed without an answer"));
  }

  @Override
  public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
    answer.completeExceptionally(cause);
  }
}
