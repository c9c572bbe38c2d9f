package org.cardopt.portfolio.internal.limits;

/** Of the members, listed in ascending order, from {@code min} to {@code max} are held. */
@SuppressWarnings("ArrayRecordComponent") // Internal, and never compared.
public record Count(int[] members, int min, int max) {
  /** Returns both counts of the same members as one. */
  Count and(Count other) {
    int least = Math.max(min, other.min);
    int most = Math.min(max, other.max);
    return new Count(members, least, most);
  }
}
