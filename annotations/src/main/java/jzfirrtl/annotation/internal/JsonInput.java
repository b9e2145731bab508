package jzfirrtl.annotation.internal;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import jzfirrtl.diagnostic.Diagnostics;
import jzfirrtl.diagnostic.Location;

/** Reads one JSON list of annotations. A member that is {@code null} counts as absent. */
final class JsonInput {
  private static final int MOST_DIGITS = 100_000;

  private final AnnotationText text;
  private final boolean ignoreClassless;
  private final JsonParser parser;
  private final Diagnostics diagnostics;

  private JsonInput(
      AnnotationText text, boolean ignoreClassless, JsonParser parser, Diagnostics diagnostics) {
    this.ignoreClassless = ignoreClassless;
    this.text = text;
    this.parser = parser;
    this.diagnostics = diagnostics;
  }

  /** Returns the annotations of a text, or none if it is not JSON. */
  static List<RawAnnotation> read(
      AnnotationText text, boolean ignoreClassless, Diagnostics diagnostics) {
    StreamReadConstraints limits =
        StreamReadConstraints.builder()
            .maxStringLength(Integer.MAX_VALUE)
            .maxNumberLength(MOST_DIGITS)
            .build();
    JsonFactory factory =
        JsonFactory.builder()
            .streamReadConstraints(limits)
            .disable(JsonFactory.Feature.CHARSET_DETECTION)
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .build();
    int length = text.end() - text.start();
    try (JsonParser parser = factory.createParser(text.source().bytes(), text.start(), length)) {
      return new JsonInput(text, ignoreClassless, parser, diagnostics).readOrReport();
    } catch (IOException failure) {
      Location start = text.source().at(text.start());
      diagnostics.report(AnnotationRule.ANNOTATION_SYNTAX, start, failure.toString());
      return List.of();
    }
  }

  private List<RawAnnotation> readOrReport() throws IOException {
    try {
      return readList();
    } catch (JsonProcessingException fault) {
      JsonLocation place = fault.getLocation();
      Location location = at(place == null ? parser.currentLocation() : place);
      diagnostics.report(AnnotationRule.ANNOTATION_SYNTAX, location, cause(fault));
    } catch (NumberFormatException fault) {
      diagnostics.report(AnnotationRule.ANNOTATION_SYNTAX, here(), "a number is out of range");
    }
    return List.of();
  }

  private List<RawAnnotation> readList() throws IOException {
    List<RawAnnotation> annotations = new ArrayList<>();
    if (parser.nextToken() != JsonToken.START_ARRAY) {
      diagnostics.report(AnnotationRule.ANNOTATION_SHAPE, here());
      return annotations;
    }
    while (parser.nextToken() != JsonToken.END_ARRAY) {
      Location location = here();
      boolean isObject = parser.currentToken() == JsonToken.START_OBJECT;
      Map<String, Object> members = isObject ? readMembers() : new HashMap<>();
      parser.skipChildren();
      if (ignoreClassless && isObject && !members.containsKey("class")) {
        continue;
      }
      String target = members.get("target") instanceof String given ? given : "";
      members.remove("target", target);
      if (!(members.remove("class") instanceof String name)) {
        diagnostics.report(AnnotationRule.ANNOTATION_SHAPE, location);
      } else {
        Map<String, Object> rest =
            members.isEmpty() ? Map.of() : Collections.unmodifiableMap(members);
        annotations.add(new RawAnnotation(name, target, rest, location));
      }
    }
    if (parser.nextToken() != null) {
      diagnostics.report(AnnotationRule.ANNOTATION_SYNTAX, here(), "more follows the list");
    }
    return annotations;
  }

  private Map<String, Object> readMembers() throws IOException {
    Map<String, Object> members = new LinkedHashMap<>();
    while (parser.nextToken() != JsonToken.END_OBJECT) {
      String name = parser.currentName();
      if (parser.nextToken() != JsonToken.VALUE_NULL) {
        members.put(name, readValue());
      }
    }
    return members;
  }

  private List<Object> readElements() throws IOException {
    List<Object> elements = new ArrayList<>();
    while (parser.nextToken() != JsonToken.END_ARRAY) {
      elements.add(readValue());
    }
    return elements;
  }

  /** A null in a list becomes its text, so that the elements after it keep their places. */
  private Object readValue() throws IOException {
    return switch (parser.currentToken()) {
      case START_OBJECT -> Collections.unmodifiableMap(readMembers());
      case START_ARRAY -> Collections.unmodifiableList(readElements());
      case VALUE_NUMBER_INT -> parser.getBigIntegerValue();
      case VALUE_NUMBER_FLOAT -> parser.getDecimalValue();
      case VALUE_TRUE, VALUE_FALSE -> parser.getBooleanValue();
      default -> parser.getText();
    };
  }

  private Location here() {
    return at(parser.currentTokenLocation());
  }

  private Location at(JsonLocation place) {
    long offset = text.start() + Math.max(0, place.getByteOffset());
    return text.source().at((int) Math.min(offset, text.end()));
  }

  /** Returns Jackson's message without its advice to programmers. */
  private static String cause(JsonProcessingException fault) {
    String message = String.valueOf(fault.getOriginalMessage());
    return message
        .replaceAll("(?s) \\((start marker|for \\w+ starting|not recognized as one).*", "")
        .replaceAll("(?s)(: enable|, from) `.*", "");
  }
}
