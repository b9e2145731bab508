package jzfirrtl.verilog.internal;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * What the writer of one module made.
 *
 * @param macros those that must be defined before the text
 * @param binds for each bind layer, the statements that bind this module's part of it
 * @param interfaces the text of each interface that a view needs, by name
 */
record ModuleText(
    List<byte[]> chunks,
    Set<Macro> macros,
    Map<String, StringBuilder> binds,
    Map<String, String> interfaces) {
  static final ModuleText NONE = new ModuleText(List.of(), Set.of(), Map.of(), Map.of());

  static byte[] utf8(CharSequence text) {
    return text.toString().getBytes(StandardCharsets.UTF_8);
  }
}
