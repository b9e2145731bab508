package jzfirrtl.verilog.internal;

import java.util.ArrayList;
import java.util.List;
import jzfirrtl.diagnostic.Location;
import org.jspecify.annotations.Nullable;

/** Paths inside the output folder, with slashes; "" is the folder itself. */
final class OutputPaths {
  private OutputPaths() {}

  /** Returns a path without needless steps, or null if it leaves the folder or is no path. */
  static @Nullable String normalized(String path) {
    for (int i = 0; i < path.length(); i++) {
      if (path.charAt(i) < ' ' || path.charAt(i) == ':' || path.charAt(i) == '\\') {
        return null;
      }
    }
    List<String> steps = new ArrayList<>();
    for (String step : path.split("/", -1)) {
      if (step.equals("..")) {
        if (steps.isEmpty()) {
          return null;
        }
        steps.remove(steps.size() - 1);
      } else if (!step.isEmpty() && !step.equals(".")) {
        steps.add(step);
      }
    }
    return path.startsWith("/") ? null : String.join("/", steps);
  }

  static String folder(String path, Location location) {
    String normalized = normalized(path);
    if (normalized == null) {
      throw VerilogRule.OUTPUT_PATH.fault(path).orAt(location);
    }
    return normalized;
  }

  static String file(String folder, String name, Location location) {
    String normalized = folder(name, location);
    if (normalized.isEmpty()) {
      throw VerilogRule.OUTPUT_PATH.fault(name).orAt(location);
    }
    return folder.isEmpty() ? normalized : folder.concat("/").concat(normalized);
  }

  /** Returns a path as a line of a file list, where a tool must not take it for an option. */
  static String listed(String path) {
    return "-+#".indexOf(path.charAt(0)) < 0 ? path : "./".concat(path);
  }

  /** Returns the innermost folder that holds two others. */
  static String common(String a, String b) {
    String folder = a;
    while (!folder.isEmpty() && !b.equals(folder) && !b.startsWith(folder.concat("/"))) {
      folder = folder.substring(0, Math.max(0, folder.lastIndexOf('/')));
    }
    return folder;
  }
}
