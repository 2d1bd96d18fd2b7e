package rosjava.ert.kernels;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Picks SIMD or scalar kernels. Where C2 cannot compile it, the Vector API is far the slower. */
final class KernelChoice {
  private static final Logger LOG = LoggerFactory.getLogger(KernelChoice.class);

  private KernelChoice() {}

  static Kernels choose() {
    Optional<String> obstacle = obstacleToSimd();
    if (obstacle.isPresent()) {
      LOG.warn("Collision checks run without SIMD, several times slower: {}", obstacle.get());
      return new ScalarKernels(ScalarKernels.DEFAULT_LANES);
    }
    Kernels kernels = new VectorKernels();
    LOG.info("Collision checks run on SIMD, {} states a call", kernels.lanes());
    return kernels;
  }

  static Optional<String> obstacleToSimd() {
    if ("false".equalsIgnoreCase(System.getProperty("ert.simd"))) {
      return Optional.of("-Dert.simd=false is set");
    }
    if (ModuleLayer.boot().findModule("jdk.incubator.vector").isEmpty()) {
      return Optional.of("Java was started without --add-modules=jdk.incubator.vector");
    }
    try {
      HotSpotDiagnosticMXBean vm =
          ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
      if (!vm.getVMOption("UseCompiler").getValue().equals("true")
          || !vm.getVMOption("TieredStopAtLevel").getValue().equals("4")) {
        return Optional.of("the C2 compiler is switched off");
      }
      if (!vm.getVMOption("UseFMA").getValue().equals("true")) {
        return Optional.of("the processor has no fused multiply-add");
      }
      if (Integer.parseInt(vm.getVMOption("MaxVectorSize").getValue()) < 32) {
        return Optional.of("the processor's vectors hold fewer than 8 floats");
      }
    } catch (IllegalArgumentException | LinkageError e) {
      return Optional.of("this JVM does not say whether it compiles vectors (" + e + ")");
    }
    return Optional.empty();
  }
}
