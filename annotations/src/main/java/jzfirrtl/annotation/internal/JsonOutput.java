package jzfirrtl.annotation.internal;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;

/** Writes JSON. It stands apart so that a circuit without annotations does not load Jackson. */
final class JsonOutput {
  private JsonOutput() {}

  /** Returns a list with one object on each line. */
  static String list(List<Map<String, Object>> objects) {
    JsonFactory factory = new JsonFactory();
    StringJoiner lines = new StringJoiner(",\n  ", "[\n  ", "\n]");
    for (Map<String, Object> object : objects) {
      StringWriter text = new StringWriter();
      try (JsonGenerator json = factory.createGenerator(text)) {
        writeObject(object, json);
      } catch (IOException impossible) {
        throw new UncheckedIOException(impossible);
      }
      lines.add(text.toString());
    }
    return lines.toString();
  }

  /** The order of {@link Map#of} differs from run to run, so members are sorted. */
  static Map<String, Object> inFixedOrder(Map<?, ?> members) {
    Map<String, Object> sorted = new TreeMap<>();
    members.forEach((name, value) -> sorted.put(String.valueOf(name), value));
    return sorted;
  }

  private static void writeObject(Map<String, Object> members, JsonGenerator json)
      throws IOException {
    json.writeStartObject();
    for (Map.Entry<String, Object> member : members.entrySet()) {
      json.writeFieldName(member.getKey());
      write(member.getValue(), json);
    }
    json.writeEndObject();
  }

  private static void write(Object value, JsonGenerator json) throws IOException {
    if (value instanceof Map<?, ?> members) {
      writeObject(inFixedOrder(members), json);
    } else if (value instanceof List<?> elements) {
      json.writeStartArray();
      for (Object element : elements) {
        write(element, json);
      }
      json.writeEndArray();
    } else if (value instanceof BigInteger number) {
      json.writeNumber(number);
    } else if (value instanceof BigDecimal number) {
      json.writeNumber(number);
    } else if (value instanceof Boolean truth) {
      json.writeBoolean(truth);
    } else {
      json.writeString(value.toString());
    }
  }
}
