package org.ipla.checks.internal.library;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.ipla.checks.ExactLaw;
import org.ipla.checks.internal.chain.LawClaims;
import org.ipla.checks.internal.engine.Check;
import org.ipla.prox.Minimiser;
import org.ipla.prox.internal.Vectors;
import org.ipla.sampler.Diagnostics;
import org.ipla.sampler.Noise;
import org.ipla.sampler.Samplers;
import org.ipla.sampler.Scheme;

/** The checks on ipla's own code. Each claim takes a way to alter that code, so that a test can plant a fault in it. */
public final class LibraryClaims {
    private LibraryClaims() {}

    public static List<Check> all() {
        List<Check> checks = new ArrayList<>();
        checks.add(ArithmeticClaims.vectors(Vectors::dot));
        checks.add(DefinitionClaims.potentials(UnaryOperator.identity()));
        checks.add(DefinitionClaims.minimiser(Minimiser::of));
        checks.addAll(new KnownProxClaims(UnaryOperator.identity()).all());
        checks.add(StreamClaims.streams(Noise::of));
        checks.addAll(new ReplayClaims(UnaryOperator.identity()).all());
        LawClaims trapezoid = LawClaims.of(Scheme.TRAPEZOID, Scheme.TRAPEZOID::sampler);
        checks.addAll(List.of(trapezoid.onGaussians(), trapezoid.onQuartics()));
        checks.add(SchemeClaims.exactOnGaussians(Scheme.TRAPEZOID::sampler));
        checks.add(SchemeClaims.order(UnaryOperator.identity()));
        checks.add(LawClaims.of(Scheme.PGLA, Scheme.PGLA::sampler).onLassos());
        checks.add(LawClaims.of(Scheme.MYULA, Scheme.MYULA::sampler).onLassos());
        checks.add(SchemeClaims.variances(ExactLaw::withSmoothing));
        checks.add(SchemeClaims.biasAtWall(UnaryOperator.identity()));
        checks.add(DiagnosticsClaims.definitions(Diagnostics::of));
        checks.addAll(new QuadraticLawClaims(UnaryOperator.identity()).all());
        checks.add(FirstStepClaims.onQuartics(UnaryOperator.identity()));
        checks.add(FirstStepClaims.onHardTargets(UnaryOperator.identity()));
        checks.add(MeasureClaims.measures(UnaryOperator.identity()));
        checks.add(RefusalClaims.refusals(Runnable::run));
        LawClaims ula = LawClaims.of(Scheme.ULA, settings -> Samplers.ula(settings.tau()));
        checks.addAll(List.of(ula.onGaussians(), ula.onQuartics()));
        // Taming couples the directions of a Gaussian, so only the quartic has a law.
        checks.add(LawClaims.of(Scheme.TULA, settings -> Samplers.tula(settings.tau()))
                .onQuartics());
        return checks;
    }
}
