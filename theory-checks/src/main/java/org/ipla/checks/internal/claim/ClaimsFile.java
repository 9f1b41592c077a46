package org.ipla.checks.internal.claim;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ipla.prox.internal.formula.Lexer;
import org.ipla.prox.internal.formula.Parser;
import org.ipla.sampler.Scheme;
import org.jspecify.annotations.Nullable;

/** Reads a {@code .claims} file: each {@code claim} line starts an entry, and the lines below it are its options. */
public final class ClaimsFile {
    private static final Pattern ENTRY = Pattern.compile("([\\w.+-]+(?:/[\\w.+-]+)?)\\s*:(.+)");
    private static final Pattern DEFINITION = Pattern.compile("(" + Lexer.NAME + ")\\s*=(.+)");
    // Not the e of 1e5.
    private static final Pattern WORD = Pattern.compile("(?<![\\w.])" + Lexer.NAME);

    private final Map<String, BiConsumer<Query, String>> options = new LinkedHashMap<>();
    private final Map<String, String> definitions = new HashMap<>();
    private final Map<Integer, Query> byLine = new LinkedHashMap<>();
    private @Nullable Query current;

    private ClaimsFile(Path file, Map<String, BiConsumer<Query, String>> more) {
        // The path of a scheme file starts from the folder of the claims.
        options.put("sampler", (query, name) -> query.scheme = Scheme.find(name, file::resolveSibling));
        options.put("set", (query, text) -> {
            Matcher setting = matched(DEFINITION, text, "set NAME = NUMBER");
            query.scheme = query.scheme.with(setting.group(1), Double.parseDouble(setting.group(2)));
        });
        options.put("assume", (query, text) -> query.assumptions.add(expanded(text)));
        options.put("forall", (query, name) -> query.variables.add(name));
        options.put("best", (query, name) -> query.free = name);
        options.put("source", (query, text) -> query.source = text);
        options.putAll(more);
    }

    /** Every claim is parsed now, so that a fault names its line before any search. */
    public static List<Query> parse(String name, String text, Map<String, BiConsumer<Query, String>> more) {
        ClaimsFile file = new ClaimsFile(Path.of(name), more);
        List<String> lines = text.replaceFirst("^\uFEFF", "")
                .lines()
                .map(line -> line.replaceFirst("#.*", "").strip())
                .toList();
        for (int i = 0; i < lines.size(); i++) {
            int number = i + 1;
            String line = lines.get(i);
            at(name, number, () -> file.take(number, line));
        }
        if (file.byLine.isEmpty()) {
            throw new IllegalArgumentException(
                    name + " has no claim; write a line such as 'claim bias: KL(inf) <= tau*L*d'");
        }
        file.byLine.forEach((number, query) -> at(name, number, query::checked));
        return List.copyOf(file.byLine.values());
    }

    private static void at(String name, int line, Runnable action) {
        try {
            action.run();
        } catch (IllegalArgumentException bad) {
            throw new IllegalArgumentException(name + ", line " + line + ": " + bad.getMessage(), bad);
        }
    }

    private void take(int number, String line) {
        String key = line.split("\\s", 2)[0];
        String value = line.substring(key.length()).strip();
        BiConsumer<Query, String> option = options.get(key);
        if (key.equals("claim")) {
            Matcher entry = matched(ENTRY, value, "claim NAME: LEFT <= RIGHT");
            if (byLine.values().stream().anyMatch(earlier -> earlier.id.equals(entry.group(1)))) {
                throw new IllegalArgumentException("two claims are named " + entry.group(1));
            }
            current = new Query(expanded(entry.group(2)));
            current.id = entry.group(1);
            byLine.put(number, current);
        } else if (key.equals("let")) {
            Matcher definition = matched(DEFINITION, value, "let NAME = FORMULA");
            definitions.put(
                    definition.group(1), "(" + expanded(definition.group(2).strip()) + ")");
        } else if (option != null && current != null) {
            option.accept(current, value);
        } else if (!line.isEmpty()) {
            throw new IllegalArgumentException("a line starts with claim or let, or below a claim with one of "
                    + String.join(", ", options.keySet()));
        }
    }

    private static Matcher matched(Pattern pattern, String text, String form) {
        Matcher matcher = pattern.matcher(text);
        if (!matcher.matches()) {
            throw new IllegalArgumentException("expected '" + form + "'");
        }
        return matcher;
    }

    private String expanded(String text) {
        return WORD.matcher(text).replaceAll(word -> {
            String meaning = definitions.getOrDefault(word.group(), word.group());
            if (meaning.length() > Parser.MAX_LENGTH) {
                throw new IllegalArgumentException(word.group() + " is too long once its definitions are written out");
            }
            return Matcher.quoteReplacement(meaning);
        });
    }
}
