package jzfirrtl.compiler.internal.plugin;

import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Modifier;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import jzfirrtl.diagnostic.DiagnosticException;
import jzfirrtl.diagnostic.Diagnostics;
import jzfirrtl.diagnostic.Location;
import jzfirrtl.diagnostic.internal.FileErrors;
import jzfirrtl.pass.Pass;

/**
 * Loads the passes of {@code --pass-path}. All paths share one class loader, so one may hold a
 * library that the passes of another use.
 */
public final class PassLoader {
  private final Map<String, byte[]> compiled = new TreeMap<>();
  private final Map<Class<?>, Pass> passes = new LinkedHashMap<>();
  private String unloadable = "";

  private PassLoader() {}

  /** Returns one of each pass in the .java files, jars and folders; none after an error. */
  public static List<Pass> load(List<Path> paths, Diagnostics diagnostics) {
    try {
      return paths.isEmpty() ? List.of() : new PassLoader().loadAll(paths, diagnostics);
    } catch (DiagnosticException fault) {
      diagnostics.report(fault.diagnostic());
    } catch (IOException failure) {
      diagnostics.report(
          PlugInRule.PASS_PATH, Location.UNKNOWN, paths.get(0), FileErrors.reason(failure));
    }
    return List.of();
  }

  private List<Pass> loadAll(List<Path> paths, Diagnostics diagnostics) throws IOException {
    List<PassPath> contents = paths.stream().map(PassPath::read).toList();
    List<Path> sources = contents.stream().flatMap(each -> each.sources().stream()).toList();
    List<Path> libraries =
        contents.stream().filter(each -> each.sources().isEmpty()).map(PassPath::path).toList();
    if (!sources.isEmpty()) {
      // Asked first, since without the module SourceCompiler itself may not load.
      if (ModuleLayer.boot().findModule("jdk.compiler").isEmpty()) {
        throw PlugInRule.PASS_NEEDS_JDK.fault(sources.get(0), System.getProperty("java.home"));
      }
      compiled.putAll(SourceCompiler.compile(sources, libraries, diagnostics));
      if (diagnostics.hasErrors()) {
        return List.of();
      }
    }
    ClassLoader loader = loaderFor(libraries);
    compiled.keySet().forEach(name -> consider(name, loader, /* mustBePass= */ false));
    for (PassPath each : contents) {
      each.classNames().forEach(name -> consider(name, loader, each.listed()));
    }
    if (passes.isEmpty()) {
      throw PlugInRule.PASS_NOT_FOUND.fault(paths.get(0), unloadable);
    }
    return List.copyOf(passes.values());
  }

  private ClassLoader loaderFor(List<Path> libraries) throws IOException {
    URL[] urls = new URL[libraries.size()];
    for (int i = 0; i < urls.length; i++) {
      urls[i] = libraries.get(i).toUri().toURL();
    }
    // It stays open: a pass loads its classes while it runs.
    return new URLClassLoader(urls, Pass.class.getClassLoader()) {
      @Override
      protected Class<?> findClass(String name) throws ClassNotFoundException {
        byte[] code = compiled.get(name);
        return code == null ? super.findClass(name) : defineClass(name, code, 0, code.length);
      }
    };
  }

  private void consider(String name, ClassLoader loader, boolean mustBePass) {
    try {
      Class<?> type = Class.forName(name, false, loader);
      // A jar may hold a copy of jzfirrtl, whose own passes are not plug-ins.
      if (type.getClassLoader() == loader && isPass(type)) {
        passes.computeIfAbsent(type, PassLoader::instantiate);
      } else if (mustBePass) {
        throw PlugInRule.PASS_NOT_MADE.fault(name, "it is listed as a service, but is not a pass");
      }
    } catch (ClassNotFoundException | LinkageError | SecurityException failure) {
      // A library may hold classes for uses whose own libraries are absent.
      if (mustBePass || failure instanceof UnsupportedClassVersionError) {
        throw PlugInRule.PASS_NOT_MADE.fault(name, failure);
      }
      if (unloadable.isEmpty()) {
        unloadable = "; " + name + " does not load: " + failure;
      }
    }
  }

  private static boolean isPass(Class<?> type) {
    return Pass.class.isAssignableFrom(type)
        && !Modifier.isAbstract(type.getModifiers())
        && !Modifier.isPrivate(type.getModifiers())
        && type.getEnclosingMethod() == null
        && !type.isAnonymousClass();
  }

  private static Pass instantiate(Class<?> type) {
    try {
      Constructor<? extends Pass> constructor =
          type.asSubclass(Pass.class).getDeclaredConstructor();
      constructor.setAccessible(true);
      return describable(constructor.newInstance());
    } catch (NoSuchMethodException missing) {
      throw PlugInRule.PASS_NOT_MADE.fault(
          type.getName(), "it needs a constructor without parameters");
    } catch (InvocationTargetException | ExceptionInInitializerError thrown) {
      throw PlugInRule.PASS_NOT_MADE.fault(type.getName(), String.valueOf(thrown.getCause()));
    } catch (ReflectiveOperationException | LinkageError | RuntimeException failure) {
      throw PlugInRule.PASS_NOT_MADE.fault(type.getName(), failure);
    }
  }

  /** Asks what the planner will, so that a wrong answer is blamed on the pass and not on us. */
  private static Pass describable(Pass pass) {
    Objects.requireNonNull(pass.name(), "name() returns null");
    Objects.requireNonNull(pass.help(), "help() returns null");
    Objects.requireNonNull(pass.options(), "options() returns null");
    Objects.requireNonNull(pass.annotations(), "annotations() returns null");
    Objects.requireNonNull(pass.needs(), "needs() returns null");
    Objects.requireNonNull(pass.gives(), "gives() returns null");
    Objects.requireNonNull(pass.breaks(), "breaks() returns null");
    return pass;
  }
}
