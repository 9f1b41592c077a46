package org.ipla.experiments.internal.prox;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.ipla.experiments.internal.command.Failures;
import org.ipla.experiments.internal.command.Subcommand;
import org.ipla.experiments.internal.input.NumberInput;
import org.ipla.experiments.internal.options.Converters;
import org.ipla.experiments.internal.options.PotentialOptions;
import org.ipla.experiments.internal.options.StepOptions;
import org.ipla.experiments.internal.output.Json;
import org.ipla.experiments.internal.potential.NamedPotential;
import org.ipla.prox.HasHessian;
import org.ipla.prox.NumericalException;
import org.ipla.prox.Potential;
import org.ipla.prox.Prox;
import org.ipla.prox.internal.BoundBasis;
import org.ipla.prox.internal.Numbers;
import org.ipla.prox.internal.Vectors;
import org.ipla.prox.internal.profile.Formula;
import org.ipla.prox.internal.proof.GuardedProx;
import org.ipla.sampler.Ipla;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code ipla prox}. */
@Command(
        name = "prox",
        description = "Solves one proximal step, with a bound on its error, and says what the bound rests on.",
        footer = "%nExample:%n  ipla prox --potential quartic --tau 0.1 --delta 1e-10 --at 1,2,3")
public final class ProxCommand extends Subcommand {
    public enum Solver {
        AUTO,
        NEWTON_CG,
        GRADIENT
    }

    private record Solution(double[] point, double bound, BoundBasis basis, int iterations) {}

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
        Solution solution = solve(potential, input.vector(potential.dimension()), settings);
        if (wantsJson()) {
            terminal().print(Json.text(json(potential, settings, solution)));
        } else {
            terminal().printTable(table(settings, solution));
            potential.coordinatesOf("--at and the point are").ifPresent(terminal()::print);
        }
        return Failures.NONE;
    }

    /** The solver ends with this method, so that in high dimension its memory is free for the printing. */
    private Solution solve(NamedPotential potential, double[] x, Ipla settings) {
        Potential v = Formula.rescannedAround(potential.instances().get(), x);
        Prox prox = GuardedProx.of(solverFor(v, potential.name()), v);
        double[] point = new double[x.length];
        double bound = prox.solve(x, settings.tau(), settings.delta(), point);
        if (Vectors.firstNonFinite(point) >= 0 || bound < 0) {
            throw new NumericalException(
                    "the prox gave " + Vectors.show(point) + " with an error bound of " + Numbers.exact(bound));
        }
        return new Solution(point, bound, BoundBasis.of(prox), prox.iterations());
    }

    private ObjectNode json(NamedPotential potential, Ipla settings, Solution solution) {
        ObjectNode result = potential
                .addTo(Json.result("prox"))
                .put("tau", settings.tau())
                .put("delta", settings.delta())
                .put("solver", Converters.spelling(solver))
                .put("error_bound", solution.bound())
                .put("proven", solution.basis().isProven())
                .put("iterations", solution.iterations());
        solution.basis().labels().forEach(result.putArray("rests_on")::add);
        Arrays.stream(solution.point()).forEach(result.putArray("point")::add);
        return result;
    }

    private static List<List<String>> table(Ipla settings, Solution solution) {
        String point = Arrays.stream(solution.point()).mapToObj(Numbers::exact).collect(Collectors.joining(","));
        String bound = Numbers.roundedUp(solution.bound()) + " (δ = " + Numbers.rounded(settings.delta(), 6) + ")";
        return List.of(
                List.of("point", point),
                List.of("error bound", bound),
                List.of("the bound is", solution.basis().sentence()),
                List.of("iterations", Integer.toString(solution.iterations())));
    }

    private Prox solverFor(Potential potential, String name) {
        return switch (solver) {
            case AUTO -> Prox.of(potential);
            case GRADIENT -> Prox.gradientOnly(potential);
            case NEWTON_CG -> {
                if (potential instanceof HasHessian smooth) {
                    yield Prox.newtonCg(smooth);
                }
                throw new IllegalArgumentException("--solver newton-cg needs a Hessian-vector product, and " + name
                        + " does not implement HasHessian");
            }
        };
    }
}
