package org.cardopt.portfolio.internal.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.atomic.AtomicInteger;
import org.cardopt.backend.SolveClock;
import org.cardopt.backend.SolveOptions;
import org.jspecify.annotations.Nullable;

/**
 * Runs tabu walks from many starts, in waves spread over the threads, until enough walks have ended
 * at the best point. Each walk has a random stream of its own and the waves are read in order, so
 * the number of threads does not change the answer.
 */
final class MultiStart {
  private static final int WAVE = 8;
  private static final int MOST_WAVES = 6;
  private static final int CONFIRMATIONS = 4;
  private static final int PATIENCE = 25;

  /** Caps on arithmetic, which matter only where many assets are held. */
  private static final long WORK_A_WALK = 200_000_000;

  private static final long WORK_IN_ALL = 1_000_000_000;
  private static final double SAME_POINT = 1e-9;

  /** The arithmetic done so far. */
  long work;

  private final SearchSpace space;
  private final Entries entries;

  private final SolveClock clock;
  private final @Nullable TabuWalk[] walks;

  MultiStart(SearchSpace space, SolveOptions options, SolveClock clock) {
    this.space = space;

    this.clock = clock;
    entries = new Entries(space);
    walks = new TabuWalk[Math.min(options.threads(), WAVE)];
  }

  /**
   * Returns the best point of walks from the seeds, which meet the counts, and from kicks of them.
   */
  Candidate search(List<Candidate> seeds, SplittableRandom random) {
    Candidate best = seeds.get(0);
    int confirmations = 0;
    for (int wave = 0; wave < MOST_WAVES; wave++) {
      Candidate[] results = new Candidate[WAVE];
      SplittableRandom[] streams = new SplittableRandom[WAVE];
      Arrays.setAll(streams, unused -> random.split());
      List<Candidate> origins = wave == 0 ? seeds : List.of(best);
      int unkicked = wave == 0 ? seeds.size() : 0;
      inParallel(
          (walk, k) ->
              results[k] = run(walk, origins.get(k % origins.size()), k < unkicked, streams[k]));
      for (Candidate result : results) {
        work += result.work;
        double tolerance = SAME_POINT * Math.abs(result.merit);
        if (result.merit < best.merit - tolerance) {
          best = result;
          confirmations = 0;
        }
        confirmations += result.merit <= best.merit + tolerance ? 1 : 0;
      }
      if (confirmations >= CONFIRMATIONS || work > WORK_IN_ALL || clock.stopReason().isPresent()) {
        break;
      }
      clock.report(
          (wave + 1L) * WAVE,
          best.merit < Face.PENALTY / 2 ? best.merit * space.problem.unit : Double.NaN,
          Double.NaN);
    }
    return best;
  }

  private Candidate run(TabuWalk walk, Candidate origin, boolean asItIs, SplittableRandom random) {
    Candidate candidate = new Candidate(space);
    if (!asItIs && clock.stopReason().isPresent()) {
      return candidate;
    }
    candidate.copyFrom(origin);
    int held = Math.max(1, candidate.selection.count(0));
    if (!asItIs) {
      Starts.kick(space, entries, candidate, Math.min(2 * held, 30), random);
    }
    walk.improve(candidate, PATIENCE, WORK_A_WALK, random, () -> clock.stopReason().isPresent());
    return candidate;
  }

  private interface Job {
    void run(TabuWalk walk, int index);
  }

  private void inParallel(Job job) {
    AtomicInteger next = new AtomicInteger();
    List<ForkJoinTask<?>> helpers = new ArrayList<>();
    for (int thread = 1; thread < walks.length; thread++) {
      int own = thread;
      helpers.add(ForkJoinPool.commonPool().submit(() -> drain(own, next, job)));
    }
    drain(0, next, job);
    helpers.forEach(ForkJoinTask::join);
  }

  private void drain(int thread, AtomicInteger next, Job job) {
    for (int index = next.getAndIncrement(); index < WAVE; index = next.getAndIncrement()) {
      TabuWalk walk = walks[thread];
      if (walk == null) {
        walk = new TabuWalk(space, entries);
        walks[thread] = walk;
      }
      job.run(walk, index);
    }
  }
}
