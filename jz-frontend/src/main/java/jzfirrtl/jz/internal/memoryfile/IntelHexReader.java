package jzfirrtl.jz.internal.memoryfile;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** Reads Intel HEX, whose addresses count bytes or, as Quartus writes it, words. */
final class IntelHexReader {
  private static final int DATA = 0;
  private static final int END_OF_FILE = 1;
  private static final int SEGMENT_BASE = 2;
  private static final int LINEAR_BASE = 4;

  /** The data length of each record type but {@link #DATA}. */
  private static final List<Integer> LENGTHS = List.of(0, 0, 2, 4, 2, 4);

  /** The bytes of a record before its data: the length, two of address, and the type. */
  private static final int HEADER = 4;

  private static final class Data {
    final int start;
    final byte[] bytes;
    private final long base;
    private final int offset;
    private final boolean wraps;

    Data(int start, byte[] bytes, long base, int offset, boolean wraps) {
      this.start = start;
      this.bytes = bytes;
      this.base = base;
      this.offset = offset;
      this.wraps = wraps;
    }

    long address(int index) {
      return base + (wraps ? (offset + index) & 0xFFFF : offset + index);
    }
  }

  /** The bytes of the record that is being read, up to its checksum. */
  private final byte[] line = new byte[HEADER + 0xFF + 1];

  private final Text text;
  private final Geometry geometry;
  private final List<Data> records = new ArrayList<>();

  IntelHexReader(Text text, Geometry geometry) {
    this.text = text;
    this.geometry = geometry;
  }

  Contents read() {
    parse();
    return countsWords() ? words() : bytes();
  }

  private void parse() {
    long base = 0;
    boolean wraps = false;
    int next = text.skipSpace(0);
    while (text.at(next) != Text.END) {
      int start = next;
      next = text.skipSpace(checkRecord(start));
      int length = line[0] & 0xFF;
      int type = line[3];
      if (type == END_OF_FILE) {
        if (text.at(next) != Text.END) {
          throw Fault.invalid(next, "data after the end: only white space may follow record 01");
        }
        return;
      }
      if (type == DATA && length > 0) {
        byte[] bytes = Arrays.copyOfRange(line, HEADER, HEADER + length);
        records.add(new Data(start, bytes, base, pairAt(1), wraps));
      } else if (type == SEGMENT_BASE || type == LINEAR_BASE) {
        wraps = type == SEGMENT_BASE;
        base = (long) pairAt(HEADER) << (wraps ? 4 : 16);
      }
    }
    throw Fault.invalid(text.lastLine(), "missing end: the last record must be :00000001FF");
  }

  /** Checks one line, and returns its end. */
  private int checkRecord(int start) {
    if (text.at(start) != ':') {
      throw text.expected(start, "a record's ':'");
    }
    int end = start + 1;
    while (Numeral.digit(text.at(end)) < 16) {
      end++;
    }
    if (Numeral.isUnknownBit(text.at(end))) {
      throw new Fault(
          MemoryFileRule.MEM_INIT_FILE_CONTAINS_X, start, "a record has x or z for a digit");
    }
    int lineEnd = text.lineEnd(end);
    if (text.skipSpace(end) < lineEnd) {
      throw Fault.invalid(start, text.invalidCharacter(end) + " in a record");
    }
    int digits = end - start - 1;
    int wanted = 2 * (HEADER + (digits < 2 ? 0 : byteOf(start, 0)) + 1);
    if (digits != wanted) {
      throw Fault.invalid(start, "wrong length: a record has " + digits + " digits, not " + wanted);
    }
    decode(start, digits / 2);
    checkType(start);
    return lineEnd;
  }

  /** Fills {@link #line}, and checks the sum. */
  private void decode(int start, int count) {
    int sum = 0;
    for (int i = 0; i < count - 1; i++) {
      line[i] = (byte) byteOf(start, i);
      sum += line[i];
    }
    int given = byteOf(start, count - 1);
    if (given != (-sum & 0xFF)) {
      throw Fault.invalid(
          start, "bad checksum: it is " + hex(given) + ", but should be " + hex(-sum & 0xFF));
    }
  }

  private void checkType(int start) {
    int type = line[3] & 0xFF;
    if (type >= LENGTHS.size()) {
      throw Fault.invalid(start, "there is no record type " + hex(type));
    }
    if (type != DATA && line[0] != LENGTHS.get(type)) {
      throw Fault.invalid(
          start, "a record of type " + hex(type) + " must have " + LENGTHS.get(type) + " bytes");
    }
  }

  private static String hex(int value) {
    return String.format(Locale.ROOT, "%02X", value);
  }

  private int byteOf(int start, int index) {
    int offset = start + 1 + 2 * index;
    return Numeral.digit(text.at(offset)) * 16 + Numeral.digit(text.at(offset + 1));
  }

  private int pairAt(int index) {
    return (line[index] & 0xFF) * 256 + (line[index + 1] & 0xFF);
  }

  private boolean countsWords() {
    int wordBytes = geometry.bytesPerWord();
    boolean aligned = true;
    long[] addresses = new long[records.size()];
    for (int i = 0; i < addresses.length; i++) {
      if (wordBytes == 1 || records.get(i).bytes.length != wordBytes) {
        return false;
      }
      addresses[i] = records.get(i).address(0);
      aligned &= addresses[i] % wordBytes == 0;
    }
    if (!aligned) {
      return true;
    }
    Arrays.sort(addresses);
    long covered = 0;
    for (long address : addresses) {
      if (address > covered && addresses[addresses.length - 1] < geometry.depth()) {
        throw Fault.invalid(
            records.get(0).start,
            "ambiguous addressing: its addresses may count bytes, as Intel's do, or words,"
                + " as Quartus's do; fill the gaps between the records");
      }
      covered = address + wordBytes;
    }
    return false;
  }

  private Contents words() {
    Words words = new Words(geometry);
    for (Data data : records) {
      BigInteger value = new BigInteger(1, data.bytes);
      if (value.bitLength() > geometry.width()) {
        int first = data.start + 1 + 2 * HEADER;
        String digits = text.slice(first, first + 2 * data.bytes.length);
        throw Fault.tooWide(data.start, "'" + digits + "'", geometry.width());
      }
      words.put(data.address(0), value, data.start);
    }
    return words.contents();
  }

  private Contents bytes() {
    ByteStream stream = new ByteStream(geometry);
    for (Data data : records) {
      int last = data.bytes.length - 1;
      if (data.address(last) == data.address(0) + last) {
        stream.put(data.address(0), data.bytes, data.start, 0);
      } else {
        for (int i = 0; i <= last; i++) {
          stream.put(data.address(i), data.bytes[i] & 0xFF, data.start);
        }
      }
    }
    return stream.contents();
  }
}
