package jzfirrtl.diagnostic;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Random;
import jzfirrtl.diagnostic.internal.Source;
import org.junit.jupiter.api.Test;

class SourceTest {
  @Test
  void everyOffsetOfALongTextHasItsLineAndColumn() {
    Random random = new Random(1);
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < 4096; i++) {
      text.append("\n\n\u000b\tabc".charAt(random.nextInt(7)));
    }
    Source source = Source.of("text", text.toString());
    int line = 1;
    int column = 1;
    for (int offset = 0; offset < text.length(); offset++) {
      assertEquals("text:" + line + ":" + column, source.at(offset).toString());
      line += text.charAt(offset) == '\n' ? 1 : 0;
      column = text.charAt(offset) == '\n' ? 1 : column + 1;
    }
    assertEquals(line, source.at(text.length()).line());
  }
}
