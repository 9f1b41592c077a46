package org.ipla.prox.function;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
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

    /** Returns g(Kx). A sum is taken apart, because a solver inside a solver would keep only a quarter of the digits. */
    static ConvexFunction compose(ConvexFunction g, SparseMatrix matrix) {
        int dimension = matrix.columns;
        Optional<int[]> picked = matrix.selection();
        Term.Affine map = new Term.Affine(matrix, new double[dimension]);
        List<Term> terms = new ArrayList<>();
        for (Term term : Term.of(g)) {
            terms.add(
                    term.isDirect() && picked.isPresent()
                            ? new Term(new Blocks(dimension, List.of(new Blocks.Block(term.g(), picked.get()))))
                            : term.after(map));
        }
        return of(dimension, terms);
    }

    /** Returns g(x − centre), likewise term by term. */
    static ConvexFunction shift(ConvexFunction g, double[] centre) {
        List<Term> terms = new ArrayList<>();
        for (Term term : Term.of(g)) {
            terms.add(
                    term.isDirect()
                            ? new Term(new Shifted(term.g(), centre))
                            : term.after(new Term.Affine(
                                    SparseMatrix.selecting(
                                            centre.length,
                                            IntStream.range(0, centre.length).toArray()),
                                    centre)));
        }
        return of(centre.length, terms);
    }

    private static boolean joinInto(List<Term> terms, Term term) {
        for (int k = 0; k < terms.size() && term.isDirect(); k++) {
            if (terms.get(k).isDirect() && terms.get(k).g() instanceof Blocks old && term.g() instanceof Blocks added) {
                Optional<Blocks> both = old.join(added);
                if (both.isPresent()) {
                    terms.set(k, new Term(both.get()));
                    return true;
                }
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
