package org.cardopt.portfolio.io;

import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The options of a {@link DataReader}, which never changes them. Null means "detect it". */
final class Settings {
  Consumer<String> notes = note -> {};
  @Nullable InputStream standardInput;
  @Nullable Charset encoding;
  @Nullable Character delimiter;
  @Nullable Character decimal;
  @Nullable String sheet;
  @Nullable Boolean header;
  @Nullable String column;
  @Nullable DateOrder dateOrder;
  MissingValues missing = MissingValues.AUTO;
  boolean percent;
  boolean repairsCovariance;
  boolean checksPlausibility = true;

  /** Whether the table is known to be square, so that "4,1" above "1,9" is not two decimals. */
  boolean square;

  Settings forMatrix() {
    Settings copy = copy();
    copy.square = true;
    return copy;
  }

  Settings copy() {
    Settings copy = new Settings();
    copy.notes = notes;
    copy.standardInput = standardInput;
    copy.encoding = encoding;
    copy.delimiter = delimiter;
    copy.decimal = decimal;
    copy.sheet = sheet;
    copy.header = header;
    copy.column = column;
    copy.dateOrder = dateOrder;
    copy.missing = missing;
    copy.percent = percent;
    copy.repairsCovariance = repairsCovariance;
    copy.checksPlausibility = checksPlausibility;
    copy.square = square;
    return copy;
  }
}
