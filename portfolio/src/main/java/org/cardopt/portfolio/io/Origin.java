package org.cardopt.portfolio.io;

import java.util.function.Consumer;

/** A file as messages name it, and the listener that takes notes about it. */
record Origin(String name, Consumer<String> notes) {
  InputException error(String cause) {
    return new InputException(Words.oneLine(name + ": " + cause));
  }

  InputException error(String place, String cause) {
    return new InputException(Words.oneLine(name + ", " + place + ": " + cause));
  }

  InputException failure(String cause, Throwable failure) {
    return new InputException(Words.oneLine(name + ": " + cause), failure);
  }

  void note(String text) {
    notes.accept(Words.oneLine(name + ": " + text));
  }
}
