package rosjava.ert.ros.xmlrpc;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class XmlRpcTest {
  private static String call(String value) {
    return "<methodCall><methodName>m</methodName><params><param><value>"
        + value
        + "</value></param></params></methodCall>";
  }

  private static Object read(String document) throws IOException {
    return XmlRpcReader.call(document.getBytes(UTF_8)).arguments().get(0);
  }

  @Test
  void readsUntypedAndEmptyValues() throws IOException {
    assertThat(read(call(" a &amp; b "))).isEqualTo(" a & b ");
    assertThat(read(call("\n<string/>\n"))).isEqualTo("");
    assertThat(read(call("<array><data/></array>"))).isEqualTo(List.of());
  }

  @Test
  void readsAHugeEscapedDocumentSuchAsAUrdf() throws IOException {
    String urdf = "<link/>".repeat(200_000);
    assertThat(XmlRpcReader.response(XmlRpcWriter.response(urdf))).isEqualTo(urdf);
  }

  @Test
  void writesNothingThatRoscppCannotRead() {
    byte[] xml = XmlRpcWriter.response(List.of("", List.of(), Map.of(), true, 7L, "é'\n"));
    assertThat(new String(xml, UTF_8)).doesNotContain("/>", "&#", "i8", "true");
  }

  @Test
  void neverExpandsAnEntity(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("note.txt"), "private");
    String doctype = "<!DOCTYPE methodCall [<!ENTITY e SYSTEM '" + file.toUri() + "'>]>";
    assertThatIOException()
        .isThrownBy(() -> read(doctype + call("&e;")))
        .withMessageNotContaining("private");
  }

  @Test
  void boundsNesting() {
    String deep = "<array><data><value>".repeat(500) + "</value></data></array>".repeat(500);
    assertThatIOException().isThrownBy(() -> read(call(deep))).withMessageContaining("100");
  }

  @ParameterizedTest
  @ValueSource(strings = {"<i4>x</i4>", "<nil/>", "<array>", "<i4>1</i4><i4>2</i4>", "<array/>"})
  void aBadCallIsAnsweredWithAFault(String value) {
    byte[] answer = new XmlRpcService(any -> Reply.of(0)).apply(call(value).getBytes(UTF_8));
    assertThatIOException()
        .isThrownBy(() -> XmlRpcReader.response(answer))
        .withMessageContaining("malformed XML-RPC call");
  }
}
