package org.ipla.experiments.internal.claim;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.ipla.experiments.internal.input.NumberText;
import org.ipla.prox.internal.formula.Elementary;
import org.ipla.prox.internal.formula.Vocabulary;
import org.jspecify.annotations.Nullable;

/** The names that a claim may use, each with its number of arguments. */
final class Names implements Vocabulary {
    static final String W2 = "W2";
    static final String KL = "KL";
    static final String MOMENT = "moment";
    static final List<String> FIGURES = List.of(W2, KL, MOMENT);

    private final Map<String, Integer> arities = new LinkedHashMap<>();

    /** The free name is that of {@code --best}, if there is one. */
    Names(@Nullable String free) {
        for (Symbol symbol : Symbol.values()) {
            arities.put(symbol.spelling(), 0);
        }
        FIGURES.forEach(name -> arities.put(name, name.equals(MOMENT) ? 2 : 1));
        List.of("pi", "e", "inf").forEach(name -> arities.put(name, 0));
        List.of((Elementary.names() + ", ln, floor, ceil").split(", ")).forEach(name -> arities.put(name, 1));
        List.of("max", "min").forEach(name -> arities.put(name, 2));
        if (free != null && (!free.matches("[A-Za-z_]\\w*") || arities.put(free, 0) != null)) {
            throw new IllegalArgumentException(
                    "--best needs a name that has no other meaning, such as c, and not " + NumberText.quote(free));
        }
    }

    @Override
    public OptionalInt arity(String name) {
        Integer arity = arities.get(name);
        return arity == null ? OptionalInt.empty() : OptionalInt.of(arity);
    }

    @Override
    public String unknown(String name) {
        return "unknown name '" + name + "'; the nearest known one is '"
                + Vocabulary.nearest(name, arities.keySet()).orElseThrow()
                + "'. For a constant to be found, add --best "
                + name;
    }
}
