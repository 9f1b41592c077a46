package org.ipla.checks.internal.law;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.WeakHashMap;
import java.util.stream.IntStream;
import org.ipla.sampler.Scheme;
import org.ipla.sampler.internal.program.Instruction;
import org.ipla.sampler.internal.program.Program;
import org.ipla.sampler.internal.program.Step;
import org.jspecify.annotations.Nullable;

/**
 * What the laws need to know of a scheme's step. It is read from the scheme's file, but for those whose chain is a hidden state
 * or needs a split of V.
 *
 * @param file compiled; null for a scheme that splits V
 * @param addsNoise whether the normals are added at the end, with fixed coefficients
 * @param isImplicit whether the rest needs ∇V only after the move, so that it is defined beyond a wall and never diverges
 * @param needsGradient whether it asks for ∇V at a point that no prox has given, which may lie beyond a wall
 * @param isCoordinatewise whether it moves each coordinate of a separable potential by itself
 * @param whyNoGrid why x alone is no Markov chain with a known transition density, if it is not
 */
public record SchemeMap(
        @Nullable Program file,
        boolean addsNoise,
        boolean isImplicit,
        boolean needsGradient,
        boolean isCoordinatewise,
        Optional<String> whyNoGrid) {
    private static final Map<Scheme, SchemeMap> KNOWN = Collections.synchronizedMap(new WeakHashMap<>());

    /** Returns the built-in schemes that have a law, on Gaussians at least. */
    public static List<Scheme> schemes() {
        return Scheme.all().stream().filter(scheme -> !scheme.isMetropolis()).toList();
    }

    /** Returns the scheme's file, compiled; nothing if it has none. */
    public static Optional<Program> program(Scheme scheme) {
        return scheme.isMetropolis() ? Optional.empty() : Optional.ofNullable(of(scheme).file);
    }

    static SchemeMap of(Scheme scheme) {
        return KNOWN.computeIfAbsent(scheme, SchemeMap::read);
    }

    private static SchemeMap read(Scheme scheme) {
        if (scheme.usesSplit()) {
            return new SchemeMap(null, true, false, true, true, Optional.empty());
        }
        Program file = Program.compile(scheme.text().orElseThrow(), scheme.constants());
        if (scheme == Scheme.TRAPEZOID) {
            return new SchemeMap(file, true, true, false, true, Optional.empty());
        }
        Step step = file.step();
        boolean addsNoise = true;
        boolean proxesX = true;
        boolean hasFixedProx = true;
        for (int i : step.order()) {
            Instruction each = step.instruction(i);
            addsNoise &= each instanceof Instruction.Combination sum
                    ? !(step.varies(sum.s()) && isNoisy(step, sum.a()))
                            && !(step.varies(sum.t()) && isNoisy(step, sum.b()))
                    : each instanceof Instruction.Normal || !isNoisy(step, i);
            if (each instanceof Instruction.Proximal call) {
                proxesX &= step.instruction(call.point()) instanceof Instruction.State;
                hasFixedProx &= !step.varies(call.step());
            }
        }
        boolean isProximal = addsNoise
                && proxesX
                && step.instruction(step.outputs()[0]) instanceof Instruction.Combination last
                && (isBareProx(step, last.s(), last.a(), last.b()) || isBareProx(step, last.t(), last.b(), last.a()));
        boolean hasGradient = step.count(Instruction.Gradient.class) > 0;
        return new SchemeMap(
                file, addsNoise, isProximal, hasGradient, file.isLinear(), obstacle(file, addsNoise, hasFixedProx));
    }

    private static boolean isNoisy(Step step, int index) {
        return !step.sources(index, Instruction.Normal.class).isEmpty();
    }

    private static boolean isBareProx(Step step, int factor, int term, int other) {
        return step.instruction(factor).equals(new Instruction.Literal("1"))
                && step.instruction(term) instanceof Instruction.Proximal
                && step.instruction(other) instanceof Instruction.Normal;
    }

    private static Optional<String> obstacle(Program file, boolean addsNoise, boolean hasFixedProx) {
        Step step = file.step();
        if (IntStream.range(1, file.states().size()).anyMatch(step::reads)) {
            return Optional.of("it keeps a state besides x");
        }
        if (file.hasSchedule() || step.count(Instruction.Uniform.class) > 0) {
            return Optional.of(file.hasSchedule() ? "it changes with k" : "it uses uniform()");
        }
        int normals = step.count(Instruction.Normal.class);
        if (normals == 0 || (normals > 1 && !addsNoise)) {
            return Optional.of("a step draws " + normals + " normals, where one is needed");
        }
        return hasFixedProx ? Optional.empty() : Optional.of("a prox's step depends on x");
    }
}
