package org.ipla.checks;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.DoubleConsumer;
import java.util.function.IntFunction;
import org.ipla.checks.internal.claim.ClaimsFile;
import org.ipla.checks.internal.claim.Query;
import org.ipla.checks.internal.engine.Budget;
import org.ipla.prox.internal.Numbers;
import org.ipla.sampler.Scheme;

/**
 * A claim in the language of {@code ipla claim}. Search it here, or give it to a {@link ClaimContract} or to {@link
 * Verification#ofClaims}. Each option changes this claim and returns it.
 *
 * <pre>{@code
 * TextClaim.of("KL(inf) <= tau*L*d").sampler(Scheme.ULA).assume("tau <= 1/L").search(1, 1).verdict()
 * }</pre>
 */
public final class TextClaim implements Claim {
    // Inside another claim, each case is a small search.
    private static final int SEARCHES = 30;

    private final Query query;

    /**
     * What a search found.
     *
     * @param verdict holds, violated or inconclusive
     * @param message what the verdict means here; it may be empty
     * @param tightness the largest ratio of left side to right side, or that of the example
     * @param share the same for the error term alone, if the bound also has a term that is carried from the start
     * @param example the counterexample, or the case that forces the best constant
     * @param best the extreme value of the free name that no case refutes
     * @param families the kinds of potential that were searched
     * @param isOnGaussiansAlone whether the claim was left unrefuted with no case decided on another potential
     * @param notes what else limits the verdict
     */
    public record Result(
            Verdict verdict,
            String message,
            OptionalDouble tightness,
            OptionalDouble share,
            Optional<Example> example,
            Optional<Best> best,
            List<Searched> families,
            boolean isOnGaussiansAlone,
            List<String> notes) {}

    /**
     * One case.
     *
     * @param values the claim's variables
     * @param figures the figures of its law, by names such as {@code W2(3)}
     * @param left the smaller side as the claim has it; NaN if it overflows
     * @param right the larger side
     * @param options the options of {@code ipla law} that give its chain
     * @param commands print the figures again
     */
    public record Example(
            Map<String, Double> values,
            Map<String, Double> figures,
            double left,
            double right,
            String options,
            List<String> commands) {}

    /**
     * The best constant.
     *
     * @param name its name
     * @param value the value that survives
     * @param isLeast false if the claim gets harder as the constant grows
     */
    public record Best(String name, double value, boolean isLeast) {
        /** Returns it in words. */
        public String describe() {
            return "The " + (isLeast ? "least " : "greatest ") + name + " that survives: " + Numbers.exact(value);
        }
    }

    /**
     * The cases of one kind of potential.
     *
     * @param name the kind
     * @param decided those that met the assumptions and were decided
     * @param leftOut those whose law or figure is not known
     * @param ranges of the decided ones; the start's distance is in widths of the target
     */
    public record Searched(String name, int decided, int leftOut, Map<String, DoubleSummaryStatistics> ranges) {}

    private TextClaim(Query query) {
        this.query = query;
    }

    /** Begins a claim {@code LEFT <= RIGHT} about IPLA. It is parsed when it is run. */
    public static TextClaim of(String text) {
        return new TextClaim(new Query(text));
    }

    /**
     * Returns the claims of a {@code .claims} file.
     *
     * @throws IllegalArgumentException if a line is wrong, which the message names
     * @throws UncheckedIOException if the file cannot be read as UTF-8
     */
    public static List<Claim> read(Path file) {
        try {
            return parse(file.toString(), Files.readString(file), Map.of());
        } catch (IOException unreadable) {
            throw new UncheckedIOException("cannot read " + file, unreadable);
        }
    }

    /** As {@link #read}, for a file's name and text, with further options or other meanings for the usual ones. */
    public static List<Claim> parse(String name, String text, Map<String, BiConsumer<TextClaim, String>> options) {
        Map<String, BiConsumer<Query, String>> more = new TreeMap<>();
        options.forEach((key, option) -> more.put(key, (query, value) -> option.accept(new TextClaim(query), value)));
        return ClaimsFile.parse(name, text, more).stream()
                .<Claim>map(TextClaim::new)
                .toList();
    }

    /** Sets the id; the default is {@code claim}. */
    public TextClaim named(String id) {
        query.id = id;
        return this;
    }

    /** Sets the scheme, which must have an {@link ExactLaw}. */
    public TextClaim sampler(Scheme scheme) {
        query.scheme = scheme;
        return this;
    }

    /** Adds a hypothesis: an inequality, which may be strict, or an equation. */
    public TextClaim assume(String hypothesis) {
        query.assumptions.add(hypothesis.strip());
        return this;
    }

    /** Adds a positive variable to search over. */
    public TextClaim forAll(String name) {
        query.variables.add(name);
        return this;
    }

    /** Names a constant whose best value is to be found. */
    public TextClaim best(String name) {
        query.free = name;
        return this;
    }

    /** Searches one potential alone. The function gives it in a dimension, or in the only one that it has. */
    public TextClaim on(IntFunction<KnownPotential> potential) {
        query.potential = potential;
        return this;
    }

    /** Tells the listener, as a search goes on, what share of its work is done. */
    public TextClaim progress(DoubleConsumer listener) {
        query.progress = listener;
        return this;
    }

    /**
     * Searches for a counterexample. The effort, from 0.001 to 1000, multiplies the number of cases.
     *
     * @throws IllegalArgumentException if the claim or an option is wrong
     */
    public Result search(long seed, double effort) {
        return query.search(seed, Budget.requireEffort(effort));
    }

    @Override
    public String id() {
        return query.id;
    }

    @Override
    public String statement() {
        return query.description().statement();
    }

    @Override
    public String source() {
        return query.description().source();
    }

    @Override
    public int cases() {
        return SEARCHES;
    }

    @Override
    public Inequality evaluate(Case c) {
        Result result = search(c.seed("search"), 1.0 / SEARCHES);
        result.example().ifPresent(example -> c.note("case", example));
        if (result.verdict() == Verdict.VIOLATED) {
            return Inequality.atMost(1, 0).because(result.message());
        }
        double tightness = Math.min(1, result.tightness().orElse(0));
        return Inequality.atMost(result.verdict().fails() ? Double.NaN : tightness, 1);
    }

    Query check() {
        return query.checked();
    }
}
