package jzfirrtl.jz.internal;

import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import jzfirrtl.diagnostic.Diagnostic;
import jzfirrtl.diagnostic.Diagnostics;
import jzfirrtl.diagnostic.Location;
import jzfirrtl.diagnostic.internal.Source;
import jzfirrtl.diagnostic.internal.SourceFiles;
import jzfirrtl.jz.internal.elaborate.Design;
import jzfirrtl.jz.internal.memoryfile.MemoryFiles;
import jzfirrtl.jz.internal.rule.Limits;
import jzfirrtl.jz.internal.rule.Refusal;
import jzfirrtl.jz.internal.rule.Reporter;
import jzfirrtl.jz.internal.rule.SyntaxRule;
import jzfirrtl.jz.internal.syntax.FileSyntax;
import jzfirrtl.jz.internal.syntax.Parsing;
import jzfirrtl.jz.internal.syntax.ProjectSyntax;
import org.jspecify.annotations.Nullable;

/** Reads an input and every file that it names. */
final class Sources implements Design.MemoryLoader {
  private record Image(Path file, int width, long depth, Location at) {}

  private final JzOptions options;
  private final SourceFiles files;
  private final Reporter reporter;
  private final Sandbox sandbox;
  private final FileSyntax all = new FileSyntax();
  private final Set<Path> imported = new HashSet<>();
  private final Map<Source, Path> folders = new HashMap<>();
  private final Map<Image, Optional<List<BigInteger>>> images = new HashMap<>();

  Sources(
      Source input, @Nullable Path path, JzOptions options, SourceFiles files, Reporter reporter) {
    this.options = options;
    this.files = files;
    this.reporter = reporter;
    this.sandbox = new Sandbox(path == null ? null : folderOf(path), options, reporter);
    if (path != null) {
      imported.add(Sandbox.real(path));
      folders.put(input, folderOf(path));
    }
  }

  private static Path folderOf(Path file) {
    return Objects.requireNonNullElse(file.getParent(), Path.of(""));
  }

  private Path folderOf(Source source) {
    return folders.getOrDefault(source, Path.of(""));
  }

  /** Returns what the input and its imports define, as if one file held it all. */
  FileSyntax read(Source input) {
    add(input, null, 0);
    return all;
  }

  private void add(Source source, @Nullable Location importedAt, int depth) {
    FileSyntax file = Parsing.parse(source, reporter);
    for (ProjectSyntax project : file.projects()) {
      if (importedAt != null) {
        reporter.report(
            Diagnostic.of(SyntaxRule.IMPORT_FILE_HAS_PROJECT, importedAt)
                .withNote(project.at(), "its project is here"));
      } else if (!all.projects().isEmpty()) {
        reporter.report(SyntaxRule.PROJECT_MULTIPLE_PER_FILE, project.at());
      } else {
        all.projects().add(project);
      }
    }
    all.modules().addAll(file.modules());
    all.globals().addAll(file.globals());
    all.templates().addAll(file.templates());
    for (FileSyntax.Import entry : file.imports()) {
      if (depth == 0 && !entry.isInProject()) {
        reporter.report(SyntaxRule.IMPORT_OUTSIDE_PROJECT, entry.at(), "@import");
      } else {
        reporter.attempt(() -> add(imported(source, entry, depth), entry.at(), depth + 1));
      }
    }
  }

  private Source imported(Source from, FileSyntax.Import entry, int depth) {
    if (depth >= Limits.HIERARCHY) {
      throw reporter.refuse(
          SyntaxRule.LIMIT_EXCEEDED, entry.at(), "the depth of imports", Limits.HIERARCHY);
    }
    Path file = sandbox.resolve(folderOf(from), entry.path(), entry.at());
    if (!Files.isRegularFile(file)) {
      throw reporter.refuse(SyntaxRule.IMPORT_FILE_NOT_FOUND, entry.at(), entry.path());
    }
    if (!imported.add(Sandbox.real(file))) {
      throw reporter.refuse(SyntaxRule.IMPORT_FILE_MULTIPLE_TIMES, entry.at(), entry.path());
    }
    Source source = files.read(file, file.toString());
    folders.put(source, folderOf(file));
    return source;
  }

  @Override
  public List<BigInteger> load(Source from, String path, int width, long depth, Location at) {
    Path file = sandbox.resolve(folderOf(from), path, at);
    return images
        .computeIfAbsent(
            new Image(file, width, depth, at),
            image -> {
              Diagnostics messages = new Diagnostics(false);
              Optional<List<BigInteger>> words =
                  MemoryFiles.read(file, path, width, depth, options.memFormat(), at, messages);
              messages.all().forEach(reporter::report);
              files.record(file);
              return words;
            })
        .orElseThrow(Refusal::new);
  }
}
