import java.util.function.DoubleSupplier;
import org.ipla.checks.ExactLaw;
import org.ipla.checks.Verification;
import org.ipla.prox.Potential;
import org.ipla.prox.Prox;
import org.ipla.sampler.Chains;
import org.ipla.sampler.Ipla;

/** Written against version 0.1.0. */
public class Program1 implements DoubleSupplier {
    static class Well implements Potential {
        public int dimension() { return 1; }

        public double value(double[] x) { return x[0] * x[0] * x[0] * x[0] / 4; }

        public void gradient(double[] x, double[] out) { out[0] = x[0] * x[0] * x[0]; }
    }

    public double getAsDouble() {
        if (!Verification.of("well", Well::new).only("gradient").seed(3).run().passed()) {
            throw new AssertionError("the gradient is right");
        }
        double[] prox = new double[1];
        Prox.of(new Well()).solve(new double[] {2}, 1, 1e-12, prox);
        double exact = ExactLaw.ofIpla(new Well(), 0.1).stationary().moment(2).value();
        double sampled = Chains.of(Well::new, Ipla.of(0.1, 0.01)).steps(1000).seed(7).run().moment(2).mean();
        if (!(sampled > 0)) {
            throw new AssertionError("a second moment is positive");
        }
        return prox[0] + exact;
    }
}
