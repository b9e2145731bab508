package jzfirrtl.jz.internal.syntax;

import java.util.List;
import jzfirrtl.diagnostic.Location;
import org.jspecify.annotations.Nullable;

/** A statement of a logic block or a template, as it was written. */
public sealed interface Statement {
  Location at();

  /** How a narrower value is widened: not at all, or by the suffix z or s. */
  enum Extension {
    NONE,
    ZERO,
    SIGN
  }

  /**
   * An assignment; {@code a => b} has been turned into {@code b <= a}.
   *
   * @param second what follows the colon when a latch is written
   */
  record Assignment(
      Expression target,
      boolean isAlias,
      Extension extension,
      Expression value,
      @Nullable Expression second,
      Location at)
      implements Statement {}

  /** An IF, ELIF or CASE with its statements. A DEFAULT has no tests. */
  record Branch(List<Expression> tests, List<Statement> body, Location at) {}

  /** IF, ELIF and ELSE. */
  record Conditional(List<Branch> branches, List<Statement> otherwise, Location at)
      implements Statement {}

  /** SELECT; {@code otherwise} is null without a DEFAULT. */
  record Select(Expression selector, List<Branch> cases, @Nullable Branch otherwise, Location at)
      implements Statement {}

  /** {@code @feature}. */
  record Feature(
      Expression condition, List<Statement> enabled, List<Statement> disabled, Location at)
      implements Statement {}

  /** {@code @apply}. */
  record Apply(String template, @Nullable Expression count, List<Expression> arguments, Location at)
      implements Statement {}
}
