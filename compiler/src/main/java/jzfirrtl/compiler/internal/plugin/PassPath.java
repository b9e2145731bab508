package jzfirrtl.compiler.internal.plugin;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import jzfirrtl.diagnostic.internal.FileErrors;
import jzfirrtl.pass.Pass;

/**
 * What one {@code --pass-path} holds: sources to compile, or classes.
 *
 * @param classNames the classes that may be passes, in a fixed order
 * @param listed whether a service file names those classes, so that each must be a pass
 */
record PassPath(Path path, List<Path> sources, List<String> classNames, boolean listed) {
  private static final String SERVICES = "META-INF/services/" + Pass.class.getName();
  private static final String JAVA = ".java";
  private static final String CLASS = ".class";

  static PassPath read(Path path) {
    try {
      if (Files.isDirectory(path)) {
        return folder(path);
      }
      Files.newInputStream(path).close(); // Says better than the readers below what is amiss.
      return path.toString().endsWith(JAVA)
          ? new PassPath(path, List.of(path), List.of(), false)
          : jar(path);
    } catch (ZipException notAJar) {
      throw PlugInRule.PASS_PATH.fault(path, "it is not a .java file, a jar or a folder");
    } catch (IOException failure) {
      throw PlugInRule.PASS_PATH.fault(path, FileErrors.reason(failure));
    } catch (UncheckedIOException failure) {
      throw PlugInRule.PASS_PATH.fault(
          path, FileErrors.reason(Objects.requireNonNull(failure.getCause())));
    }
  }

  /** Sources win over classes, which may be left from an older version of them. */
  private static PassPath folder(Path folder) throws IOException {
    List<Path> files;
    try (Stream<Path> walk = Files.walk(folder, FileVisitOption.FOLLOW_LINKS)) {
      files = walk.filter(Files::isRegularFile).sorted().toList();
    }
    List<Path> sources = files.stream().filter(file -> file.toString().endsWith(JAVA)).toList();
    if (!sources.isEmpty()) {
      return new PassPath(folder, sources, List.of(), false);
    }
    if (Files.exists(folder.resolve(SERVICES))) {
      return listed(folder, Files.readString(folder.resolve(SERVICES)));
    }
    return scanned(folder, files.stream().map(file -> folder.relativize(file).toString()));
  }

  private static PassPath jar(Path path) throws IOException {
    try (ZipFile jar = new ZipFile(path.toFile())) {
      ZipEntry services = jar.getEntry(SERVICES);
      if (services == null) {
        return scanned(path, jar.stream().map(ZipEntry::getName));
      }
      byte[] text = jar.getInputStream(services).readAllBytes();
      return listed(path, new String(text, StandardCharsets.UTF_8));
    }
  }

  private static PassPath listed(Path path, String services) {
    Stream<String> names = services.lines().map(line -> line.replaceFirst("#.*", "").strip());
    return new PassPath(path, List.of(), names.filter(name -> !name.isEmpty()).toList(), true);
  }

  private static PassPath scanned(Path path, Stream<String> files) {
    List<String> names =
        files
            .filter(file -> file.endsWith(CLASS) && !file.contains("-")) // As in META-INF.
            .map(file -> file.substring(0, file.length() - CLASS.length()))
            .map(file -> file.replace('/', '.').replace('\\', '.'))
            .sorted()
            .toList();
    return new PassPath(path, List.of(), names, false);
  }
}
