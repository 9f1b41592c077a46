package org.ipla.checks.internal.claim;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.function.IntFunction;
import org.ipla.checks.ExactLaw;
import org.ipla.checks.KnownPotential;
import org.ipla.checks.TextClaim;
import org.ipla.checks.TextClaim.Searched;
import org.ipla.checks.internal.engine.Check;
import org.ipla.checks.internal.engine.Description;
import org.ipla.checks.internal.engine.Finding;
import org.ipla.checks.internal.engine.Session;
import org.ipla.checks.internal.law.SchemeMap;
import org.ipla.prox.Potential;
import org.ipla.prox.internal.Numbers;
import org.ipla.sampler.Scheme;
import org.ipla.sampler.internal.program.Program;
import org.jspecify.annotations.Nullable;

/** A claim with its options, as they were written. As a check, it runs its own search. */
public final class Query implements Check {
    public final String text;
    public final List<String> assumptions = new ArrayList<>();
    public final List<String> variables = new ArrayList<>();
    public String id = "claim";
    public String source = "";
    public String group = "Claims";
    public Scheme scheme = Scheme.IPLA;
    public @Nullable String free;

    /** Gives the one potential to search, in a dimension; without it, every family that has the claim's constants is. */
    public @Nullable IntFunction<KnownPotential> potential;

    /** Keeps to the one family of this name. */
    public @Nullable String family;

    /** Its share of a run's effort. */
    public double weight = 1;

    public DoubleConsumer progress = share -> {};
    public Laws laws = ExactLaw::of;

    /** The source of exact laws, in which a test can plant a fault. */
    @FunctionalInterface
    public interface Laws {
        ExactLaw of(Scheme scheme, Potential potential, double tau);
    }

    public Query(String text) {
        this.text = text.strip();
    }

    /** Throws if the claim or an option is wrong. */
    public Query checked() {
        ClaimSearch unused = new ClaimSearch(this, 1);
        return this;
    }

    public TextClaim.Result search(long seed, double effort) {
        return new ClaimSearch(this, effort).run(seed);
    }

    Optional<Program> program() {
        return SchemeMap.program(scheme);
    }

    boolean hasSchedule() {
        return program().filter(Program::hasSchedule).isPresent();
    }

    @Override
    public Description description() {
        String hypotheses = assumptions.isEmpty() ? "" : ", if " + String.join(" and ", assumptions);
        return Description.of(group, id, source.isEmpty() ? id : source, scheme + ": " + text + hypotheses);
    }

    @Override
    public Finding run(Session session) {
        TextClaim.Result result = search(session.seedFor(description()), weight * session.effort());
        Map<String, String> shown = new LinkedHashMap<>();
        result.example().filter(unused -> result.verdict().fails()).ifPresent(example -> {
            example.values().forEach((name, value) -> shown.put(name, Numbers.exact(value)));
            example.figures().forEach((name, value) -> shown.put(name, Numbers.exact(value)));
            String commands = String.join(" && ", example.commands());
            shown.put("to confirm", commands.isEmpty() ? example.options() : commands);
        });
        List<String> message = new ArrayList<>();
        if (result.isOnGaussiansAlone()) {
            message.add("Only Gaussians were searched.");
        }
        result.best().ifPresent(best -> message.add(best.describe()));
        message.add(result.message());
        message.addAll(result.notes());
        int leftOut = result.families().stream().mapToInt(Searched::leftOut).sum();
        int met =
                leftOut + result.families().stream().mapToInt(Searched::decided).sum();
        String meaning = String.join(" ", message).strip();
        Finding.Counts counts = new Finding.Counts(met, met, leftOut);
        return new Finding(result.verdict(), result.tightness(), result.share(), meaning, shown, counts);
    }
}
