package jzfirrtl.ir;

import java.util.function.UnaryOperator;
import jzfirrtl.diagnostic.Location;
import org.jspecify.annotations.Nullable;

/** {@code printf}, or {@code fprintf} if there is a file. The name may be "". */
public record Print(
    Location location, Expr clock, Expr enable, Format message, @Nullable Format file, String name)
    implements Effect {
  @Override
  public Print withEnable(Expr other) {
    return other == enable ? this : new Print(location, clock, other, message, file, name);
  }

  @Override
  public Print map(UnaryOperator<Expr> function) {
    Expr newClock = function.apply(clock);
    Expr newEnable = function.apply(enable);
    Format newMessage = message.map(function);
    Format newFile = file == null ? null : file.map(function);
    boolean same =
        newClock == clock && newEnable == enable && newMessage == message && newFile == file;
    return same ? this : new Print(location, newClock, newEnable, newMessage, newFile, name);
  }
}
