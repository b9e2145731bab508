package jzfirrtl.compiler.internal.cli;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Locale;
import jzfirrtl.diagnostic.Diagnostic;
import jzfirrtl.diagnostic.Location;

/** Words messages for editors: one JSON object on each line. */
final class JsonMessages {
  private JsonMessages() {}

  static String of(List<Diagnostic> diagnostics) {
    StringWriter text = new StringWriter();
    try (JsonGenerator json = new JsonFactory().setRootValueSeparator("").createGenerator(text)) {
      for (Diagnostic diagnostic : diagnostics) {
        json.writeStartObject();
        json.writeStringField("severity", diagnostic.severity().name().toLowerCase(Locale.ROOT));
        json.writeStringField("rule", diagnostic.rule());
        writeRemark(diagnostic.message(), diagnostic.location(), json);
        json.writeArrayFieldStart("notes");
        for (Diagnostic.Note note : diagnostic.notes()) {
          json.writeStartObject();
          writeRemark(note.message(), note.location(), json);
          json.writeEndObject();
        }
        json.writeEndArray();
        json.writeEndObject();
        json.writeRaw('\n');
      }
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
    return text.toString();
  }

  private static void writeRemark(String message, Location location, JsonGenerator json)
      throws IOException {
    json.writeStringField("message", message);
    if (!location.file().isEmpty()) {
      json.writeStringField("file", location.file());
      json.writeNumberField("line", location.line());
      json.writeNumberField("column", location.column());
    }
    if (!location.locator().isEmpty()) {
      json.writeStringField("locator", location.locator());
    }
  }
}
