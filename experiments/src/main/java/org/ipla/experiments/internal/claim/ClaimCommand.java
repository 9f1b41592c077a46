package org.ipla.experiments.internal.claim;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.ipla.checks.ExactLaw;
import org.ipla.checks.KnownPotential;
import org.ipla.experiments.internal.command.Failures;
import org.ipla.experiments.internal.command.Subcommand;
import org.ipla.experiments.internal.options.PotentialOptions;
import org.ipla.experiments.internal.output.Json;
import org.ipla.experiments.internal.potential.NamedPotential;
import org.ipla.experiments.internal.sampler.SamplerNames;
import org.ipla.prox.Gaussian;
import org.ipla.sampler.Scheme;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code ipla claim}. */
@Command(
        name = "claim",
        description = "Searches exact laws for a counterexample to an inequality, or for its best constant.",
        footer = "%nExample:%n  ipla claim 'W2(k) <= (1-m*tau)^k*W2(0) + c*L/m*sqrt(tau*d)' \\%n"
                + "    --sampler ula --assume 'tau <= 2/(m+L)' --best c")
public final class ClaimCommand extends Subcommand {
    @Parameters(
            paramLabel = "'LEFT <= RIGHT'",
            description = "Formulas in tau, delta, d, k, m, L, lambda, R, q, C_V, L_V, W2(j), KL(j) and moment(p, j).")
    private String text = "";

    @Option(
            names = "--sampler",
            paramLabel = "NAME",
            completionCandidates = SamplerNames.WithLaw.class,
            description = "One of ${COMPLETION-CANDIDATES} (default: ipla).")
    private Scheme scheme = Scheme.IPLA;

    @Option(
            names = "--assume",
            paramLabel = "'A <= B'",
            description = "A hypothesis, with <=, <, >=, > or =. May be repeated.")
    private List<String> assumptions = new ArrayList<>();

    @Option(names = "--best", paramLabel = "NAME", description = "Find the least value of this constant that survives.")
    private @Nullable String free;

    @Mixin
    private PotentialOptions potentialOptions = new PotentialOptions();

    @Option(
            names = "--effort",
            paramLabel = "F",
            description = "Multiplies the number of cases, by 0.001 to 1000 (default: 1).")
    private double effort = 1;

    @Option(names = "--seed", paramLabel = "N", description = "The same seed gives the same results (default: 1).")
    private long seed = 1;

    @Override
    public Integer call() throws IOException {
        Statement statement = new Statement(text, assumptions, free);
        // This refuses a sampler that has no exact law, and names those that have.
        ExactLaw unused = ExactLaw.of(scheme, KnownPotential.gaussian(1).potential(), 1);
        if (scheme.usesSplit() && statement.uses(Symbol.DELTA)) {
            throw new IllegalArgumentException("the claim uses delta, but " + scheme + " takes no modelled prox error");
        }
        List<Family> families =
                potentialOptions.isGiven() ? List.of(given(statement)) : Family.suiting(statement, scheme);
        List<String> dataOption =
                potentialOptions.isGiven() ? potentialOptions.resolve(null).dataOption() : List.of();
        Search search = new Search(statement, scheme, dataOption, seed, effort);
        Answer answer = free == null
                ? new Refuter(statement).answer(search, families)
                : new BestConstant(statement, free, search).answer(families);
        ClaimReport report = new ClaimReport(
                statement, free, answer, search.tally().decided(), notes(statement, families, search.tally()));
        if (wantsJson()) {
            ObjectNode result = Json.result("claim").put("claim", statement.text());
            assumptions.forEach(result.putArray("assumptions")::add);
            result.put("sampler", scheme.name()).put("seed", seed).put("effort", effort);
            terminal().print(Json.text(report.addTo(result)));
        } else {
            terminal().print(String.join("\n", report.lines()));
        }
        return answer.verdict().fails() ? Failures.CHECK : Failures.NONE;
    }

    private Family given(Statement statement) throws IOException {
        String name = potentialOptions.resolve(null).name();
        Family family = Family.of(name, this::inDimension, scheme);
        List<Symbol> missing = family.lacks(statement);
        if (!missing.isEmpty()) {
            throw new IllegalArgumentException(
                    "the claim uses " + missing.stream().map(Symbol::spelling).collect(Collectors.joining(" and "))
                            + ", which " + name + " does not have or does not declare");
        }
        return family;
    }

    private KnownPotential inDimension(int dimension) {
        try {
            NamedPotential named = potentialOptions.resolve(null, dimension);
            return KnownPotential.of(named.name(), named.instances().get());
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }

    private List<String> notes(Statement statement, List<Family> families, Tally tally) throws IOException {
        List<String> notes = new ArrayList<>(tally.notes());
        List<KnownPotential> searched = families.stream()
                .filter(family -> tally.decided().getOrDefault(family.name(), 0) > 0)
                .map(Family::simplest)
                .toList();
        if (scheme.equals(Scheme.ULA) && searched.stream().anyMatch(v -> Double.isInfinite(v.smoothness()))) {
            notes.add(
                    "Where V grows faster than a quadratic, ULA's law is the one given no escape so far; in the end the chain escapes.");
        }
        SamplerNames.caveat(scheme).ifPresent(notes::add);
        if (scheme.usesSplit()) {
            boolean splits = searched.stream().anyMatch(v -> scheme.on(v.potential()) == scheme);
            notes.add(
                    splits
                            ? "On a smooth V, " + scheme + " is ULA. On a lasso, L is that of the smooth part."
                                    + (scheme == Scheme.MYULA ? " The smoothing is 2τ." : "")
                            : "No potential that was searched has a non-smooth part, so this is a claim about ULA.");
        }
        if (potentialOptions.isGiven()) {
            potentialOptions
                    .resolve(null)
                    .coordinatesOf("The start and the figures are")
                    .ifPresent(notes::add);
        }
        boolean usesConstants = statement.symbols().stream().anyMatch(Symbol::isOfPotential);
        if (usesConstants
                && potentialOptions.isGiven()
                && !(families.get(0).simplest().potential() instanceof Gaussian)) {
            notes.add(
                    "The constants are those that the potential declares, or for a formula those that a scan of its curvature found.");
        }
        return notes;
    }
}
