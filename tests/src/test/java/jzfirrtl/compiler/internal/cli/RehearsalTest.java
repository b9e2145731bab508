package jzfirrtl.compiler.internal.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The launcher ignores a rehearsal's faults, so they must show here. */
class RehearsalTest {
  @Test
  void everyDesignCompiles(@TempDir Path folder) throws IOException {
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int status =
        Rehearsal.run(folder, new Terminal(InputStream.nullInputStream(), err, err, false));
    assertEquals(0, status, err.toString(StandardCharsets.UTF_8));
  }
}
