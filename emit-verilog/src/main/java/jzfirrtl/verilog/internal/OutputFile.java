package jzfirrtl.verilog.internal;

import java.util.List;

/**
 * One file of the output.
 *
 * @param path relative to the output folder; "" for the one file of an output that is not split
 * @param chunks its UTF-8 text, in pieces
 */
public record OutputFile(String path, List<byte[]> chunks) {}
