package org.ipla.experiments.benchmark;

import org.ipla.prox.Potential;
import org.ipla.prox.Potentials;
import org.ipla.sampler.Ipla;
import org.ipla.sampler.Kernel;
import org.ipla.sampler.Noise;
import org.ipla.sampler.Sampler;
import org.ipla.sampler.Samplers;
import org.ipla.sampler.Scheme;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** One step of a kernel, without the statistics and files of {@code ipla sample}. The warm-up is the burn-in. */
@State(Scope.Thread)
public class StepBenchmark {
    private final Chain quartic = new Chain(Ipla.scaled(5e-5, 1, 1), Potentials.quartic(1000));
    private final Chain plain = new Chain(Ipla.scaled(5e-5, 1, 1), new PlainQuartic());
    private final Chain lattice = new Chain(Ipla.scaled(1e-3, 1, 1), Potentials.ginzburgLandau(5, 2, 0.1, 0.5));
    private final Chain ula = new Chain(Samplers.ula(5e-5), Potentials.quartic(1000));

    private final Chain ulaFile = new Chain(
            Scheme.parse("file", "x = x - tau*grad(x) + sqrt(2*tau)*normal()").sampler(5e-5), Potentials.quartic(1000));

    private record Chain(Kernel kernel, double[] x, Noise noise) {
        Chain(Sampler sampler, Potential potential) {
            this(sampler.kernel(potential), new double[potential.dimension()], Noise.of(1, 1));
        }

        double[] step() {
            kernel.step(x, noise);
            return x;
        }
    }

    @Benchmark
    public double[] quartic() {
        return quartic.step();
    }

    @Benchmark
    public double[] plain() {
        return plain.step();
    }

    @Benchmark
    public double[] lattice() {
        return lattice.step();
    }

    @Benchmark
    public double[] ula() {
        return ula.step();
    }

    @Benchmark
    public double[] ulaFile() {
        return ulaFile.step();
    }
}
