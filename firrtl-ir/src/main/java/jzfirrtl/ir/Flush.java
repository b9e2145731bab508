package jzfirrtl.ir;

import java.util.function.UnaryOperator;
import jzfirrtl.diagnostic.Location;
import org.jspecify.annotations.Nullable;

/** {@code fflush} of a file, or of the console if there is none. The name may be "". */
public record Flush(Location location, Expr clock, Expr enable, @Nullable Format file, String name)
    implements Effect {
  @Override
  public Flush withEnable(Expr other) {
    return other == enable ? this : new Flush(location, clock, other, file, name);
  }

  @Override
  public Flush map(UnaryOperator<Expr> function) {
    Expr newClock = function.apply(clock);
    Expr newEnable = function.apply(enable);
    Format newFile = file == null ? null : file.map(function);
    boolean same = newClock == clock && newEnable == enable && newFile == file;
    return same ? this : new Flush(location, newClock, newEnable, newFile, name);
  }
}
