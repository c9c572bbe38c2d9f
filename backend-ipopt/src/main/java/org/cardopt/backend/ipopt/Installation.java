package org.cardopt.backend.ipopt;

import java.lang.reflect.InvocationTargetException;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.cardopt.backend.Availability;
import org.cardopt.backend.BackendUnavailableException;
import org.jspecify.annotations.Nullable;

/** The binding that works on this machine, or the reason why none does. */
final class Installation {
  private static final String JIPOPT_CLASS = "org.cardopt.backend.ipopt.JIpoptBinding";

  /** As on Linux, in Homebrew's folder, and as on Windows. */
  private static final List<String> USUAL_LIBRARIES =
      List.of("ipopt", "/opt/homebrew/lib/libipopt.dylib", "ipopt-3", "libipopt-3");

  private static final String HOW_TO_INSTALL =
      "install it (Debian, Ubuntu: apt-get install coinor-libipopt-dev; macOS: brew install ipopt),"
          + " or set CARDOPT_IPOPT_LIBRARY to the path of its shared library";

  private final @Nullable Binding binding;
  private final String description;

  private Installation(@Nullable Binding binding, String description) {
    this.binding = binding;
    this.description = description;
  }

  /** Looks for Ipopt as the system properties and the environment direct. */
  static Installation find() {
    return find(setting("binding"), setting("library"));
  }

  /**
   * Looks for Ipopt.
   *
   * @param choice "jipopt", "jna", or empty for the first of the two that loads
   * @param library the shared library, or empty for the usual places
   */
  static Installation find(String choice, String library) {
    return switch (choice.toLowerCase(Locale.ROOT)) {
      case "jipopt" -> jipopt(library);
      case "jna" -> jna(library);
      case "" -> {
        Installation preferred = jipopt(library);
        yield preferred.binding != null ? preferred : jna(library);
      }
      default -> missing("CARDOPT_IPOPT_BINDING is '" + choice + "'; set it to jipopt or jna");
    };
  }

  /** Returns the property cardopt.ipopt.NAME, or else the variable CARDOPT_IPOPT_NAME. */
  static String setting(String name) {
    String variable = System.getenv("CARDOPT_IPOPT_" + name.toUpperCase(Locale.ROOT));
    return System.getProperty("cardopt.ipopt." + name, Objects.requireNonNullElse(variable, ""));
  }

  private static Installation jipopt(String library) {
    try {
      return tried(
          Class.forName(JIPOPT_CLASS)
              .asSubclass(Binding.class)
              .getDeclaredConstructor(String.class)
              .newInstance(library));
    } catch (ClassNotFoundException e) {
      return missing(
          "JIpopt is not built in; run backend-ipopt/build-jipopt, then mvn -Pjipopt package");
    } catch (ReflectiveOperationException | LinkageError e) {
      Throwable cause = e instanceof InvocationTargetException call ? call.getTargetException() : e;
      return missing(
          "JIpopt does not load (" + oneLine(cause) + "); run backend-ipopt/build-jipopt again");
    }
  }

  private static Installation jna(String library) {
    String cause = "";
    for (String name : library.isEmpty() ? USUAL_LIBRARIES : List.of(library)) {
      try {
        return tried(new JnaBinding(name));
      } catch (LinkageError e) {
        cause = cause.isEmpty() ? oneLine(e) : cause;
      }
    }
    return missing("Ipopt's library does not load (" + cause + "); " + HOW_TO_INSTALL);
  }

  private static Installation tried(Binding binding) {
    return Probe.solvesCorrectly(binding)
        ? new Installation(binding, binding.description())
        : missing(
            binding.description()
                + " loads but cannot solve a trivial problem; use a build with a linear solver,"
                + " double precision and 32-bit indices");
  }

  private static Installation missing(String causeAndCure) {
    return new Installation(null, causeAndCure);
  }

  /** JNA's message has a heading, then the loader's own words, then every place that it tried. */
  private static String oneLine(Throwable failure) {
    return String.join(" ", String.valueOf(failure.getMessage()).lines().limit(2).toList());
  }

  Availability availability() {
    return binding == null
        ? Availability.unavailable(description)
        : Availability.available(description);
  }

  Binding binding() {
    if (binding == null) {
      throw new BackendUnavailableException(description);
    }
    return binding;
  }
}
