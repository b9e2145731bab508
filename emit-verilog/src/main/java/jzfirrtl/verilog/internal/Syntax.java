package jzfirrtl.verilog.internal;

import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Verilog's spelling of names, numbers and text. */
final class Syntax {
  /** Names that the standard allows, but some tool refuses. */
  static final List<String> BUILT_IN_NAMES =
      List.of("bool", "mailbox", "process", "randomize", "semaphore", "std", "wone", "wreal");

  /** The keywords of IEEE 1800-2017, and the {@link #BUILT_IN_NAMES}. */
  static final Set<String> KEYWORDS =
      new HashSet<>(
          Arrays.asList(
              """
      accept_on alias always always_comb always_ff always_latch and assert assign assume automatic
      before begin bind bins binsof bit break buf bufif0 bufif1 byte case casex casez cell chandle
      checker class clocking cmos config const constraint context continue cover covergroup
      coverpoint cross deassign default defparam design disable dist do edge else end endcase
      endchecker endclass endclocking endconfig endfunction endgenerate endgroup endinterface
      endmodule endpackage endprimitive endprogram endproperty endsequence endspecify endtable
      endtask enum event eventually expect export extends extern final first_match for force foreach
      forever fork forkjoin function generate genvar global highz0 highz1 if iff ifnone ignore_bins
      illegal_bins implements implies import incdir include initial inout input inside instance int
      integer interconnect interface intersect join join_any join_none large let liblist library
      local localparam logic longint macromodule matches medium modport module nand negedge nettype
      new nexttime nmos nor noshowcancelled not notif0 notif1 null or output package packed
      parameter pmos posedge primitive priority program property protected pull0 pull1 pulldown
      pullup pulsestyle_ondetect pulsestyle_onevent pure rand randc randcase randsequence rcmos real
      realtime ref reg reject_on release repeat restrict return rnmos rpmos rtran rtranif0 rtranif1
      s_always s_eventually s_nexttime s_until s_until_with scalared sequence shortint shortreal
      showcancelled signed small soft solve specify specparam static string strong strong0 strong1
      struct super supply0 supply1 sync_accept_on sync_reject_on table tagged task this throughout
      time timeprecision timeunit tran tranif0 tranif1 tri tri0 tri1 triand trior trireg type
      typedef union unique unique0 unsigned until until_with untyped use uwire var vectored virtual
      void wait wait_order wand weak weak0 weak1 while wildcard wire with within wor xnor xor"""
                  .replace('\n', ' ')
                  .split(" ")));

  static {
    KEYWORDS.addAll(BUILT_IN_NAMES);
  }

  private Syntax() {}

  /** Spells a name that must not change, as an escaped identifier if need be. */
  static String exact(String name) {
    if (isPlain(name) && !KEYWORDS.contains(name)) {
      return name;
    }
    StringBuilder escaped = new StringBuilder("\\");
    for (int i = 0; i < name.length(); i++) {
      char c = name.charAt(i);
      escaped.append(c > ' ' && c < 127 && c != '`' && c != '"' && c != '/' ? c : '_');
    }
    return escaped.append(' ').toString();
  }

  /** Returns a plain identifier like the name. It may be a keyword. */
  static String legal(String name) {
    if (isPlain(name)) {
      return name;
    }
    StringBuilder legal = new StringBuilder(name.isEmpty() || !isLetter(name.charAt(0)) ? "_" : "");
    for (int i = 0; i < name.length(); i++) {
      legal.append(isIdentifierPart(name.charAt(i)) ? name.charAt(i) : '_');
    }
    return legal.toString();
  }

  /** Appends {@code [width-1:0]} and a space, or nothing for one bit. */
  static StringBuilder range(StringBuilder out, int width) {
    return width == 1 ? out : out.append('[').append(width - 1).append(":0] ");
  }

  /** Appends a sized number; the value is not negative and fits. */
  static StringBuilder number(StringBuilder out, int width, BigInteger value) {
    return hex(out.append(width).append("'h"), value);
  }

  static StringBuilder hex(StringBuilder out, BigInteger value) {
    return out.append(
        value.bitLength() < Long.SIZE ? Long.toHexString(value.longValue()) : value.toString(16));
  }

  /** Returns text as a string literal. */
  static String quoted(String text) {
    StringBuilder out = new StringBuilder(text.length() + 2).append('"');
    byte previous = 0;
    for (byte b : text.getBytes(StandardCharsets.UTF_8)) {
      // In a region that it skips, a preprocessor may not know strings from directives and
      // comments.
      boolean special = b == '`' || (previous == '/' && (b == '*' || b == '/'));
      previous = b;
      switch (b) {
        case '\n' -> out.append("\\n");
        case '\t' -> out.append("\\t");
        case '\\', '"' -> out.append('\\').append((char) b);
        default -> {
          if (b >= ' ' && b < 127 && !special) {
            out.append((char) b);
          } else {
            out.append('\\').append((b >> 6) & 3).append((b >> 3) & 7).append(b & 7);
          }
        }
      }
    }
    return out.append('"').toString();
  }

  private static boolean isPlain(String name) {
    for (int i = 0; i < name.length(); i++) {
      if (!isIdentifierPart(name.charAt(i))) {
        return false;
      }
    }
    return !name.isEmpty() && isLetter(name.charAt(0));
  }

  private static boolean isLetter(char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_';
  }

  private static boolean isIdentifierPart(char c) {
    return isLetter(c) || (c >= '0' && c <= '9') || c == '$';
  }
}
