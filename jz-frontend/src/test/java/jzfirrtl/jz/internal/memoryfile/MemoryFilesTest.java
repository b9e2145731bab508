package jzfirrtl.jz.internal.memoryfile;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import jzfirrtl.diagnostic.Diagnostic;
import jzfirrtl.diagnostic.Diagnostics;
import jzfirrtl.diagnostic.Location;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MemoryFilesTest {
  private static final String MIF = "WIDTH=8;DEPTH=6;\nCONTENT BEGIN\n";
  private static final String COE =
      "memory_initialization_radix=16;\nmemory_initialization_vector=\n";
  private static final String EOF = ":00000001FF";

  /** Samples of each text format, all of which give the bytes 1a, 2b and 3c. */
  private static final Map<String, String> SAMPLES =
      new TreeMap<>(
          Map.of(
              "a.hex", "// 表 таблица\n1a\t2_B/* é\n */@2 03c",
              "b.HEX", "\n" + record(0, 1, "2B3C") + record(0, 0, "1a") + EOF,
              "c.Mem", "00011010 // ä\n101011\n@2 0011_1100",
              "d.MIF", "% 表 -- %\nwidth=8; -- 5%\ndepth=3;content begin[0..2]:1a 2b;\n2:3c;end;",
              "e.coe", "; ß\nname = x;\n" + COE + "1A, 2b\n3c,; 4d"));

  @TempDir Path folder;
  private Diagnostics diagnostics = new Diagnostics(false);
  private MemFormat format = MemFormat.AUTO;

  @Test
  void readsEveryEncodingAndLineEndAlike() throws IOException {
    for (Map.Entry<String, String> sample : SAMPLES.entrySet()) {
      for (String lineEnd : List.of("\n", "\r\n", "\r")) {
        String text = sample.getValue().replace("\n", lineEnd);
        assertEquals("1a 2b 3c", words(sample.getKey(), 8, 3, text));
        for (String charset : List.of("UTF-8", "UTF-16LE", "UTF-16BE")) {
          byte[] bytes = ("\uFEFF" + text).getBytes(Charset.forName(charset));
          assertEquals("1a 2b 3c", hex(read(sample.getKey(), 8, 3, bytes).orElseThrow()));
          assertEquals(List.of(), diagnostics.all());
        }
      }
    }
  }

  @Test
  void ignoresTheLocale() throws IOException {
    Locale before = Locale.getDefault();
    Locale.setDefault(Locale.forLanguageTag("tr"));
    try {
      assertEquals("1a 2b 3c", words("d.MIF", 8, 3, SAMPLES.get("d.MIF")));
    } finally {
      Locale.setDefault(before);
    }
  }

  @Test
  void fillsBinaryWordsFromTheTopByte() throws IOException {
    assertEquals("112233 445500", words("a.bin", 24, 2, "\u0011\"3DU"));
    assertEquals("MEM_WARN_PARTIAL_INIT", diagnostics.all().get(0).rule());
    assertEquals("", words("a.bin", 8, 2, ""));
    refuses("a.bin", 12, 2, "\1\2\20\0", "too wide for a word of 12 bits (at byte offset 2)", 0);
    refuses("a.bin", 8, 2, "abc", "TOO_LARGE", 0);
  }

  @Test
  void guessesTheRadixOnlyWhenItIsSafe() throws IOException {
    assertEquals("2 3", words("a.mem", 8, 4, "10 11"));
    assertEquals("10 12", words("a.mem", 8, 4, "10 12"));
    assertEquals("0 1", words("a.mem", 8, 4, "@0 00 01"));
    assertEquals("2 5", words("a.mem", 8, 4, "@0 10 101"));
    assertEquals("2", words("a.mem", 4, 4, "@0 10"));
    assertEquals("12 34", words("a.mem", 16, 4, "@0\n12\n34"));
    refuses("a.mem", 8, 4, "@0 01\n10", "ambiguous radix", 2);
    refuses("a.mem", 4, 4, "0001\n21", "invalid character '2'", 2);
    refuses("a.mem", 16, 4, "@0 12\n34 /**/ 56", "split into pieces", 2);
    format = MemFormat.HEX;
    assertEquals("1 10", words("a.mem", 8, 4, "@0 01 10"));
    format = MemFormat.BINARY;
    assertEquals("1 2", words("a.mem", 8, 4, "@0 01 10"));
    assertEquals("1 10", words("a.hex", 8, 4, "@0 01 10"));
    format = MemFormat.UPDATEMEM;
    assertEquals("a0c 7408 4f21 0 100", words("a.mem", 16, 8, "@0 A C74 84F21 @8 1"));
  }

  @Test
  void refusesFaultyWordLists() throws IOException {
    refuses("a.hex", 8, 4, "100\r3x", "CONTAINS_X", 2);
    refuses("a.hex", 8, 4, "\r\n0x12", "has a 0x prefix", 2);
    refuses("a.mem", 4, 4, "0x10", "CONTAINS_X", 1);
    refuses("a.hex", 8, 4, "1\n100", "too wide", 2);
    refuses("a.hex", 8, 4, "1 2\n@1 2", "overlap", 2);
    refuses("a.hex", 8, 4, "@1\n@2 2", "address without data", 1);
    refuses("a.hex", 8, 4, "1\n/* 2", "never closed", 2);
    refuses("a.hex", 8, 4, "1\0", "byte order mark", 1);
    refuses("a.hex", 8, 4, "_1", "invalid character '_'", 1);
    refuses("a.txt", 8, 4, "1", "must end in", 0);
  }

  @Test
  void readsWideWords() throws IOException {
    BigInteger value = BigInteger.valueOf(3).pow(150);
    String expected = value.toString(16);
    assertEquals(expected, words("a.hex", 238, 1, "000_" + expected));
    assertEquals(expected, words("a.mem", 238, 1, value.toString(2)));
    assertEquals(expected, words("a.coe", 238, 1, COE.replace("16", "10") + value + ";"));
    String header = "WIDTH=238;DEPTH=1;DATA_RADIX=OCT;CONTENT BEGIN 0:";
    assertEquals(expected, words("a.mif", 238, 1, header + value.toString(8) + ";END;"));
    refuses("a.hex", 237, 1, expected, "too wide", 1);
  }

  @Test
  void tellsIntelsAddressesFromQuartuss() throws IOException {
    String first = record(0, 0, "1234");
    assertEquals("1234 5678", words("a.hex", 16, 8, first + record(0, 1, "5678") + EOF));
    assertEquals("1234 5678", words("a.hex", 16, 8, first + record(0, 2, "5678") + EOF));
    assertEquals("1234 0 5678", words("a.hex", 16, 4, first + record(0, 4, "5678") + EOF));
    refuses("a.hex", 16, 8, first + record(0, 4, "5678") + EOF, "ambiguous addressing", 1);
    refuses("a.hex", 16, 8, first + first + EOF, "overlap", 2);
    refuses("a.hex", 8, 8, first + ":0100020001FD\n" + EOF, "should be FC", 2);
    refuses("a.hex", 8, 8, first + "\n\n", "missing end", 1);
    refuses("a.hex", 8, 8, EOF + "\n" + first, "data after the end", 2);
    refuses("a.hex", 8, 8, record(4, 0, "0800") + first + EOF, "TOO_LARGE", 2);
    refuses("a.hex", 8, 8, record(6, 0, "") + EOF, "no record type 06", 1);
  }

  @Test
  void wrapsInsideASegment() throws IOException {
    String text = record(2, 0, "0001") + record(0, 0xFFFF, "0102") + EOF;
    List<BigInteger> words = read("a.hex", 8, 1 << 17, utf8(text)).orElseThrow();
    assertEquals(BigInteger.ONE, words.get(0x1000F));
    assertEquals(BigInteger.TWO, words.get(0x10));
  }

  @Test
  void readsMifEntries() throws IOException {
    assertEquals("1 2 1 7 8", words("a.mif", 8, 6, MIF + "[0..4]:1 2; 3:7 8;END;"));
    assertEquals(
        "80 ff ff 0", words("a.mif", 8, 6, "DATA_RADIX=DEC;" + MIF + "0:-128 -1 255 -0;END;"));
    refuses("a.mif", 8, 6, "DATA_RADIX=DEC;" + MIF + "0:-129;END;", "too wide", 3);
    refuses("a.mif", 8, 6, MIF + "0:-1;END;", "only DATA_RADIX = DEC", 3);
    refuses("a.mif", 8, 9, MIF + "5:1\n2;END;", "TOO_LARGE", 4);
    refuses("a.mif", 8, 6, MIF + "[0..1]:1 2 3;END;", "more values", 3);
    refuses("a.mif", 8, 6, MIF + "0:1;\n\n", "missing end", 3);
    refuses("a.mif", 9, 6, MIF + "END;", "WIDTH differs", 1);
    refuses("a.mif", 8, 5, MIF + "END;", "TOO_LARGE", 1);
    refuses("a.mif", 4, 6, "\n0110", "missing header", 2);
  }

  @Test
  void refusesFaultyCoeFiles() throws IOException {
    refuses("a.coe", 8, 4, COE + "1;\n2;", "data after the end", 4);
    refuses("a.coe", 8, 4, COE + "1,\n2\n", "missing end", 4);
    refuses("a.coe", 8, 4, COE + "1,,2;", "invalid character ','", 3);
    refuses("a.coe", 8, 4, COE.replace("16", "8") + "1;", "2, 10 or 16", 1);
    refuses("a.coe", 8, 4, ";\nmemory_initialization_vector=1;", "missing header", 2);
  }

  @Test
  void hugeNumbersCostNothing() throws IOException {
    refuses("a.hex", 8, 1L << 40, "@FFFFFFFFF 1", "only the first", 1);
    refuses("a.hex", 8, 4, "@1" + "0".repeat(99) + " 1", "TOO_LARGE", 1);
    refuses("a.coe", 8, 4, COE.replace("16", "10") + "9".repeat(2_000_000) + ";", "too wide", 3);
    String all = "WIDTH=8;DEPTH=68719476736;CONTENT BEGIN [0..FFFFFFFFF]:0;END;";
    refuses("a.mif", 8, 1L << 40, all, "TOO_LARGE", 1);
    assertEquals("1", words("a.hex", 8, 1L << 40, "1"));
  }

  @Test
  void reportsAMissingFile() {
    MemoryFiles.read(
        folder.resolve("no.hex"), "no.hex", 8, 1, format, Location.UNKNOWN, diagnostics);
    assertEquals("MEM_INIT_FILE_NOT_FOUND", diagnostics.all().get(0).rule());
  }

  @Test
  void aMutatedFileGivesWordsThatFitOrOneError() throws IOException {
    Random random = new Random(1);
    byte[] alphabet = utf8("0129aFxz_@:;,=-%/*[]. \r\n\0é");
    for (Map.Entry<String, String> sample : SAMPLES.entrySet()) {
      for (int round = 0; round < 600; round++) {
        byte[] bytes = utf8(sample.getValue());
        for (int edits = random.nextInt(3); edits >= 0; edits--) {
          bytes[random.nextInt(bytes.length)] = alphabet[random.nextInt(alphabet.length)];
        }
        byte[] cut = round % 4 == 0 ? Arrays.copyOf(bytes, random.nextInt(bytes.length)) : bytes;
        format = MemFormat.values()[random.nextInt(4)];
        Optional<List<BigInteger>> words = read(sample.getKey(), 8, 4, cut);
        assertEquals(words.isEmpty(), diagnostics.hasErrors());
        if (words.isPresent()) {
          assertTrue(words.get().size() <= 4);
          assertTrue(words.get().stream().allMatch(w -> w.signum() >= 0 && w.bitLength() <= 8));
        } else {
          assertTrue(diagnostics.all().get(0).notes().get(0).location().column() > 0);
        }
      }
    }
  }

  private static String record(int type, int address, String data) {
    String body = String.format("%02X%04X%02X%s", data.length() / 2, address, type, data);
    int sum = 0;
    for (int i = 0; i < body.length(); i += 2) {
      sum += Integer.parseInt(body.substring(i, i + 2), 16);
    }
    return String.format(":%s%02X\n", body, -sum & 0xFF);
  }

  private static byte[] utf8(String text) {
    return text.getBytes(StandardCharsets.UTF_8);
  }

  private static String hex(List<BigInteger> words) {
    return String.join(" ", words.stream().map(word -> word.toString(16)).toList());
  }

  private Optional<List<BigInteger>> read(String name, int width, long depth, byte[] bytes)
      throws IOException {
    diagnostics = new Diagnostics(false);
    Path file = Files.write(folder.resolve(name), bytes);
    return MemoryFiles.read(file, name, width, depth, format, Location.UNKNOWN, diagnostics);
  }

  private String words(String name, int width, long depth, String text) throws IOException {
    Optional<List<BigInteger>> words = read(name, width, depth, utf8(text));
    assertTrue(words.isPresent(), () -> diagnostics.all().toString());
    return hex(words.get());
  }

  /** Expects an error that names the cause, with a note at the line unless that is 0. */
  private void refuses(String name, int width, long depth, String text, String cause, int line)
      throws IOException {
    assertEquals(Optional.empty(), read(name, width, depth, utf8(text)));
    Diagnostic error = diagnostics.all().get(0);
    assertTrue(error.toString().contains(cause), error::toString);
    assertEquals(line, error.notes().isEmpty() ? 0 : error.notes().get(0).location().line());
  }
}
