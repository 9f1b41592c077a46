package org.ipla.checks.internal.law;

import java.util.stream.Collectors;
import org.ipla.prox.Potential;
import org.ipla.prox.internal.Require;
import org.ipla.sampler.Ipla;
import org.ipla.sampler.ProxError;
import org.ipla.sampler.Scheme;
import org.ipla.sampler.internal.program.Program;
import org.jspecify.annotations.Nullable;

/**
 * A chain apart from its potential and start: the scheme, whose every prox has a modelled error of length δ.
 *
 * @param smoothing the parameter of MYULA's envelope
 * @param beforeProx whether PGLA's figures are those of the point whose prox is the draw
 */
public record Dynamics(Scheme scheme, double tau, ProxError error, double delta, double smoothing, boolean beforeProx) {
    public Dynamics(Scheme scheme, double tau, ProxError error, double delta) {
        this(scheme, tau, error, delta, Ipla.of(tau, 0).smoothing(), false);
    }

    public Dynamics {
        Require.positive("the smoothing", smoothing);
        if (scheme.isMetropolis()) {
            throw new NoExactLawException(scheme
                    + " has none here, though its stationary law is the target itself; the samplers that have one are "
                    + SchemeMap.schemes().stream().map(Scheme::name).collect(Collectors.joining(", ")));
        }
        Require.positive("tau", tau);
        Require.atLeast("delta", 0, delta);
        if (error == ProxError.SOLVER) {
            throw new NoExactLawException("a real solver's error has none; model it as constant, outward or random");
        }
        delta = error == ProxError.NONE ? 0 : delta;
        error = delta == 0 ? ProxError.NONE : error;
        if (error != ProxError.NONE && scheme.usesSplit()) {
            throw new NoExactLawException(scheme + " takes no modelled prox error");
        }
        if (beforeProx && scheme != Scheme.PGLA) {
            throw new NoExactLawException("only PGLA's law is followed before its prox, not " + scheme + "'s");
        }
        if (error == ProxError.RANDOM && scheme == Scheme.TRAPEZOID) {
            throw new NoExactLawException(scheme + " has none here with a random error, which enters the draw itself;"
                    + " try a constant or outward one");
        }
    }

    public static Dynamics exactProx(double tau) {
        return new Dynamics(Scheme.IPLA, tau, ProxError.NONE, 0);
    }

    SchemeMap map() {
        return SchemeMap.of(scheme);
    }

    /** Returns the step on one coordinate; null where the quadrature follows a hidden state, or V is split. */
    @Nullable
    FileMap fileMap() {
        Program file = map().file();
        return file == null || scheme == Scheme.TRAPEZOID ? null : new FileMap(file.step(), tau);
    }

    double proxStep() {
        FileMap file = fileMap();
        return file != null
                ? file.proxStep
                : scheme == Scheme.TRAPEZOID ? tau / 2 : scheme == Scheme.MYULA ? smoothing : tau;
    }

    /** Returns whether a quadrature can average over a random error, which must only move the end of the step. */
    boolean takesRandomError() {
        return map().whyNoGrid().isEmpty() && (map().isImplicit() || (map().addsNoise() && !scheme.hasProx()));
    }

    /** Returns whether the quadrature follows a hidden state, whose inexact prox is the draw. */
    boolean hidesState() {
        return scheme == Scheme.TRAPEZOID || scheme == Scheme.PGLA;
    }

    /** Returns whether the figures are those of a hidden state's prox. */
    boolean showsProx() {
        return hidesState() && !beforeProx;
    }

    /** Returns whether noise passes through a gradient or a prox on its way to the draw, whose density then follows V″. */
    boolean bendsNoise() {
        return showsProx() || !map().addsNoise();
    }

    /** Returns the chain that this one amounts to on a potential. */
    Dynamics on(Potential potential) {
        Scheme same = scheme.on(potential);
        return same == scheme ? this : new Dynamics(same, tau, error, delta);
    }

    /** Returns the chain of one of so many coordinates, which share the error's length. */
    Dynamics inOneOf(double dimension) {
        return withError(error, delta / Math.sqrt(dimension));
    }

    public Dynamics withError(ProxError model, double length) {
        return new Dynamics(scheme, tau, model, length, smoothing, beforeProx);
    }

    public Dynamics withSmoothing(double parameter) {
        return new Dynamics(scheme, tau, error, delta, parameter, beforeProx);
    }

    public Dynamics stoppedBeforeProx() {
        return new Dynamics(scheme, tau, error, delta, smoothing, true);
    }

    double noiseScale() {
        FileMap file = scheme.isFile() ? fileMap() : null;
        return file == null ? Math.sqrt(2 * tau) : file.noise;
    }

    /** Returns the chain with another step and the same diffusion limit: the error keeps its drift, or its variance. */
    Dynamics withStep(double step) {
        double ratio = step / tau;
        // The smoothing grows with the step, as stability needs, but a long one does not grow in proportion.
        double smoothed = smoothing + Math.min(smoothing / tau, 2) * (step - tau);
        double length = delta * (error == ProxError.RANDOM ? Math.sqrt(ratio) : ratio);
        return new Dynamics(scheme, step, error, length, smoothed, beforeProx);
    }
}
