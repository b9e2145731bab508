package jzfirrtl.jz.internal.memoryfile;

import java.math.BigInteger;
import java.util.List;

/**
 * What a file gave.
 *
 * @param words the words from address 0 to the last that was given
 * @param wordsGiven how many words were given in full
 */
record Contents(List<BigInteger> words, long wordsGiven) {}
