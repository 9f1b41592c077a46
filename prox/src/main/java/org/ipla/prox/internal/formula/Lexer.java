package org.ipla.prox.internal.formula;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A position in the text of a formula or a model, from which tokens are taken. In a model, {@code #} starts a comment,
 * and the end of a line is a space only inside a bracket or where the caller says so.
 */
public final class Lexer {
    public static final Pattern NAME = Pattern.compile("[A-Za-z_][A-Za-z0-9_]*");

    private final String text;
    private final boolean hasLines;
    private int position;
    private int tokenEnd;
    private int brackets;

    public Lexer(String text, boolean hasLines) {
        // Text pasted from a paper has the typographic minus and product signs.
        this.text = text.replace('−', '-').replace('×', '*').replace('·', '*');
        this.hasLines = hasLines;
    }

    /** Starts on a file's text, with any line endings. {@code what} names it if it is too long. */
    public static Lexer ofLines(String text, String what, int maxLength) {
        if (text.length() > maxLength) {
            throw new Span(text, maxLength, maxLength, true)
                    .error("the " + what + " has " + text.length() + " characters, and the limit is " + maxLength);
        }
        return new Lexer(text.replace("\r\n", "\n").replace('\r', '\n').replace("\uFEFF", ""), true);
    }

    public boolean take(String symbol) {
        return text.startsWith(symbol, skipSpace()) && advanceTo(position + symbol.length());
    }

    public boolean take(Pattern token) {
        Matcher matcher = token.matcher(text).region(skipSpace(), text.length());
        return matcher.lookingAt() && advanceTo(matcher.end());
    }

    public void expect(String symbol) {
        if (!take(symbol)) {
            throw error("expected '" + symbol + "'");
        }
    }

    /** Takes an opening bracket, if it comes next. */
    public boolean open(String bracket) {
        boolean found = take(bracket);
        brackets += found ? 1 : 0;
        return found;
    }

    public void close(String bracket) {
        expect(bracket);
        brackets--;
    }

    public boolean atEnd() {
        return skipSpace() == text.length();
    }

    public boolean atEndOfLine() {
        return atEnd() || text.charAt(position) == '\n';
    }

    /** Moves to the next token, even on a later line, and returns its index. */
    public int skipLines() {
        return skip(true);
    }

    /** Returns the text from this index to the end of the latest token. */
    public Span since(int start) {
        return new Span(text, start, Math.max(start, tokenEnd), hasLines);
    }

    /** Returns an error at the next token. */
    public IllegalArgumentException error(String problem) {
        return since(skipSpace()).error(problem);
    }

    private int skipSpace() {
        return skip(!hasLines || brackets > 0);
    }

    private int skip(boolean acrossLines) {
        boolean inComment = false;
        for (; position < text.length(); position++) {
            char next = text.charAt(position);
            inComment = next != '\n' && (inComment || (hasLines && next == '#'));
            if (next == '\n'
                    ? !acrossLines
                    : !(inComment || Character.isWhitespace(next) || Character.isSpaceChar(next))) {
                break;
            }
        }
        return position;
    }

    private boolean advanceTo(int end) {
        position = end;
        tokenEnd = end;
        return true;
    }
}
