package org.cardopt.backend.ipopt;

import com.sun.jna.Function;
import com.sun.jna.NativeLibrary;
import java.util.Optional;

/** What both bindings ask of the shared library itself. */
final class NativeLibraries {
  private NativeLibraries() {}

  /**
   * Loads the library of that name or path, or throws a {@link LinkageError} if it is absent or
   * lacks the function.
   *
   * <p>OpenBLAS is set to one thread unless the user has chosen a number. Its idle threads spin,
   * which on fronts of this size costs more than they gain, and their count changes the round-off.
   */
  static NativeLibrary load(String library, String requiredFunction) {
    NativeLibrary loaded = NativeLibrary.getInstance(library);
    loaded.getFunction(requiredFunction);
    if (System.getenv("OPENBLAS_NUM_THREADS") == null) {
      find(loaded, "openblas_set_num_threads").ifPresent(set -> set.invokeVoid(new Object[] {1}));
    }
    return loaded;
  }

  /** Returns what the exported functions tell of the version; old ones have no call for it. */
  static String version(NativeLibrary library) {
    return find(library, "GetIpoptCurrentIterate").isPresent()
        ? "Ipopt 3.14 or later"
        : "Ipopt 3.13 or earlier";
  }

  private static Optional<Function> find(NativeLibrary library, String name) {
    try {
      return Optional.of(library.getFunction(name));
    } catch (UnsatisfiedLinkError absent) {
      return Optional.empty();
    }
  }
}
