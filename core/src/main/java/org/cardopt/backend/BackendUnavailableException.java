package org.cardopt.backend;

/** Thrown when the chosen backend is absent or cannot run. The message gives cause and cure. */
public final class BackendUnavailableException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Creates the exception with the cause and the cure in one line. */
  public BackendUnavailableException(String message) {
    super(message);
  }
}
