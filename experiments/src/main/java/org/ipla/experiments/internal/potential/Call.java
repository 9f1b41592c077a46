package org.ipla.experiments.internal.potential;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.ipla.experiments.internal.input.NumberInput;
import org.ipla.experiments.internal.input.NumberText;

/**
 * A catalogue entry as typed, such as {@code gaussian(precision=[2,1;1,2], mean=3)}.
 *
 * @param name the part before the parenthesis, in lower case
 * @param arguments the text of each parameter's value
 */
record Call(String name, Map<String, String> arguments) {
    /** Only a comma before {@code name=} ends a value, so lists and file names need no quotes. */
    private static final Pattern BETWEEN_ARGUMENTS = Pattern.compile(",(?=\\s*+\\w++\\s*+=)");

    /** Returns what stands before a parenthesis, or up to a colon, in lower case. */
    static String nameOf(String text) {
        return text.split("\\(|(?<=:)", 2)[0].strip().toLowerCase(Locale.ROOT);
    }

    /** Parses a call that may use only these parameters. */
    static Call parse(String text, String... parameters) {
        String name = nameOf(text);
        int open = text.indexOf('(');
        if (open >= 0 && !text.endsWith(")")) {
            throw new IllegalArgumentException("the potential " + NumberText.quote(text) + " must end with ')'");
        }
        String body = open < 0 ? "" : text.substring(open + 1, text.length() - 1);
        Map<String, String> arguments = new HashMap<>();
        for (String argument : body.isBlank() ? new String[0] : BETWEEN_ARGUMENTS.split(body, -1)) {
            int equals = argument.indexOf('=');
            String key = argument.substring(0, Math.max(0, equals)).strip();
            if (!List.of(parameters).contains(key)) {
                throw new IllegalArgumentException(name + " takes " + String.join("=... and ", parameters)
                        + "=..., not " + NumberText.quote(argument.strip()));
            }
            if (arguments.put(key, argument.substring(equals + 1).strip()) != null) {
                throw new IllegalArgumentException(name + " is given " + key + " twice");
            }
        }
        return new Call(name, arguments);
    }

    double number(String key) {
        String text = arguments.get(key);
        if (text == null) {
            throw new IllegalArgumentException(name + " needs its " + key + ": write " + name + "(" + key + "=...)");
        }
        return NumberText.finite(name + "'s " + key, text);
    }

    double number(String key, double fallback) {
        return arguments.containsKey(key) ? number(key) : fallback;
    }

    NumberInput numbers(String key, String fallback) throws IOException {
        return NumberInput.of("the " + key, arguments.getOrDefault(key, fallback));
    }
}
