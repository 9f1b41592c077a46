package org.ipla.prox.internal.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.ipla.prox.Potential;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

/** Where the objective looks for walls, and what it makes of a potential that throws. */
class ObjectiveTest {
    private final List<List<Double>> asked = new ArrayList<>();

    @Test
    void wallsAreSoughtAtXAndOnFourRaysAndAgainOnlyOnceTheSizeHasDoubled() {
        Objective objective = new Objective(new Recording(asked, null));
        objective.lookAround(3, new double[3]);
        assertThat(asked)
                .containsExactly(
                        List.of(0.0, 0.0, 0.0),
                        List.of(24.0, 24.0, 24.0),
                        List.of(-24.0, -24.0, -24.0),
                        List.of(24.0, -24.0, 24.0),
                        List.of(-24.0, 24.0, -24.0));
        objective.lookAround(6, new double[3]);
        assertThat(asked).hasSize(5);
        objective.lookAround(7, new double[3]);
        assertThat(asked).hasSize(10);
    }

    @Test
    void aThrowIsNoWallAndLeavesAProbeUndefined() {
        Objective objective = new Objective(new Recording(asked, new UnsupportedOperationException()));
        assertThat(objective.excludes(new double[3])).isFalse();
        assertThat(objective.probeGradient(new double[3], new double[3])[2]).isNaN();
    }

    @Test
    void anInterruptIsPassedOn() {
        CancellationException interrupt = new CancellationException();
        Objective objective = new Objective(new Recording(asked, interrupt));
        assertThatThrownBy(() -> objective.excludes(new double[3])).isSameAs(interrupt);
        assertThatThrownBy(() -> objective.probe(new double[3], new double[3])).isSameAs(interrupt);
    }

    /** V = 0, unless it has something to throw. */
    private record Recording(
            List<List<Double>> asked, @Nullable RuntimeException thrown) implements Potential {
        @Override
        public int dimension() {
            return 3;
        }

        @Override
        public double value(double[] x) {
            if (thrown != null) {
                throw thrown;
            }
            asked.add(Arrays.stream(x).boxed().toList());
            return 0;
        }

        @Override
        public void gradient(double[] x, double[] out) {
            Arrays.fill(out, value(x));
        }
    }
}
