package jzfirrtl.firrtl.internal.parse;

import java.util.ArrayList;
import java.util.List;
import jzfirrtl.diagnostic.internal.LineFeeds;
import jzfirrtl.diagnostic.internal.Source;
import jzfirrtl.ir.internal.Workers;

/** Finds a circuit's declarations by their indentation alone, so they can be parsed in parallel. */
final class Outline {
  /** One declaration: its bytes, the indentation that it should have, and its first two words. */
  record Entry(int start, int end, int indent, String keyword, String name) {
    boolean isModuleOrClass() {
      return keyword.endsWith("module") || keyword.endsWith("class");
    }
  }

  private static final int CHUNK_BYTES = 1 << 20;

  private final Source source;
  private final Text text;
  private final int indent;

  private Outline(Source source, Text text, int indent) {
    this.source = source;
    this.text = text;
    this.indent = indent;
  }

  /** Returns the declarations after an offset. */
  static List<Entry> of(Source source, int offset, Workers workers) {
    Text text = new Text(source.bytes(), source.bytes().length);
    int first = text.nextToken(offset);
    if (first == text.limit) {
      return List.of();
    }
    return new Outline(source, text, text.column(first)).entries(first, workers);
  }

  private List<Entry> entries(int first, Workers workers) {
    List<Integer> chunks = new ArrayList<>();
    for (long start = first; start < text.limit; start += CHUNK_BYTES) {
      chunks.add((int) start);
    }
    List<Entry> entries = new ArrayList<>();
    int start = first;
    for (List<Integer> starts : workers.map(chunks, chunk -> 0, this::startsIn)) {
      for (int next : starts) {
        entries.add(entry(start, next - text.column(next)));
        start = next;
      }
    }
    entries.add(entry(start, text.limit));
    return entries;
  }

  /** Returns the first word of each declaration whose line starts in a chunk. */
  private List<Integer> startsIn(int chunk) {
    List<Integer> starts = new ArrayList<>();
    int end = (int) Math.min((long) chunk + CHUNK_BYTES, text.limit);
    LineFeeds feeds = new LineFeeds(text.bytes, chunk, end);
    for (int i = feeds.next(); i >= 0; i = feeds.next()) {
      int first = i + 1;
      while (first <= i + indent && text.at(first) == ' ') {
        first++;
      }
      if (Text.isWordStart(text.at(first))) {
        starts.add(first);
      }
    }
    return starts;
  }

  private Entry entry(int start, int end) {
    int keyword = text.hasWord(start, "public") ? text.afterBlanks(text.afterWord(start)) : start;
    int name = text.afterBlanks(text.afterWord(keyword));
    if (text.at(name) == '`') {
      name++;
    }
    return new Entry(start, end, indent, wordAt(keyword), wordAt(name));
  }

  private String wordAt(int offset) {
    return source.text(offset, text.afterWord(offset));
  }
}
