package org.ipla.prox.function;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Σ g_k(K_k x), whose prox has no closed form: {@link DualAscent} finds it, each time from a cold start. */
final class Sum extends CatalogueFunction {
    final List<Term> terms;

    private Sum(int dimension, List<Term> terms, DualAscent solver) {
        super(
                dimension,
                derive(terms),
                x -> value(terms, x),
                (x, out) -> subgradient(terms, x, out),
                (x, norm, tau, delta, out) -> solver.forget().solve(x, tau, delta, out),
                solver);
        this.terms = terms;
    }

    /** Returns the sum, with terms on separate coordinates joined into one. That may leave a closed form. */
    static ConvexFunction of(int dimension, List<Term> terms) {
        List<Term> joined = new ArrayList<>();
        for (Term term : terms) {
            if (!joinInto(joined, term)) {
                joined.add(term);
            }
        }
        boolean isClosed = joined.size() == 1 && joined.get(0).isDirect();
        return isClosed ? joined.get(0).g() : new Sum(dimension, joined, new DualAscent(dimension, joined));
    }

    /** Returns the sum of functions of consecutive blocks. Those with a closed form make one term. */
    static ConvexFunction ofBlocks(ConvexFunction[] parts) {
        int dimension = Arrays.stream(parts).mapToInt(ConvexFunction::dimension).reduce(0, Math::addExact);
        List<Blocks.Block> direct = new ArrayList<>();
        List<Term> terms = new ArrayList<>();
        int start = 0;
        for (ConvexFunction part : parts) {
            int[] indices = IntStream.range(start, start + part.dimension()).toArray();
            start += indices.length;
            if (part instanceof Sum) {
                terms.addAll(Term.of(ConvexFunctions.select(part, dimension, indices)));
            } else {
                direct.add(new Blocks.Block(part, indices));
            }
        }
        if (!direct.isEmpty()) {
            terms.add(new Term(new Blocks(dimension, direct.toArray(Blocks.Block[]::new))));
        }
        return of(dimension, terms);
    }

    /** Applies a rule term by term, because a solver inside a solver would keep only a quarter of the digits. */
    static ConvexFunction map(ConvexFunction g, int dimension, UnaryOperator<Term> rule) {
        return of(dimension, Term.of(g).stream().map(rule).toList());
    }

    private static boolean joinInto(List<Term> terms, Term term) {
        for (int k = 0; k < terms.size() && term.isDirect() && term.g() instanceof Blocks added; k++) {
            if (terms.get(k).isDirect() && terms.get(k).g() instanceof Blocks old && old.isApartFrom(added)) {
                terms.set(k, new Term(old.join(added)));
                return true;
            }
        }
        return false;
    }

    private static Traits derive(List<Term> terms) {
        double lipschitz = 0;
        double smoothness = 0;
        double convexity = 0;
        Traits.Domain domain = Traits.Domain.EVERYWHERE;
        boolean set = true;
        for (Term term : terms) {
            Traits of = term.g().traits();
            lipschitz += of.lipschitz() * term.norm();
            smoothness += of.smoothness() * term.norm() * term.norm();
            convexity += term.isDirect() ? of.strongConvexity() : 0;
            set &= of.isSet();
            if (term.hasWall()) {
                boolean alone = term.isDirect() && domain == Traits.Domain.EVERYWHERE;
                domain = alone ? of.domain() : Traits.Domain.UNKNOWN;
            }
        }
        return new Traits(lipschitz, smoothness, convexity, domain, set);
    }

    private static double value(List<Term> terms, double[] x) {
        double sum = 0;
        for (Term term : terms) {
            double rounding = term.multiply(x);
            sum += rounding == 0
                    ? term.g().value(term.image())
                    : valueNear(term.g(), term.image(), rounding, term.work());
        }
        return sum;
    }

    private static void subgradient(List<Term> terms, double[] x, double[] out) {
        Arrays.fill(out, 0);
        for (Term term : terms) {
            term.multiply(x);
            term.g().subgradient(term.image(), term.work());
            term.addAdjoint(term.work(), out);
        }
    }
}
