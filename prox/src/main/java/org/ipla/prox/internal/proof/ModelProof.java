package org.ipla.prox.internal.proof;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.ipla.prox.Constants.Tails;
import org.ipla.prox.internal.graph.Graph;
import org.ipla.prox.internal.graph.GraphBuilder;
import org.ipla.prox.internal.graph.Kinks;
import org.ipla.prox.internal.graph.Node;
import org.ipla.prox.internal.proof.Summands.Curved;
import org.jspecify.annotations.Nullable;

/** Decides (V) for a model, from bounds on the Hessian of each of its terms and from the rules of composition. */
final class ModelProof {
    private static final int MAX_TERMS_OF_FORMULA = 8;

    private final Graph graph;
    private final Composition composition;
    private @Nullable Summands summands;

    /** f(|x|) or Σ f(x_i). */
    private record AsFormula(Node function, boolean radial) {}

    ModelProof(Graph graph) {
        this.graph = graph;
        composition = new Composition(graph.nodes());
    }

    Proof decide() {
        Decision<Double> convexity = convexity();
        Optional<Proof> formula = asFormula()
                .map(f -> FormulaProof.of(f.function, f.radial, graph.dimension()))
                .filter(proof -> !(proof.convexity() instanceof Decision.Undecided<Double>));
        if (formula.isPresent()) {
            return formula.get();
        }
        if (!(convexity instanceof Decision.Proved<Double> proved)) {
            Decision<Double> refutation = Decision.of(
                    () -> new Counterexample(graph).search(summands().curved).orElse(convexity));
            return Proof.ofConvexity(refutation, "V is not proved convex");
        }
        if (Kinks.first(graph.potential()).isPresent()) {
            return Proof.ofConvexity(convexity, "V has a kink");
        }
        double curvature = proved.constants();
        Decision<Tails> tails = curvature > 0
                ? Proof.tailsOf(curvature)
                : new Decision.Undecided<>(
                        summands == null ? Work.TOO_LARGE : "no bound above 0 was found on the Hessian's eigenvalues");
        return new Proof(convexity, tails, Decision.of(() -> new ModelGrowth(graph, hessian()).decide(curvature)));
    }

    /** Returns a proved c for which V − c|x|²/2 is convex. It is negative only as a formula's would be, and so is sharp. */
    Optional<Double> curvature() {
        return convexity()
                .proved()
                .or(() -> asFormula()
                        .map(f -> CurvatureBound.of(f.function, f.radial))
                        .filter(CurvatureBound::proved)
                        .map(CurvatureBound::value));
    }

    /** Returns a proved c of either sign for which V − c|x|²/2 is convex. It may be far too low. */
    Optional<Double> lowerBound() {
        return Decision.of(() -> new Decision.Proved<>(hessian().least(), List.of()))
                .proved();
    }

    /** Proves convexity, or leaves it undecided. */
    Decision<Double> convexity() {
        Decision<Double> byTerms = Decision.of(this::byTerms);
        if (byTerms.proved().isPresent() || !composition.isConvex(graph.potential())) {
            return byTerms;
        }
        List<String> steps = opening();
        steps.addAll(Text.shortened(composition.derivation(graph.potential())));
        steps.add("The rest of V is sums, and weights of the right sign. So V is convex.");
        return new Decision.Proved<>(0.0, steps);
    }

    private Decision<Double> byTerms() {
        HessianBounds hessian = hessian();
        double least = hessian.least();
        if (least < 0) {
            throw new Undecidable("with each term at its least curvature, the bound on the Hessian's eigenvalues is "
                    + Text.of(Text.down(least)));
        }
        double curvature = least >= Double.MIN_NORMAL ? Text.down(least) : 0;
        List<String> steps = opening();
        steps.addAll(hessian.derivation());
        Summands terms = hessian.summands();
        boolean isTermwise = terms.products.isEmpty()
                && terms.curved.stream().allMatch(term -> term.curvature().low() >= 0);
        steps.add(
                curvature == 0 && isTermwise
                        ? "The rest of V is affine. So V is a sum of convex terms."
                        : "The rest of V is affine. With each f″ at its lower bound, the Hessian Aᵀ diag(f″) A has no eigenvalue below "
                                + Text.of(curvature) + ". So V is convex.");
        return new Decision.Proved<>(curvature, steps);
    }

    private List<String> opening() {
        List<String> transformed = graph.parameters().stream()
                .filter(parameter -> !parameter.coordinates().equals(parameter.name()))
                .map(Graph.Variable::coordinates)
                .toList();
        List<String> steps = new ArrayList<>();
        if (!transformed.isEmpty()) {
            steps.add("The point x holds " + String.join(", ", transformed) + ", and V includes the Jacobian.");
        }
        return steps;
    }

    private HessianBounds hessian() {
        return new HessianBounds(graph.dimension(), summands(), composition);
    }

    private Summands summands() {
        if (summands == null) {
            summands = new Summands(graph, composition);
        }
        return summands;
    }

    /** A model that is f(|x|) or Σ f(x_i) has the sharper proofs of a formula. */
    private Optional<AsFormula> asFormula() {
        Summands found = summands;
        if (found == null) {
            return Optional.empty();
        }
        Element potential = new Element(graph.potential(), 0);
        Ridges.Ridge whole = found.ridges.of(potential);
        Element only = whole == null ? potential : whole.argument();
        if (only.node().rule() instanceof Node.Coordinates
                && only.node().size() == graph.dimension()
                && (only.isVector() || graph.dimension() == 1)) {
            return Optional.of(new AsFormula(found.ridges.function(potential, only::equals), only.isVector()));
        }
        if (!found.areAllCurved() || found.curved.size() > MAX_TERMS_OF_FORMULA * graph.dimension()) {
            return Optional.empty();
        }
        GraphBuilder builder = found.ridges.builder();

        Map<Integer, Node> sums = new HashMap<>();
        Map<Integer, Integer> counts = new HashMap<>();
        for (Curved term : found.curved) {
            if (term.isLogSumExp()
                    || !term.weight().isPoint()
                    || term.argument().isVector()
                    || !(term.argument().node().rule() instanceof Node.Coordinates x)) {
                return Optional.empty();
            }
            int slot = x.offset() + term.argument().index();
            if (counts.merge(slot, 1, Integer::sum) > MAX_TERMS_OF_FORMULA) {
                return Optional.empty();
            }
            Node f = found.ridges.function(term.f(), term.argument()::equals);
            sums.merge(slot, builder.times(f, builder.scalar(term.weight().low())), builder::plus);
        }
        Set<Node> functions = new HashSet<>(sums.values());
        return functions.size() == 1 && sums.size() == graph.dimension()
                ? Optional.of(new AsFormula(functions.iterator().next(), false))
                : Optional.empty();
    }
}
