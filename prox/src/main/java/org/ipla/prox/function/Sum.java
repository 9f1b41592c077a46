package org.ipla.prox.function;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.ipla.prox.internal.BoundBasis;

/** Σ g_k(K_k x), whose prox has no closed form: {@link DualAscent} finds it, each time from a cold start. */
final class Sum extends CatalogueFunction {
    final List<Term> terms;
    private final DualAscent solver;
    private final double[][] images;
    private final double[][] work;

    private Sum(int dimension, List<Term> terms) {
        super(dimension, derive(terms));
        this.terms = List.copyOf(terms);
        solver = new DualAscent(dimension, terms);
        images = terms.stream().map(term -> new double[term.g().dimension()]).toArray(double[][]::new);
        work = Arrays.stream(images).map(double[]::clone).toArray(double[][]::new);
    }

    /** Returns the sum, with terms on separate coordinates joined into one. That may leave a closed form. */
    static ConvexFunction of(int dimension, List<Term> terms) {
        List<Term> joined = new ArrayList<>();
        for (Term term : terms) {
            if (!joinInto(joined, term)) {
                joined.add(term);
            }
        }
        return joined.size() == 1 && joined.get(0).isDirect() ? joined.get(0).g() : new Sum(dimension, joined);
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

    @Override
    public BoundBasis basis() {
        return solver.basis;
    }

    @Override
    double valueAt(double[] x) {
        double sum = 0;
        for (int k = 0; k < images.length; k++) {
            Term term = terms.get(k);
            double rounding = term.multiply(x, images[k]);
            sum += rounding == 0 ? term.g().value(images[k]) : valueNear(term.g(), images[k], rounding, work[k]);
        }
        return sum;
    }

    @Override
    void subgradientAt(double[] x, double[] out) {
        Arrays.fill(out, 0);
        for (int k = 0; k < images.length; k++) {
            Term term = terms.get(k);
            term.multiply(x, images[k]);
            term.g().subgradient(images[k], work[k]);
            term.addAdjoint(work[k], out);
        }
    }

    @Override
    double solve(double[] x, double norm, double tau, double delta, double[] out) {
        solver.forget();
        return solver.solve(x, tau, delta, out);
    }
}
