package org.cardopt.backend;

/** Thrown before any work when a backend or a method cannot take a part of the problem. */
public final class UnsupportedProblemException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  /** Creates the exception with a message that names the part, and what would take it. */
  public UnsupportedProblemException(String message) {
    super(message);
  }
}
