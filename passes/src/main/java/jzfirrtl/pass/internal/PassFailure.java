package jzfirrtl.pass.internal;

import org.jspecify.annotations.Nullable;

/** A built-in pass threw or left broken IR: a bug of ours, with the pass and the place named. */
public final class PassFailure extends RuntimeException {
  private static final long serialVersionUID = 1;

  PassFailure(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
