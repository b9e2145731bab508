package jzfirrtl.jz.internal.netlist;

import java.util.List;
import jzfirrtl.ir.Expr;

/**
 * What a differential pin of the wrapper needs beside its data.
 *
 * @param ratio the bits that each lane carries in one parallel word
 * @param controls the values of fclk, pclk and reset
 */
public record Pair(int ratio, List<Expr> controls) {}
