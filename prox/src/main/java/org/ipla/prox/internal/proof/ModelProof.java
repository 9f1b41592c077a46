package org.ipla.prox.internal.proof;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.ipla.prox.Constants.Tails;
import org.ipla.prox.internal.formula.Expression.Operator;
import org.ipla.prox.internal.model.Graph;
import org.ipla.prox.internal.model.Kinks;
import org.ipla.prox.internal.model.Node;
import org.jspecify.annotations.Nullable;

/** Decides (V) for a model, from bounds on the Hessian of each of its terms and from the rules of composition. */
final class ModelProof {
    private static final int MAX_TERMS_OF_FORMULA = 8;

    private final Graph graph;
    private final Composition composition;
    private @Nullable Summands summands;

    ModelProof(Graph graph) {
        this.graph = graph;
        composition = new Composition(graph.nodes());
    }

    Proof decide() {
        Decision<Double> convexity = convexity();
        Optional<Proof> formula =
                asFormula().filter(proof -> !(proof.convexity() instanceof Decision.Undecided<Double>));
        if (formula.isPresent()) {
            return formula.get();
        }
        if (!(convexity instanceof Decision.Proved<Double> proved)) {
            Decision<Double> refutation = Decision.of(
                    () -> Counterexample.find(graph, summands().all()).orElse(convexity));
            return Proof.ofConvexity(refutation, "V is not proved convex");
        }
        if (Kinks.first(graph).isPresent()) {
            return Proof.ofConvexity(convexity, "V has a kink");
        }
        double curvature = proved.constants();
        Decision<Tails> tails = curvature > 0
                ? Proof.tailsOf(curvature)
                : new Decision.Undecided<>(
                        summands == null ? Work.TOO_LARGE : "no bound above 0 was found on the Hessian's eigenvalues");
        return new Proof(convexity, tails, Decision.of(() -> new ModelGrowth(graph, hessian()).decide(curvature)));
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
        steps.add(
                curvature == 0 && hessian.summands().stream().allMatch(ModelProof::isConvex)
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

    private static boolean isConvex(Summand summand) {
        return summand instanceof Summand.Convex
                || (summand instanceof Summand.Curved term && term.curvature().low() >= 0);
    }

    private HessianBounds hessian() {
        return new HessianBounds(graph.dimension(), summands().all(), composition);
    }

    private Summands summands() {
        if (summands == null) {
            summands = new Summands(graph, composition);
        }
        return summands;
    }

    /** A model that is f(|x|) or Σ f(x_i) has the sharper proofs of a formula. */
    private Optional<Proof> asFormula() {
        Summands found = summands;
        if (found == null || found.hasLinearPart() || found.all().size() > MAX_TERMS_OF_FORMULA * graph.dimension()) {
            return Optional.empty();
        }
        Map<Integer, Univariate> sums = new HashMap<>();
        Map<Integer, Integer> counts = new HashMap<>();
        for (Summand summand : found.all()) {
            if (!(summand instanceof Summand.Curved term
                    && term.f() != null
                    && term.weight().isPoint()
                    && term.argument().node() instanceof Node.Coordinates x
                    && (!term.argument().isVector() || x.size() == graph.dimension()))) {
                return Optional.empty();
            }
            int slot = term.argument().isVector()
                    ? Element.ALL
                    : x.offset() + term.argument().index();
            if (counts.merge(slot, 1, Integer::sum) > MAX_TERMS_OF_FORMULA) {
                return Optional.empty();
            }
            sums.merge(
                    slot,
                    term.f().with(Operator.MULTIPLY, term.weight().low()),
                    (a, b) -> new Univariate.Binary(Operator.ADD, a, b));
        }
        boolean radial = sums.containsKey(Element.ALL);
        Set<Univariate> functions = new HashSet<>(sums.values());
        return functions.size() == 1 && sums.size() == (radial ? 1 : graph.dimension())
                ? Optional.of(FormulaProof.of(() -> functions.iterator().next(), radial, graph.dimension()))
                : Optional.empty();
    }
}
