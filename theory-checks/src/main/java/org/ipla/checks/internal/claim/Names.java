package org.ipla.checks.internal.claim;

import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import org.ipla.checks.internal.claim.ClaimExpression.Instruction;
import org.ipla.prox.internal.formula.Elementary;
import org.ipla.prox.internal.formula.Lexer;
import org.ipla.prox.internal.formula.Vocabulary;
import org.ipla.sampler.Scheme;
import org.jspecify.annotations.Nullable;

/** The names that a claim may use, each with its number of arguments and what it computes. */
final class Names implements Vocabulary {
    static final String AVERAGE = "avg";

    private final Map<String, Integer> arities = new LinkedHashMap<>();
    private final Map<String, Instruction> instructions = new HashMap<>();
    private final Map<String, Symbol> symbols = new LinkedHashMap<>();
    private final Set<String> ambiguous = new HashSet<>();
    private final Scheme scheme;

    Names(Query query) {
        scheme = query.scheme;
        for (Symbol symbol : Symbol.values()) {
            symbols.put(symbol.name(), symbol);
            define(symbol.name(), 0, (stack, scope) -> scope.setting().enclosure(symbol));
        }
        for (Quantity quantity : Quantity.values()) {
            arities.put(quantity.name(), quantity.hasOrder() ? 2 : 1);
        }
        define("pi", 0, Instruction.constant(Enclosure.around(Math.PI, Math.ulp(Math.PI))));
        define("e", 0, Instruction.constant(Enclosure.around(Math.E, Math.ulp(Math.E))));
        define("inf", 0, Instruction.constant(Enclosure.exactly(Double.POSITIVE_INFINITY)));
        for (String name : (Elementary.names() + ", ln").split(", ", -1)) {
            Elementary function = Elementary.named(name).orElseThrow();
            define(name, 1, (stack, scope) -> stack.pop().apply(function));
        }
        define("floor", 1, (stack, scope) -> stack.pop().floor());
        define("ceil", 1, (stack, scope) -> stack.pop().negated().floor().negated());
        define("max", 2, Instruction.binary(Enclosure::max));
        define("min", 2, Instruction.binary(Enclosure::min));
        arities.put(AVERAGE, 2);
        query.variables.forEach(name -> declare("--forall", name, variable(name)));
        if (query.free != null) {
            declare("--best", query.free, (stack, scope) -> Enclosure.exactly(scope.free()));
        }
        scheme.constants().forEach((name, value) -> {
            if (arities.containsKey(name)) {
                ambiguous.add(name);
            }
            define(name, 0, scheme.isSet(name) ? Instruction.constant(Enclosure.exactly(value)) : variable(name));
        });
    }

    private void define(String name, int arity, Instruction instruction) {
        arities.put(name, arity);
        instructions.put(name, instruction);
    }

    /** The claim's own names may take over those of the rarer constants. */
    private void declare(String option, String name, Instruction instruction) {
        Symbol taken = symbols.remove(name);
        if (taken == null
                ? arities.containsKey(name) || !Lexer.NAME.matcher(name).matches()
                : taken.compareTo(Symbol.M) < 0) {
            throw new IllegalArgumentException(
                    option + " needs a name that has no other meaning, such as c, and not '" + name + "'");
        }
        define(name, 0, instruction);
    }

    private static Instruction variable(String name) {
        return (stack, scope) -> Enclosure.exactly(scope.setting().variable(name));
    }

    /** Returns those that the claim has not taken over. */
    Collection<Symbol> symbols() {
        return symbols.values();
    }

    /** Returns null for a figure or a mean of laws, which depend on how they are called. */
    @Nullable
    Instruction instruction(String name) {
        return instructions.get(name);
    }

    @Override
    public boolean takesOneMore(String name) {
        return name.equals(Quantity.W2.name());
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
