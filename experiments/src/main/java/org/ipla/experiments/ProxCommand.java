package org.ipla.experiments;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.ipla.experiments.internal.input.NumberInput;
import org.ipla.experiments.internal.output.Json;
import org.ipla.experiments.internal.potential.NamedPotential;
import org.ipla.prox.HasHessian;
import org.ipla.prox.NumericalException;
import org.ipla.prox.Potential;
import org.ipla.prox.Prox;
import org.ipla.prox.internal.Numbers;
import org.ipla.prox.internal.Vectors;
import org.ipla.sampler.Ipla;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code ipla prox}. */
@Command(
        name = "prox",
        description = "Solves one proximal step, with a proven bound on its error.",
        footer = "%nExample:%n  ipla prox --potential quartic --tau 0.1 --delta 1e-10 --at 1,2,3")
final class ProxCommand extends Subcommand {
    enum Solver {
        AUTO,
        NEWTON_CG,
        GRADIENT
    }

    @Mixin
    private PotentialOptions potentialOptions = new PotentialOptions();

    @Mixin
    private StepOptions step = new StepOptions();

    @Option(
            names = "--at",
            required = true,
            paramLabel = "X",
            description = "One number for every coordinate, a list such as 1,2,3, or a file.")
    private String at = "";

    @Option(
            names = "--solver",
            paramLabel = "NAME",
            description = "auto (the best that the potential allows; the default), newton-cg or gradient.")
    private Solver solver = Solver.AUTO;

    @Override
    public Integer call() throws IOException {
        Ipla settings = step.ipla();
        NumberInput input = NumberInput.of("--at", at);
        NamedPotential potential = potentialOptions.resolve(input);
        Prox prox = solverFor(potential);
        double[] point = new double[potential.dimension()];
        double bound = prox.solve(input.vector(point.length), settings.tau(), settings.delta(), point);
        if (Vectors.firstNonFinite(point) >= 0 || bound < 0) {
            throw new NumericalException(
                    "the prox gave " + Vectors.show(point) + " with an error bound of " + Numbers.exact(bound));
        }
        if (wantsJson()) {
            ObjectNode result = Json.result("prox")
                    .put("potential", potential.name())
                    .put("dimension", point.length)
                    .put("tau", settings.tau())
                    .put("delta", settings.delta())
                    .put("solver", Converters.spelling(solver))
                    .put("error_bound", bound)
                    .put("iterations", prox.iterations());
            Arrays.stream(point).forEach(result.putArray("point")::add);
            terminal().print(Json.text(result));
        } else {
            terminal()
                    .printTable(List.of(
                            List.of(
                                    "point",
                                    Arrays.stream(point)
                                            .mapToObj(Numbers::exact)
                                            .collect(Collectors.joining(","))),
                            List.of(
                                    "error bound",
                                    Numbers.roundedUp(bound) + " (δ = " + Numbers.rounded(settings.delta(), 6) + ")"),
                            List.of("iterations", Integer.toString(prox.iterations()))));
        }
        return Failures.NONE;
    }

    private Prox solverFor(NamedPotential named) {
        Potential potential = named.instances().get();
        return switch (solver) {
            case AUTO -> Prox.of(potential);
            case GRADIENT -> Prox.gradientOnly(potential);
            case NEWTON_CG -> {
                if (potential instanceof HasHessian smooth) {
                    yield Prox.newtonCg(smooth);
                }
                throw new IllegalArgumentException("--solver newton-cg needs a Hessian-vector product, and "
                        + named.name() + " does not implement HasHessian");
            }
        };
    }
}
