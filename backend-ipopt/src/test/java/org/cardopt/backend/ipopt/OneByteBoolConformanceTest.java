package org.cardopt.backend.ipopt;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.jna.NativeLibrary;
import java.io.IOException;
import java.nio.file.Path;
import org.cardopt.backend.Backend;
import org.cardopt.backend.tck.BackendConformance;
import org.cardopt.testing.Prerequisites;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The whole kit through a shim with the C interface of Ipopt 3.14. */
class OneByteBoolConformanceTest extends BackendConformance {
  private static String shim;
  private static Backend backend;

  @BeforeAll
  static void buildShim(@TempDir Path folder) throws InterruptedException {
    Engines.on("jna");
    shim = folder.resolve("libshim.so").toString();
    Path source =
        Prerequisites.projectRoot().resolve("backend-ipopt/src/test/resources/bool-shim.c");
    String library = Engines.LIBRARY.isEmpty() ? "ipopt" : Engines.LIBRARY;
    String real = "-DREAL_IPOPT=\"" + NativeLibrary.getInstance(library).getFile() + "\"";
    Process compiler;
    try {
      compiler =
          new ProcessBuilder(
                  "cc", "-std=c11", "-shared", "-fPIC", real, source.toString(), "-o", shim, "-ldl")
              .redirectError(ProcessBuilder.Redirect.INHERIT)
              .start();
    } catch (IOException e) {
      Prerequisites.require(false, "there is no C compiler, cc, to build the shim");
      return;
    }
    assertThat(compiler.waitFor()).isZero();
    backend = Engines.required(Installation.find("jna", shim));
  }

  @Override
  protected Backend backend() {
    return backend;
  }

  @Test
  void namesTheVersionAndTheBinding() {
    assertThat(backend.availability().description())
        .isEqualTo("Ipopt 3.14 or later through its C interface (JNA)");
  }

  @AfterEach
  void everyProblemWasFreedHoweverItsSolveEnded() {
    assertThat(NativeLibrary.getInstance(shim).getFunction("LiveProblems").invokeInt(new Object[0]))
        .isZero();
  }
}
