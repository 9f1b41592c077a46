import org.ipla.checks.KernelFactory;
import org.ipla.prox.Potential;
import org.ipla.sampler.Kernel;

/** Heun's scheme: a ULA step, whose drift is then averaged with the drift where it lands. */
public class Heun implements KernelFactory {
    @Override
    public Kernel create(Potential potential, double tau, double delta) {
        double[] before = new double[potential.dimension()];
        double[] after = new double[potential.dimension()];
        return (x, noise) -> {
            potential.gradient(x, before);
            for (int i = 0; i < x.length; i++) {
                x[i] -= tau * before[i];
            }
            noise.addNormal(x, Math.sqrt(2 * tau));
            potential.gradient(x, after);
            for (int i = 0; i < x.length; i++) {
                x[i] -= tau * (after[i] - before[i]) / 2;
            }
        };
    }
}
