package org.ipla.checks.internal.linear;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.ipla.prox.internal.formula.Expression.Operator;
import org.ipla.sampler.internal.program.Field;
import org.ipla.sampler.internal.program.Instruction;
import org.ipla.sampler.internal.program.Program;
import org.ipla.sampler.internal.program.Space;
import org.ipla.sampler.internal.program.Step;

/**
 * A step at one τ, which is run on linear forms. A form's coefficients are those of the n states, then of a constant error,
 * then of the step's normals, and last of the proxes' random errors. Immutable.
 */
final class Forms<S> {
    final int states;
    final int uniforms;

    private final Field<S> field;
    private final Step.Bound<S> step;
    private final S randomError;
    private final int columns;
    // In a scheme with no prox, a modelled error moves x at the end of each step.
    private final boolean pushesX;

    Forms(Field<S> field, Program program, boolean isStart, double tau, double randomError) {
        this.field = field;
        this.randomError = field.of(randomError);
        Step code = isStart ? program.start() : program.step();
        int proxes = code.count(Instruction.Proximal.class);
        step = code.at(field, field.of(tau));
        states = program.states().size();
        uniforms = code.count(Instruction.Uniform.class);
        columns = states + 1 + code.count(Instruction.Normal.class) + Math.max(1, proxes);
        pushesX = !isStart && proxes == 0;
    }

    /** Returns the form of each state's next value, after k steps and with these values of the uniforms. */
    List<List<S>> run(double precision, double k, List<S> drawn) {
        Run run = new Run(field.of(precision), drawn.iterator());
        List<List<S>> after =
                step.run(run, k, IntStream.range(0, states).mapToObj(this::unit).toList());
        if (pushesX) {
            after.set(0, run.pushed(after.get(0)));
        }
        return after;
    }

    private List<S> unit(int column) {
        List<S> form = new ArrayList<>(Collections.nCopies(columns, field.of(0)));
        form.set(column, field.of(1));
        return form;
    }

    private final class Run implements Space<S, List<S>> {
        private final S precision;
        private final Iterator<S> drawn;
        private int normals;
        private int errors;

        Run(S precision, Iterator<S> drawn) {
            this.precision = precision;
            this.drawn = drawn;
        }

        @Override
        public List<S> combine(S s, List<S> a, S t, List<S> b) {
            List<S> sum = new ArrayList<>(columns);
            for (int j = 0; j < columns; j++) {
                sum.add(field.plus(field.times(s, a.get(j)), field.times(t, b.get(j))));
            }
            return sum;
        }

        @Override
        public List<S> normal() {
            return unit(states + ++normals);
        }

        @Override
        public List<S> gradient(List<S> point) {
            return combine(precision, point, field.of(0), point);
        }

        @Override
        public List<S> prox(List<S> point, S length) {
            S one = field.of(1);
            S factor = field.apply(Operator.DIVIDE, one, field.plus(one, field.times(length, precision)));
            return pushed(combine(factor, point, field.of(0), point));
        }

        @Override
        public S uniform() {
            return drawn.next();
        }

        List<S> pushed(List<S> form) {
            List<S> moved = new ArrayList<>(form);
            moved.set(states, field.plus(form.get(states), field.of(1)));
            moved.set(columns - ++errors, randomError);
            return moved;
        }
    }
}
