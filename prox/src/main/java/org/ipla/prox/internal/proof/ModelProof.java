package org.ipla.prox.internal.proof;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.ipla.prox.Constants.Tails;
import org.ipla.prox.internal.graph.Graph;
import org.ipla.prox.internal.graph.Node;
import org.ipla.prox.internal.proof.HessianBounds.Curved;
import org.jspecify.annotations.Nullable;

/** Decides (V) for a model, from bounds on the Hessian of each of its terms and from the rules of composition. */
final class ModelProof {
    private static final int MAX_TERMS_OF_FORMULA = 8;

    private final Graph graph;
    private final Composition composition;
    private @Nullable HessianBounds hessian;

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
                    () -> new Counterexample(graph).search(hessian().curved).orElse(convexity));
            return Proof.ofConvexity(refutation, "V is not proved convex");
        }
        if (graph.firstKink().isPresent()) {
            return Proof.ofConvexity(convexity, "V has a kink");
        }
        double curvature = proved.constants();
        Decision<Tails> tails = curvature > 0
                ? Proof.tailsOf(curvature)
                : new Decision.Undecided<>(
                        hessian == null ? Work.TOO_LARGE : "no bound above 0 was found on the Hessian's eigenvalues");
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
        double least = hessian().least();
        if (least < 0) {
            throw new Undecidable("with each term at its least curvature, the bound on the Hessian's eigenvalues is "
                    + Text.of(Text.down(least)));
        }
        double curvature = least >= Double.MIN_NORMAL ? Text.down(least) : 0;
        List<String> steps = opening();
        steps.addAll(hessian().derivation());
        steps.add(
                curvature == 0 && hessian().areAllConvex()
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
        if (hessian == null) {
            hessian = new HessianBounds(graph, composition);
        }
        return hessian;
    }

    /** A model that is f(|x|) or Σ f(x_i) has the sharper proofs of a formula. */
    private Optional<AsFormula> asFormula() {
        if (hessian == null) {
            return Optional.empty();
        }
        Ridges ridges = hessian.ridges;
        int d = graph.dimension();
        Element potential = new Element(graph.potential(), 0);
        Ridges.Ridge whole = ridges.of(potential);
        Element only = whole == null ? potential : whole.argument();
        if (only.node().isCoordinates() && only.node().size() == d && (only.isVector() || d == 1)) {
            return Optional.of(new AsFormula(ridges.function(potential, only::equals), only.isVector()));
        }
        Node[] sums = new Node[d];
        int[] counts = new int[d];
        for (Curved term : hessian.areAllCurved() ? hessian.curved : List.<Curved>of()) {
            Element x = term.argument();
            int i = x.node().isCoordinates() && !x.isVector() ? x.node().offset() + x.index() : -1;
            if (i < 0 || term.isLogSumExp() || !term.weight().isPoint() || ++counts[i] > MAX_TERMS_OF_FORMULA) {
                return Optional.empty();
            }
            Node weight = ridges.builder.scalar(term.weight().low());
            Node f = ridges.builder.times(ridges.function(term.f(), x::equals), weight);
            sums[i] = counts[i] == 1 ? f : ridges.builder.plus(sums[i], f);
        }
        boolean areAlike = counts[0] > 0 && Arrays.stream(sums).allMatch(sums[0]::equals);
        return areAlike ? Optional.of(new AsFormula(sums[0], false)) : Optional.empty();
    }
}
