package org.ipla.sampler.internal.scheme;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.stream.IntStream;
import org.ipla.prox.internal.Numbers;
import org.ipla.sampler.internal.program.Field;
import org.ipla.sampler.internal.program.Instruction;
import org.ipla.sampler.internal.program.Step;

/**
 * Where each value of a step is kept, at one τ. A register is used again once nothing needs its vector. Kernels share this.
 *
 * @param order the instructions that run at every step
 * @param fixed the value of each number that never changes
 * @param of each vector's register; the first are the states
 */
record Registers(Instruction[] code, int[] order, int[] outputs, double[] fixed, int[] of, int count) {
    static Registers allocate(Step step, int states, double tau) {
        Instruction[] code =
                IntStream.range(0, step.size()).mapToObj(step::instruction).toArray(Instruction[]::new);
        int[] order = Arrays.stream(step.order()).filter(step::varies).toArray();
        int[] lastUse = new int[code.length];
        for (int i : order) {
            code[i].operands().forEach(operand -> lastUse[operand] = i);
        }
        Arrays.stream(step.outputs()).forEach(output -> lastUse[output] = code.length);
        int[] of = new int[code.length];
        int count = states;
        Deque<Integer> free = new ArrayDeque<>();
        for (int i : order) {
            // A state that is passed on is copied, as the others are about to be overwritten.
            if (code[i] instanceof Instruction.State state && lastUse[i] < code.length) {
                of[i] = state.index();
            } else if (code[i] instanceof Instruction.Vector) {
                of[i] = free.isEmpty() ? count++ : free.pop();
            }
            code[i].operands().stream()
                    .distinct()
                    .filter(operand -> lastUse[operand] == i && of[operand] >= states)
                    .forEach(operand -> free.push(of[operand]));
        }
        return new Registers(code, order, step.outputs(), fixedNumbers(step, tau), of, count);
    }

    private static double[] fixedNumbers(Step step, double tau) {
        double[] numbers = new double[step.size()];
        Step.Bound<Double> bound = step.at(Field.DOUBLES, tau);
        for (int i : step.order()) {
            numbers[i] = step.varies(i) ? 0 : bound.fixed(i);
            if (!Double.isFinite(numbers[i])) {
                throw new IllegalArgumentException(
                        "at tau = " + Numbers.exact(tau) + " a coefficient of the scheme is " + numbers[i]);
            }
        }
        return numbers;
    }
}
