package org.ipla.sampler.internal.scheme;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import org.ipla.prox.internal.AffineForm;
import org.ipla.prox.internal.Region;
import org.ipla.sampler.Noise;
import org.ipla.sampler.Scalar;
import org.junit.jupiter.api.Test;

/** The kernel, step by step, against the method as its Javadoc states it, in one dimension. */
class HamiltonianKernelTest {
    // A trajectory of some hundreds of steps magnifies rounding, but the chains are put together again after each.
    private static final double ROUNDING = 1e-9;
    private static final double INFINITY = Double.POSITIVE_INFINITY;
    private static final Scalar QUARTIC = new Scalar(x -> x * x * x * x / 4, x -> x * x * x);
    private static final Scalar NORMAL = new Scalar(x -> x * x / 2, x -> x);
    /** The wall x ≥ 0. */
    private static final Region POSITIVE = new Region(List.of(AffineForm.of(new double[] {-1}, 0)), List.of(), null);

    private final Log log = new Log();

    private static Phase follow(Scalar target, Phase from, double step, int count, boolean reflects) {
        double x = from.x();
        double p = from.p();
        for (int i = 0; i < count; i++) {
            p -= step / 2 * target.slope().applyAsDouble(x);
            x += step * p;
            p = reflects && x < 0 ? -p : p;
            x = reflects ? Math.abs(x) : x;
            p -= step / 2 * target.slope().applyAsDouble(x);
        }
        return new Phase(x, p, target.v().applyAsDouble(x) + p * p / 2);
    }

    private record Phase(double x, double p, double energy) {
        boolean keepsEnergyOf(Phase start) {
            return Math.abs(energy - start.energy) <= 4;
        }

        double acceptanceFrom(Phase start) {
            return Double.isNaN(energy) ? 0 : Math.min(1, Math.exp(start.energy - energy));
        }
    }

    private static final class Log implements HamiltonianKernel.Trouble {
        private final List<Double> unresolved = new ArrayList<>();
        private final List<Double> undefined = new ArrayList<>();
        private int steps;

        @Override
        public void stepped() {
            steps++;
        }

        @Override
        public void unresolved(double[] from) {
            unresolved.add(from[0]);
        }

        @Override
        public void undefined(double[] at) {
            undefined.add(at[0]);
        }
    }

    @Test
    void aStepThatIsTooLongIsHalvedAndTheWayBackMustAgree() {
        assertThat(retrace(QUARTIC, 1.2, 3, false)).contains("halved", "refused by the way back", "rejected");
        assertThat(log.unresolved).isEmpty();
        assertThat(log.undefined).isEmpty();
    }

    @Test
    void mostTrajectoriesAreReflectedAndTheOthersPassTheFace() {
        assertThat(retrace(NORMAL, 0.4, 1.5, true)).contains("reflected", "behind the face");
    }

    /** Returns the branches that the chain took. */
    private List<String> retrace(Scalar target, double step, double duration, boolean hasFace) {
        HamiltonianKernel kernel =
                new HamiltonianKernel(target, step, duration, hasFace ? new Faces(POSITIVE, 1) : Faces.none(), log);
        assertThat(kernel.acceptanceRate()).isEmpty();
        Noise noise = Noise.of(1, 1);
        Noise twin = Noise.of(1, 1);
        List<String> branches = new ArrayList<>();
        double[] x = {1};
        int steps = 2000;
        int moves = 0;
        for (int k = 0; k < steps; k++) {
            double[] p = new double[1];
            twin.fillNormal(p);
            Phase start = follow(target, new Phase(x[0], p[0], 0), 0, 0, false);
            double length = step * (0.8 + 0.4 * twin.uniform());
            int count = (int) Math.max(1, Math.rint(duration / step * (0.5 + twin.uniform())));
            double uniform = twin.uniform();
            boolean reflects = hasFace && twin.uniform() < 0.95;
            kernel.step(x, noise);
            if (reflects && start.x() < 0) {
                branches.add("behind the face");
                assertThat(x).containsExactly(start.x());
                assertThat(kernel.metWall()).isTrue();
                continue;
            }
            Phase end = follow(target, start, length, count, reflects);
            assertThat(kernel.firstAcceptance()).isCloseTo(end.acceptanceFrom(start), within(ROUNDING));
            int halvings = 0;
            while (!end.keepsEnergyOf(start)) {
                halvings++;
                end = follow(target, start, length / (1 << halvings), count << halvings, reflects);
            }
            String branch = halvings > 0 ? "halved" : reflects ? "reflected" : "accepted";
            for (int i = 0; i < halvings; i++) {
                if (follow(target, end, -length / (1 << i), count << i, reflects)
                        .keepsEnergyOf(end)) {
                    branch = "refused by the way back";
                }
            }
            branches.add(uniform < end.acceptanceFrom(start) ? branch : "rejected");
            boolean accepted = uniform < end.acceptanceFrom(start) && !branch.startsWith("refused");
            moves += accepted ? 1 : 0;
            assertThat(x[0]).isCloseTo(accepted ? end.x() : start.x(), within(ROUNDING));
            assertThat(kernel.value()).isEqualTo(target.value(x));
            assertThat(kernel.gradient()).containsExactly(target.slope().applyAsDouble(x[0]));
        }
        assertThat(kernel.acceptanceRate()).hasValue((double) moves / steps);
        assertThat(log.steps).isEqualTo(steps);
        return branches;
    }

