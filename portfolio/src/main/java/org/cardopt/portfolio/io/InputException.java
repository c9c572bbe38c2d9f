package org.cardopt.portfolio.io;

/** A file that cannot be used. The message is one line that names the place and the cause. */
public final class InputException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  /** Creates an exception with a message meant for the person who supplied the file. */
  public InputException(String message) {
    super(message);
  }

  /** Creates an exception with a message for that person, and the failure behind it. */
  public InputException(String message, Throwable cause) {
    super(message, cause);
  }
}
