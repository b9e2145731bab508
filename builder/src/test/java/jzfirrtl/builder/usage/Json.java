package jzfirrtl.builder.usage;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import jzfirrtl.builder.Shape;

/** A part of one recorded line. */
record Json(Object content) {
  private static final JsonFactory FACTORY = new JsonFactory();

  static Json parse(String line) throws IOException {
    try (JsonParser parser = FACTORY.createParser(line)) {
      parser.nextToken();
      return read(parser);
    }
  }

  private static Json read(JsonParser parser) throws IOException {
    if (parser.currentToken() == JsonToken.START_OBJECT) {
      Map<String, Json> members = new HashMap<>();
      while (parser.nextToken() != JsonToken.END_OBJECT) {
        String name = parser.currentName();
        parser.nextToken();
        members.put(name, read(parser));
      }
      return new Json(members);
    }
    if (parser.currentToken() == JsonToken.START_ARRAY) {
      List<Json> elements = new ArrayList<>();
      while (parser.nextToken() != JsonToken.END_ARRAY) {
        elements.add(read(parser));
      }
      return new Json(elements);
    }
    return new Json(parser.getText());
  }

  boolean has(String name) {
    return ((Map<?, ?>) content).containsKey(name);
  }

  Json get(String name) {
    return (Json) ((Map<?, ?>) content).get(name);
  }

  Json get(int index) {
    return (Json) ((List<?>) content).get(index);
  }

  Stream<Json> elements() {
    return ((List<?>) content).stream().map(Json.class::cast);
  }

  String text() {
    return (String) content;
  }

  BigInteger number() {
    return new BigInteger(text());
  }

  List<BigInteger> numbers() {
    return elements().map(Json::number).toList();
  }

  Integer integer() {
    return text().equals("null") ? null : Integer.valueOf(text());
  }

  Shape shape() {
    return new Shape(get(0).integer(), Boolean.parseBoolean(get(1).text()));
  }
}
