package jzfirrtl.compiler.internal;

import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import jzfirrtl.diagnostic.internal.Source;
import jzfirrtl.diagnostic.internal.SourceFiles;
import jzfirrtl.ir.Circuit;

/** Where an input comes from. */
public sealed interface Origin {
  /** What is read as text. Reading throws a {@link DiagnosticException} that names the cause. */
  sealed interface Textual extends Origin {
    /** Returns the text, in the one form that the parsers know. */
    Source read(SourceFiles files);
  }

  /** A file. */
  record File(Path path) implements Textual {
    @Override
    public Source read(SourceFiles files) {
      return files.read(path, path.toString());
    }
  }

  /** A text in memory. */
  record Text(String name, String text) implements Textual {
    @Override
    public Source read(SourceFiles files) {
      return SourceFiles.decode(name, text.getBytes(StandardCharsets.UTF_8));
    }
  }

  /** Standard input. */
  record Piped(InputStream stream) implements Textual {
    @Override
    public Source read(SourceFiles files) {
      return SourceFiles.read(stream, "<stdin>");
    }
  }

  /** A circuit that needs no parsing. */
  record Built(Circuit circuit) implements Origin {}
}
