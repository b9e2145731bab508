package jzfirrtl.jz.internal.elaborate;

import java.util.List;
import jzfirrtl.jz.internal.syntax.Expression;

/** The serialization ratio of a differential pin, and its fclk, pclk and reset as written. */
public record PairSyntax(int ratio, List<Expression> controls) {}
