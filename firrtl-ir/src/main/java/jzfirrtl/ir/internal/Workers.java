package jzfirrtl.ir.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import jzfirrtl.ir.Circuit;
import jzfirrtl.ir.ModuleDef;
import org.jspecify.annotations.Nullable;

/** Runs independent jobs on threads whose stacks hold the deepest IR that is accepted. */
public final class Workers {
  private final int threadCount;

  /** Uses at most so many threads. */
  public Workers(int threadCount) {
    this.threadCount = Math.max(1, threadCount);
  }

  /** Runs one job on a thread with a large stack, and waits for it. */
  public static <T> T onLargeStack(Supplier<T> job) {
    return new Workers(1).map(List.of(job), each -> 0, Supplier::get).get(0);
  }

  /**
   * Applies a function to each item, the heaviest first, and returns the results in the order of
   * the items. If any throws, the others still run, and the first item's exception is rethrown.
   */
  public <T, R> List<R> map(List<T> items, ToLongFunction<T> weight, Function<T, R> function) {
    Batch<T, R> batch = new Batch<>(items, weight, function);
    List<Thread> threads = new ArrayList<>();
    boolean helping = Thread.currentThread() instanceof Worker;
    if (!helping && !items.isEmpty()) {
      threads.add(startFirst(batch));
    }
    for (int i = 1; i < Math.min(threadCount, items.size()) && Stacks.hasRoomForAnother(); i++) {
      try {
        threads.add(start(batch));
      } catch (OutOfMemoryError refused) {
        // The threads that there are do all of the work.
        break;
      }
    }
    if (helping) {
      batch.run();
    }
    for (Thread thread : threads) {
      join(thread);
    }
    return batch.results();
  }

  /** Applies a function to each module of a circuit, and returns the results in their order. */
  public <R> List<R> mapModules(Circuit circuit, Function<ModuleDef, R> function) {
    return map(circuit.modules(), ModuleDef::slotCount, function);
  }

  private static Thread startFirst(Runnable job) {
    while (true) {
      try {
        return start(job);
      } catch (OutOfMemoryError refused) {
        if (!Stacks.shrink()) {
          throw refused;
        }
      }
    }
  }

  private static Thread start(Runnable job) {
    Thread thread = new Worker(job);
    thread.start();
    return thread;
  }

  private static void join(Thread thread) {
    try {
      thread.join();
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      throw new CancellationException("interrupted");
    }
  }

  private static final class Worker extends Thread {
    Worker(Runnable job) {
      super(null, job, "jzfirrtl-worker", Stacks.bytes());
      setDaemon(true);
    }
  }

  private static final class Batch<T, R> implements Runnable {
    private final List<T> items;
    private final Function<T, R> function;

    /** Each item's weight above its index, sorted, so the heaviest is last. */
    private final long[] order;

    private final AtomicInteger remaining;
    private final List<R> results;
    private final @Nullable Throwable[] failures;

    Batch(List<T> items, ToLongFunction<T> weight, Function<T, R> function) {
      this.items = items;
      this.function = function;
      this.order = new long[items.size()];
      for (int i = 0; i < order.length; i++) {
        order[i] =
            (Math.min(weight.applyAsLong(items.get(i)), Integer.MAX_VALUE) << Integer.SIZE) | i;
      }
      Arrays.sort(order);
      this.remaining = new AtomicInteger(order.length);
      this.results = new ArrayList<>(Collections.nCopies(order.length, null));
      this.failures = new Throwable[order.length];
    }

    @Override
    public void run() {
      for (int next = remaining.decrementAndGet(); next >= 0; next = remaining.decrementAndGet()) {
        int index = (int) order[next];
        try {
          results.set(index, function.apply(items.get(index)));
        } catch (RuntimeException | Error failure) {
          failures[index] = failure;
        }
      }
    }

    List<R> results() {
      for (Throwable failure : failures) {
        if (failure instanceof Error error) {
          throw error;
        }
        if (failure instanceof RuntimeException exception) {
          throw exception;
        }
      }
      return results;
    }
  }
}
