package org.ipla.experiments.internal.prove;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.List;
import org.ipla.checks.Prover;
import org.ipla.experiments.internal.command.Failures;
import org.ipla.experiments.internal.command.Subcommand;
import org.ipla.experiments.internal.options.Converters;
import org.ipla.experiments.internal.options.FolderOptions;
import org.ipla.experiments.internal.options.PotentialOptions;
import org.ipla.experiments.internal.output.Json;
import org.ipla.experiments.internal.output.OutputFolder;
import org.ipla.experiments.internal.output.Results;
import org.ipla.experiments.internal.page.Page;
import org.ipla.experiments.internal.potential.NamedPotential;
import org.ipla.experiments.internal.sampler.SamplerNames;
import org.ipla.experiments.internal.sampler.SetOption;
import org.ipla.sampler.Scheme;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code ipla prove}. */
@Command(
        name = "prove",
        description = "Proves a scheme's rate, error gain, second moment and bias, for every potential of a class.",
        footer = "%nExamples:%n  ipla prove --sampler baoab --set gamma=7 --m 1 --L 10 --tau 0.1"
                + "%n  ipla prove --sampler ipla --potential 'quartic(a=1)' --dim 10")
public final class ProveCommand extends Subcommand {
    private static final String PAGE = "proof.html";
    private static final String JSON = "proof.json";
    private static final double NONE = Double.POSITIVE_INFINITY;

    @Option(
            names = "--sampler",
            paramLabel = "NAME",
            description = "A .scheme file, or a built-in scheme that is linear in its gradients (default: ipla).")
    private Scheme scheme = Scheme.IPLA;

    @Mixin
    private SetOption set = new SetOption();

    @Option(names = "--tau", paramLabel = "T", description = "The step size (default: sweep it, and plot each figure).")
    private @Nullable Double tau;

    @Option(names = "--m", paramLabel = "M", description = "V is m-strongly convex.")
    private @Nullable Double m;

    @Option(
            names = "--L",
            paramLabel = "L",
            converter = OrInfinity.class,
            description = "The gradient is L-Lipschitz (default: inf).")
    private double lipschitz = NONE;

    @Option(names = "--g2", paramLabel = "G", description = "E|grad V|^2 is at most G times d (default: L).")
    private double g2 = NONE;

    @Option(
            names = "--h2",
            paramLabel = "H",
            description = "The Hessian's mean squared Frobenius norm is at most H times d (default: L^2).")
    private double h2 = NONE;

    @Mixin
    private PotentialOptions potentialOptions = new PotentialOptions();

    @Mixin
    private FolderOptions folderOptions = new FolderOptions();

    static final class OrInfinity implements ITypeConverter<Double> {
        @Override
        public Double convert(String text) {
            return text.matches("(?i)\\+?(inf|infinity|∞)") ? NONE : Converters.number(text);
        }
    }

    @Override
    public Integer call() throws IOException {
        scheme = set.applyTo(scheme);
        ObjectNode result = SamplerNames.addTo(Json.result("prove"), scheme);
        Prover prover = prover(result).withCurvatureMoments(g2, h2);
        boolean writes = tau == null || folderOptions.isGiven();
        try (OutputFolder folder = writes ? folderOptions.open(new Results("prove", List.of(PAGE, JSON))) : null) {
            ProofReport report = ProofReport.of(prover, tau, terminal());
            Page page = report.page("Proofs for " + SamplerNames.describe(scheme));
            print(wantsJson() || writes ? report.addTo(result) : result, page);
            if (folder != null) {
                folder.write(JSON, Json.text(result));
                folder.write(
                        PAGE,
                        new ProofPage(report.theorem(), report.sweep())
                                .addTo(page)
                                .render());
                folder.commit();
                String contents = tau == null ? "The plots and proofs" : "The proofs";
                terminal().note(contents + " are in " + folder.path().resolve(PAGE));
            }
            return report.hasRate() ? Failures.NONE : Failures.CHECK;
        }
    }

    private Prover prover(ObjectNode result) throws IOException {
        if (potentialOptions.namesAPotential()) {
            if (m != null || lipschitz != NONE) {
                throw new IllegalArgumentException("--potential gives m and L, so give it or --m and --L, not both");
            }
            NamedPotential potential = potentialOptions.resolve(null);
            potential.addTo(result);
            return Prover.of(scheme, potential.instances().get());
        }
        if (m == null) {
            throw new IllegalArgumentException("give the class of potentials by --m and --L, or by --potential");
        }
        return Prover.of(scheme, m, lipschitz).inDimension(potentialOptions.dimensionOr(1));
    }
}
