package org.ipla.prox.internal;

import java.util.regex.Pattern;

/** Spells a command's words so that a shell passes them on as they are. */
public final class Shell {
    private static final Pattern SAFE = Pattern.compile("[\\w./:+-]+");

    private Shell() {}

    public static String word(String word) {
        return SAFE.matcher(word).matches() ? word : "'" + word.replace("'", "'\\''") + "'";
    }
}
