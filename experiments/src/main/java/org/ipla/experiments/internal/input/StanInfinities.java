package org.ipla.experiments.internal.input;

import java.io.IOException;
import java.io.Reader;
import org.apache.commons.io.input.UnsynchronizedBufferedReader;

/** Spells out the bare {@code Inf} of Stan's JSON, which Jackson knows only as {@code Infinity}. */
final class StanInfinities extends UnsynchronizedBufferedReader {
    private static final String ENDING = "inity";

    private int added = ENDING.length();
    private int previous;
    private boolean inText;

    StanInfinities(Reader in) {
        super(in);
    }

    @Override
    public int read(char[] to, int offset, int length) throws IOException {
        for (int count = 0; count < length; count++) {
            int c = added < ENDING.length() ? ENDING.charAt(added++) : read();
            if (c < 0) {
                return count == 0 ? -1 : count;
            }
            if (!inText && previous == 'n' && c == 'f' && !Character.isLetter(peek())) {
                added = 0;
            }
            boolean isEscaped = previous == '\\';
            inText ^= c == '"' && !isEscaped;
            previous = isEscaped ? 0 : c;
            to[offset + count] = (char) c;
        }
        return length;
    }
}
