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
 * @param uses the module's instances, with the directives around each
 */
record ModuleText(
    List<byte[]> chunks,
    Set<Macro> macros,
    Map<String, StringBuilder> binds,
    Map<String, String> interfaces,
    List<Guards.Use> uses) {
  static final ModuleText NONE = new ModuleText(List.of(), Set.of(), Map.of(), Map.of(), List.of());

  static byte[] utf8(CharSequence text) {
    return text.toString().getBytes(StandardCharsets.UTF_8);
  }
}
