package org.ipla.checks.internal.library;

import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.ipla.checks.ExactLaw;
import org.ipla.checks.internal.engine.SearchCheck;
import org.ipla.checks.internal.family.Headings;
import org.ipla.prox.Gaussian;
import org.ipla.prox.Minimiser;
import org.ipla.prox.NumericalException;
import org.ipla.prox.Potential;
import org.ipla.prox.Potentials;
import org.ipla.prox.Prox;
import org.ipla.prox.composite.Composite;
import org.ipla.prox.composite.Penalty;
import org.ipla.sampler.ChainFailure;
import org.ipla.sampler.Chains;
import org.ipla.sampler.Ipla;
import org.ipla.sampler.ProxError;
import org.ipla.sampler.Sampler;
import org.ipla.sampler.Samplers;

/** Where no right answer exists, the libraries say so and give no figure. */
public final class RefusalClaims {
    private RefusalClaims() {}

    /** {@code caller} makes each call, as a user's code would. */
    public static SearchCheck refusals(Consumer<Runnable> caller) {
        String statement = "a δ out of reach, a diverging chain and a law that does not exist are refused";
        return Sweep.claim(Headings.SAMPLER, "refusals/library", statement, sweep -> {
            forEachCall((name, call) -> {
                sweep.in(name);
                refusal(caller, call, sweep);
            });
            sweep.in("chain 5, whose state is NaN from step 3");
            Sampler spoilt = v -> (x, noise) -> x[0] = x[0] < 2 ? x[0] + 1 : Double.NaN;
            Chains fifth = Chains.of(() -> Gaussian.standard(1), spoilt).first(5);
            RuntimeException refusal = refusal(caller, fifth::run, sweep);
            sweep.require(
                    refusal instanceof ChainFailure failure && failure.chain() == 5 && failure.step() == 3,
                    "the failure reads '" + refusal.getMessage() + "'");
        });
    }

    private static RuntimeException refusal(Consumer<Runnable> caller, Runnable call, Sweep sweep) {
        try {
            caller.accept(call);
        } catch (NumericalException | IllegalArgumentException refusal) {
            return refusal;
        }
        throw sweep.broken("an answer is given where a refusal is due");
    }

    private static void forEachCall(BiConsumer<String, Runnable> calls) {
        Potential quartic = Potentials.quartic(2);
        Potential gaussian = Gaussian.diagonal(new double[] {1, 4}, new double[2]);
        Potential wells = Potentials.separable(2, "x^4/4-x^2");
        Potential separable = Potentials.separable(2, "x^4");
        double[] x = {1, 0.1};
        calls.accept("a prox to delta = 1e-30", () -> Prox.of(quartic).solve(x, 1, 1e-30, new double[2]));
        calls.accept("a prox that is not unique", () -> Prox.of(wells).solve(new double[2], 0.6, 1e-3, new double[2]));
        calls.accept("the minimiser of a linear V", () -> Minimiser.of(Potentials.separable(1, "x")));
        calls.accept("an indefinite precision", () -> Gaussian.of(new double[][] {{1, 2}, {2, 1}}, x));
        calls.accept("a precision that is not symmetric", () -> Gaussian.of(new double[][] {{2, 1}, {0, 2}}, x));
        calls.accept("a formula with text left over", () -> Potentials.separable(1, "x^2 x"));
        Potential undefined = Potentials.separable(2, "x^2+0*log(x)");
        Chains astray = Chains.of(() -> undefined, Samplers.randomWalk(0.1)).start(-1, 1);
        calls.accept("a random walk from where V is not finite", astray::run);
        calls.accept("a kinked smooth part", () -> Composite.of(Composite.of(quartic, Penalty.l1(1)), Penalty.l1(1)));
        for (ProxError error : List.of(ProxError.SOLVER, ProxError.CONSTANT)) {
            Ipla tooFine = Ipla.of(0.1, 1e-30).withError(error);
            calls.accept("a radial chain at delta = 1e-30, " + error, run(quartic, tooFine));
            calls.accept("a Gaussian chain at delta = 1e-30, " + error, run(gaussian, tooFine));
        }
        calls.accept("a solver that just misses delta", run(quartic, certifying(0.0101, 0.01)));
        calls.accept("an exact prox that is off by 0.01", run(quartic, certifying(0.01, 0)));
        Ipla modelled = certifying(1, 0.01).withError(ProxError.RANDOM);
        calls.accept("a solver that misses delta, given before the error model", run(quartic, modelled));
        calls.accept("ULA at too long a step", run(quartic, Samplers.ula(5)));
        calls.accept("a kernel that gives NaN", run(quartic, v -> (state, noise) -> state[1] = Double.NaN));
        calls.accept("the limit of ULA at too long a step", ExactLaw.ofUla(gaussian, 0.6)::stationary);
        calls.accept("the limit of ULA that escapes", ExactLaw.ofUla(quartic, 0.5)::stationary);
        calls.accept("the law of ULA that escapes", after(20, ExactLaw.ofUla(quartic, 0.5)));
        calls.accept("the law of a prox that is not unique", after(1, ExactLaw.ofIpla(wells, 0.6)));
        calls.accept("the law of TULA on a product", after(1, ExactLaw.ofTula(separable, 0.1)));
        calls.accept("the law of TULA on unequal precisions", after(1, ExactLaw.ofTula(gaussian, 0.1)));
        ExactLaw product = ExactLaw.ofIpla(separable, 0.1);
        calls.accept("the law of an outward error on a product", after(1, product.withError(ProxError.OUTWARD, 0.1)));
        ExactLaw radial = ExactLaw.ofIpla(quartic, 0.1);
        calls.accept("the radial law of a constant error", after(1, radial.withError(ProxError.CONSTANT, 0.1)));
    }

    /** Returns IPLA at this δ, with a solver that returns this bound whatever it is asked. */
    private static Ipla certifying(double bound, double delta) {
        return Ipla.of(0.1, delta).withProx(v -> (from, tau, asked, out) -> bound);
    }

    private static Runnable after(int steps, ExactLaw law) {
        return () -> law.after(steps);
    }

    private static Runnable run(Potential potential, Sampler sampler) {
        return Chains.of(() -> potential, sampler).start(3, 4).steps(20)::run;
    }
}
