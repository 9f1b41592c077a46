package org.ipla.checks.internal.claim;

import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import org.ipla.prox.internal.formula.Elementary;
import org.ipla.prox.internal.formula.Lexer;
import org.ipla.prox.internal.formula.Vocabulary;
import org.ipla.sampler.Scheme;
import org.jspecify.annotations.Nullable;

/** The names that a claim may use, each with its number of arguments. */
final class Names implements Vocabulary {
    static final String AVERAGE = "avg";

    private final Map<String, Integer> arities = new LinkedHashMap<>();

    private final Set<String> ambiguous = new HashSet<>();
    private final Set<String> own = new HashSet<>();
    private final @Nullable String free;
    private final Scheme scheme;

    /** The free name is that of {@code --best}, if there is one. It and a variable may take over the name of a rarer constant. */
    Names(@Nullable String free, List<String> variables, Scheme scheme) {
        this.scheme = scheme;
        this.free = free;
        for (Symbol symbol : Symbol.values()) {
            arities.put(symbol.spelling(), 0);
        }
        Arrays.stream(Quantity.values()).forEach(one -> arities.put(one.spelling(), one.hasOrder() ? 2 : 1));
        List.of("pi", "e", "inf").forEach(name -> arities.put(name, 0));
        List.of((Elementary.names() + ", ln, floor, ceil").split(", ")).forEach(name -> arities.put(name, 1));
        List.of("max", "min", AVERAGE).forEach(name -> arities.put(name, 2));
        variables.forEach(name -> declare("--forall", name));
        if (free != null) {
            declare("--best", free);
        }
        for (String constant : scheme.constants().keySet()) {
            if (arities.putIfAbsent(constant, 0) != null) {
                ambiguous.add(constant);
            }
        }
    }

    private void declare(String option, String name) {
        boolean isRare = Symbol.named(name)
                .filter(symbol -> symbol.compareTo(Symbol.L) > 0)
                .isPresent();
        if (!Lexer.NAME.matcher(name).matches() || (arities.put(name, 0) != null && !isRare) || !own.add(name)) {
            throw new IllegalArgumentException(
                    option + " needs a name that has no other meaning, such as c, and not '" + name + "'");
        }
    }

    boolean isFree(String name) {
        return name.equals(free);
    }

    /** Returns the value that a constant of the scheme has been set to. */
    Optional<Double> setting(String name) {
        return Optional.ofNullable(scheme.constants().get(name)).filter(value -> scheme.isSet(name));
    }

    /** Returns the symbol that a name stands for, unless the claim has taken it over. */
    Optional<Symbol> symbol(String name) {
        return Symbol.named(name).filter(symbol -> !own.contains(name));
    }

    @Override
    public boolean takesOneMore(String name) {
        return name.equals(Quantity.W2.spelling());
    }

    @Override
    public OptionalInt arity(String name) {
        if (ambiguous.contains(name)) {
            throw new IllegalArgumentException(name + " is a constant of " + scheme
                    + ", and has another meaning in the claim; rename one of them");
        }
        Integer arity = arities.get(name);
        return arity == null ? OptionalInt.empty() : OptionalInt.of(arity);
    }

    @Override
    public String unknown(String name) {
        return "unknown name '" + name + "'; the nearest known one is '"
                + Vocabulary.nearest(name, arities.keySet()).orElseThrow()
                + "'. For a constant to be found, add --best " + name + ", and for a variable, --forall " + name;
    }
}
