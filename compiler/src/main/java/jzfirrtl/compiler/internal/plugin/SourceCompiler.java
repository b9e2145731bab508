package jzfirrtl.compiler.internal.plugin;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.io.StringWriter;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import javax.tools.DiagnosticCollector;
import javax.tools.FileObject;
import javax.tools.ForwardingJavaFileManager;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileManager;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.StandardLocation;
import javax.tools.ToolProvider;
import jzfirrtl.diagnostic.Diagnostic;
import jzfirrtl.diagnostic.Diagnostics;
import jzfirrtl.diagnostic.Location;
import jzfirrtl.diagnostic.internal.Source;

/** Compiles Java sources in memory, with the JDK's own compiler. */
final class SourceCompiler {
  private static final List<String> OPTIONS = List.of("-g", "-proc:none", "-nowarn");

  private SourceCompiler() {}

  /**
   * Returns the class files by binary name; after an error in the diagnostics they are incomplete.
   *
   * @param libraries what the sources may use, beside jzfirrtl and its own libraries
   */
  static Map<String, byte[]> compile(
      List<Path> sources, List<Path> libraries, Diagnostics diagnostics) throws IOException {
    JavaCompiler javac = ToolProvider.getSystemJavaCompiler();
    DiagnosticCollector<JavaFileObject> messages = new DiagnosticCollector<>();
    Map<String, byte[]> classes = new TreeMap<>();
    try (StandardJavaFileManager files =
        javac.getStandardFileManager(messages, Locale.ROOT, StandardCharsets.UTF_8)) {
      List<Path> classPath = new ArrayList<>();
      for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
        classPath.add(Path.of(entry));
      }
      classPath.addAll(libraries);
      files.setLocationFromPaths(StandardLocation.CLASS_PATH, classPath);
      files.setLocationFromPaths(StandardLocation.SOURCE_PATH, List.of());
      Iterable<? extends JavaFileObject> units = files.getJavaFileObjectsFromPaths(sources);
      StringWriter crash = new StringWriter();
      boolean compiled =
          javac.getTask(crash, inMemory(files, classes), messages, OPTIONS, null, units).call();
      for (javax.tools.Diagnostic<? extends JavaFileObject> message : messages.getDiagnostics()) {
        if (message.getKind() == javax.tools.Diagnostic.Kind.ERROR) {
          diagnostics.report(translate(message));
        }
      }
      if (!compiled && !diagnostics.hasErrors()) {
        throw PlugInRule.PASS_PATH.fault(sources.get(0), "javac failed: " + crash);
      }
    }
    return classes;
  }

  private static JavaFileManager inMemory(JavaFileManager files, Map<String, byte[]> classes) {
    return new ForwardingJavaFileManager<>(files) {
      @Override
      public JavaFileObject getJavaFileForOutput(
          JavaFileManager.Location place, String name, JavaFileObject.Kind kind, FileObject from) {
        return new SimpleJavaFileObject(URI.create("memory:///" + classes.size()), kind) {
          @Override
          public OutputStream openOutputStream() {
            return new ByteArrayOutputStream() {
              @Override
              public void close() {
                classes.put(name, toByteArray());
              }
            };
          }
        };
      }
    };
  }

  /** Keeps javac's words; the lines after its first, such as "symbol:", become notes. */
  private static Diagnostic translate(javax.tools.Diagnostic<? extends JavaFileObject> message)
      throws IOException {
    List<String> lines = message.getMessage(Locale.ROOT).lines().toList();
    Diagnostic translated = Diagnostic.of(PlugInRule.JAVAC, placeOf(message), lines.get(0));
    for (String line : lines.subList(1, lines.size())) {
      translated = translated.withNote(Location.UNKNOWN, line.strip());
    }
    return translated;
  }

  private static Location placeOf(javax.tools.Diagnostic<? extends JavaFileObject> message)
      throws IOException {
    JavaFileObject file = message.getSource();
    if (file == null || message.getPosition() == javax.tools.Diagnostic.NOPOS) {
      return Location.UNKNOWN;
    }
    String text = file.getCharContent(true).toString();
    String before = text.substring(0, (int) Math.min(message.getPosition(), text.length()));
    return Source.of(file.getName(), text).at(before.getBytes(StandardCharsets.UTF_8).length);
  }
}
