package org.ipla.checks.internal.suite;

import java.util.ArrayList;
import java.util.List;
import org.ipla.checks.ExactLaw;
import org.ipla.checks.Prover;
import org.ipla.checks.internal.audit.AssumptionClaims;
import org.ipla.checks.internal.chain.Implementation;
import org.ipla.checks.internal.chain.MetropolisClaims;
import org.ipla.checks.internal.composite.CompositeClaims;
import org.ipla.checks.internal.engine.Check;
import org.ipla.checks.internal.engine.SearchCheck;
import org.ipla.checks.internal.function.CatalogueClaims;
import org.ipla.checks.internal.library.LibraryClaims;
import org.ipla.checks.internal.literature.Literature;
import org.ipla.checks.internal.paper.Paper;
import org.ipla.checks.internal.proved.ProofClaims;
import org.ipla.checks.internal.prox.ContractionClaims;
import org.ipla.checks.internal.prox.SolverClaims;
import org.ipla.checks.internal.prox.Solves.Solvers;
import org.ipla.checks.internal.testpotential.Catalogue;
import org.ipla.checks.internal.testpotential.Subject;
import org.ipla.sampler.Scheme;

/** The paper's statements, and the checks on the solvers, samplers and potentials that they speak of. */
public final class PaperSuite {
    private PaperSuite() {}

    public static List<Check> checks(Implementation code) {
        Solvers solvers = code.solvers();
        List<Check> checks = new ArrayList<>(code.checksOnCatalogue());
        checks.addAll(LibraryClaims.all());
        // A user's own Metropolis kernel takes the place of the built-in ones.
        checks.addAll(code.ownMetropolis() == null ? MetropolisClaims.builtIn(kernels -> kernels) : List.of());
        for (Subject subject : Catalogue.ALL) {
            checks.addAll(new SolverClaims(subject, solvers).all());
            checks.addAll(new ContractionClaims(subject, solvers).all());
            checks.addAll(new AssumptionClaims(subject).onDeclaredConstants());
        }

        checks.addAll(new CatalogueClaims(g -> g).all());
        Paper.statements(solvers).forEach(claim -> checks.add(SearchCheck.of(claim)));
        checks.addAll(CompositeClaims.all(code));
        checks.addAll(Paper.errata());
        checks.addAll(Literature.onUla(ExactLaw::of));
        checks.add(SearchCheck.of(Literature.onPgla((v, tau) -> ExactLaw.of(Scheme.PGLA, v, tau))));
        checks.addAll(new ProofClaims(Prover::of).all());
        return checks;
    }
}
