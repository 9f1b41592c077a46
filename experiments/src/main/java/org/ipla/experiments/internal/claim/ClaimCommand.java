package org.ipla.experiments.internal.claim;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.commons.io.function.Uncheck;
import org.ipla.checks.TextClaim;
import org.ipla.experiments.internal.command.Failures;
import org.ipla.experiments.internal.command.Subcommand;
import org.ipla.experiments.internal.options.PotentialOptions;
import org.ipla.experiments.internal.output.Json;
import org.ipla.experiments.internal.output.Progress;
import org.ipla.experiments.internal.potential.NamedPotential;
import org.ipla.experiments.internal.sampler.SamplerNames;
import org.ipla.experiments.internal.sampler.SchemeOptions;
import org.ipla.prox.internal.Shell;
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
            description =
                    "Formulas in tau, delta, d, k, m, L, M, lambda, R, q, C_V, L_V, W2(j), W2(i, j), KL(j), TV(j), Fisher(j),"
                            + " Renyi(q, j) and moment(p, j). A step j may be inf or avg(i, j).")
    private String text = "";

    @Mixin
    private SchemeOptions sampler = new SchemeOptions();

    @Option(
            names = "--assume",
            paramLabel = "'A <= B'",
            description = "A hypothesis, with <=, <, >=, > or =. May be repeated.")
    private List<String> assumptions = new ArrayList<>();

    @Option(
            names = "--forall",
            paramLabel = "NAME",
            description = "A further positive variable to search over. May be repeated.")
    private List<String> variables = new ArrayList<>();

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
        Scheme scheme = sampler.scheme();
        TextClaim claim = TextClaim.of(text).sampler(scheme);
        assumptions.forEach(claim::assume);
        variables.forEach(claim::forAll);
        if (free != null) {
            claim.best(free);
        }
        List<String> notes = new ArrayList<>();
        SamplerNames.caveat(scheme).ifPresent(notes::add);
        String dataOption = "";
        if (potentialOptions.isGiven()) {
            NamedPotential named = potentialOptions.resolve(null);
            named.coordinatesOf("The start and the figures are").ifPresent(notes::add);
            dataOption = named.dataOption().stream()
                    .map(word -> " " + Shell.word(word))
                    .collect(Collectors.joining());
            claim.on(d -> Uncheck.get(() -> potentialOptions.resolve(null, d)).known());
        }
        TextClaim.Result result;
        try (Progress progress = Progress.start(terminal(), "searching", 1)) {
            result = claim.progress(progress::reach).search(seed, effort);
        }
        notes.addAll(0, result.notes());
        ClaimReport report = new ClaimReport(text.strip(), result, dataOption, notes);
        if (wantsJson()) {
            ObjectNode json = Json.result("claim").put("claim", text.strip());
            assumptions.forEach(json.putArray("assumptions")::add);
            variables.forEach(json.putArray("forall")::add);
            SamplerNames.addTo(json, scheme).put("seed", seed).put("effort", effort);
            terminal().print(Json.text(report.addTo(json)));
        } else {
            terminal().print(String.join("\n", report.lines()));
        }
        return result.verdict().fails() ? Failures.CHECK : Failures.NONE;
    }
}
