package rosjava.ert.ros.interop;

import org.junit.jupiter.api.AutoClose;
import rosjava.ert.ros.master.Master;

class EmbeddedMasterIT extends GraphContract {
  @AutoClose private final Master master = Master.start(0);

  @Override
  String masterUri() {
    return master.uri();
  }
}
