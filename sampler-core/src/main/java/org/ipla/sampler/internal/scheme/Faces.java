package org.ipla.sampler.internal.scheme;

import java.util.Arrays;
import org.ipla.prox.internal.Vectors;

/** The polyhedron n_j·x ≤ b_j, from whose faces a trajectory is reflected. It serves one thread. */
public final class Faces {
    private static final int MAX_REFLECTIONS_EACH = 50;

    private final double[][] normals;
    private final double[] offsets;
    private final double[][] gram;
    private final double[] gaps;
    private final double[] speeds;
    private long reflections;

    public Faces(double[][] normals, double[] offsets) {
        this.normals = normals;
        this.offsets = offsets;
        gram = new double[offsets.length][offsets.length];
        for (int j = 0; j < gram.length; j++) {
            double[] normal = normals[j];
            Arrays.setAll(gram[j], k -> Vectors.dot(normal, normals[k]));
        }
        gaps = new double[offsets.length];
        speeds = new double[offsets.length];
    }

    /** Returns the whole space. */
    public static Faces none() {
        return new Faces(new double[0][], new double[0]);
    }

    boolean isEmpty() {
        return offsets.length == 0;
    }

    /** Returns how many reflections there have been. */
    public long reflections() {
        return reflections;
    }

    boolean contains(double[] point) {
        for (int j = 0; j < offsets.length; j++) {
            if (Vectors.dot(normals[j], point) > offsets[j]) {
                return false;
            }
        }
        return true;
    }

    /** Moves the point freely for this time, which may be negative. Returns false if that takes too many reflections. */
    boolean drift(double[] point, double[] momentum, double time) {
        double sign = Math.signum(time);
        for (int j = 0; j < offsets.length; j++) {
            gaps[j] = offsets[j] - Vectors.dot(normals[j], point);
            speeds[j] = sign * Vectors.dot(normals[j], momentum);
        }
        double left = Math.abs(time);
        for (int count = 0; count <= MAX_REFLECTIONS_EACH * offsets.length; count++) {
            int first = -1;
            double flight = left;
            for (int j = 0; j < offsets.length; j++) {
                if (speeds[j] > 0 && gaps[j] < flight * speeds[j]) {
                    first = j;
                    flight = Math.max(0, gaps[j] / speeds[j]);
                }
            }
            Vectors.addScaled(point, sign * flight, momentum, point);
            if (first < 0) {
                return true;
            }
            double impulse = -2 * speeds[first] / gram[first][first];
            Vectors.addScaled(gaps, -flight, speeds, gaps);
            Vectors.addScaled(speeds, impulse, gram[first], speeds);
            Vectors.addScaled(momentum, sign * impulse, normals[first], momentum);
            left -= flight;
            reflections++;
        }
        return false;
    }
}
