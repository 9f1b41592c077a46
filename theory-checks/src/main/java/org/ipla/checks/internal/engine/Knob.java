package org.ipla.checks.internal.engine;

import java.util.List;
import java.util.SplittableRandom;

/** One generated quantity of a {@link Case}: how to draw it, to move it a little, and to simplify it. */
interface Knob {
    double[] draw(SplittableRandom random);

    /** Returns the nearest admissible value, for a knob whose range depends on others that have changed. */
    double[] admit(double[] value);

    /** Moves the value by about this share of its range. */
    double[] nudge(double[] value, double share, SplittableRandom random);

    double[] simplest();

    /** Returns strictly simpler values, the simplest first. */
    List<double[]> simpler(double[] value);

    String show(double[] value);
}
