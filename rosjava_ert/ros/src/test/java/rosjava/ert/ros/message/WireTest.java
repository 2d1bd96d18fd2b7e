package rosjava.ert.ros.message;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.HexFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import rosjava.ert.ros.msg.std_msgs.Header;

class WireTest {
  @Test
  void aHeaderHasTheBytesThatGenpyGivesIt() {
    var header = new Header(0xFFFF_FFFEL, new RosTime(0x8000_0000L, 5), "é");
    byte[] bytes = HexFormat.of().parseHex("feffffff000000800500000002000000c3a9");
    assertThat(Header.NOETIC.encode(header)).isEqualTo(bytes);
    assertThat(Header.NOETIC.decode(bytes)).isEqualTo(header);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "000000000000000000000000ffffffff",
        "0000000000000000000000000000000000",
        "00000000ffffffffffffffff00000000"
      })
  void shortLongAndImpossibleBytesAreMalformed(String hex) {
    assertThatThrownBy(() -> Header.NOETIC.decode(HexFormat.of().parseHex(hex)))
        .isInstanceOf(MalformedMessageException.class);
  }

  @Test
  void valuesThatTheWireCannotHoldAreRefused() {
    assertThatIllegalArgumentException().isThrownBy(() -> new WireWriter().writeUint8(256));
    assertThatIllegalArgumentException().isThrownBy(() -> new WireWriter().writeUint32(-1));
    assertThatIllegalArgumentException().isThrownBy(() -> RosTime.ofNanos(-1));
    assertThatIllegalArgumentException().isThrownBy(() -> RosDuration.ofSeconds(Double.NaN));
    assertThatIllegalArgumentException().isThrownBy(() -> RosDuration.ofSeconds(1e30));
  }

  @Test
  void aNegativeDurationKeepsItsNanosecondsPositive() {
    assertThat(RosDuration.ofSeconds(-0.25)).isEqualTo(new RosDuration(-1, 750_000_000));
    assertThat(new RosTime(1, 0).plus(RosDuration.ofSeconds(-0.25)).toSeconds()).isEqualTo(0.75);
  }
}