    @Test
    void aTrajectoryHasAtLeastOneStepAndNoStepBeyondItsDuration() {
        assertThat(run(kernel(NORMAL, 5, 0.1), 1, 20)).isEqualTo(run(kernel(NORMAL, 0.1, 0.1), 1, 20));
        assertThat(run(kernel(NORMAL, 0x1p-10, 50), 1, 3)).isEqualTo(run(kernel(NORMAL, 0x1p-10, 1), 1, 3));
    }

    @Test
    void aWallIsARejectionAndANanIsAlsoReported() {
        for (double beyond : new double[] {INFINITY, Double.NaN}) {
            HamiltonianKernel kernel = kernel(new Scalar(x -> x < 0 ? beyond : x * x / 2, x -> x), 0.1, 0.5);
            Noise noise = Noise.of(1, 1);
            double[] x = {1};
            int walls = 0;
            for (int k = 0; k < 200; k++) {
                double before = x[0];
                kernel.step(x, noise);
                walls += kernel.metWall() ? 1 : 0;
                assertThat(kernel.metWall()).isEqualTo(kernel.firstAcceptance() == 0);
                assertThat(x[0]).isNotNegative().matches(now -> !kernel.metWall() || now == before);
            }
            assertThat(walls).isBetween(1, 199);
            assertThat(log.undefined).hasSize(beyond == INFINITY ? 0 : walls).allMatch(at -> at < 0);
        }
    }

    /** The leapfrog method is stable on cx²/2 for steps below 2/√c, and twelve halvings divide a step by 4096. */
    @Test
    void aCurvatureBeyondTheLastHalvingIsReported() {
        run(kernel(new Scalar(x -> 1e7 * x * x / 2, x -> 1e7 * x), 1, 4), 3e-4, 20);
        assertThat(log.unresolved).isEmpty();
        run(kernel(new Scalar(x -> 1.5e8 * x * x / 2, x -> 1.5e8 * x), 1, 4), 3e-4, 20);
        assertThat(log.unresolved).hasSize(20).containsOnly(3e-4);
    }

    @Test
    void aLongTrajectoryIsHalvedLessOften() {
        run(kernel(new Scalar(x -> 4e4 * x * x / 2, x -> 4e4 * x), 1, 1024), 0.005, 3);
        assertThat(log.unresolved).hasSize(3);
    }

    @Test
    void aChainThatIsStuckIsReportedAfterAHundredRejections() {
        run(kernel(new Scalar(x -> x == 1 ? 0 : INFINITY, x -> 0), 0.1, 0.1), 1, 103);
        assertThat(log.unresolved).containsExactly(1.0, 1.0, 1.0);
    }

    @Test
    void aStartOutsideTheSupportIsRefusedEvenAfterAStep() {
        HamiltonianKernel kernel =
                kernel(new Scalar(x -> x > 9 ? INFINITY : 0, x -> x < -9 ? Double.NaN : 0), 0.1, 0.1);
        run(kernel, 0, 1);
        assertThatThrownBy(() -> run(kernel, 10, 1)).hasMessage("V is Infinity where the chain starts");
        assertThatThrownBy(() -> run(kernel, -10, 1)).hasMessage("the gradient is not finite where the chain starts");
    }

    private HamiltonianKernel kernel(Scalar target, double step, double duration) {
        return new HamiltonianKernel(target, step, duration, Faces.none(), log);
    }

    private static double run(HamiltonianKernel kernel, double start, int steps) {
        Noise noise = Noise.of(1, 1);
        double[] x = {start};
        for (int k = 0; k < steps; k++) {
            kernel.step(x, noise);
        }
        return x[0];
    }
}
