package org.ipla.experiments.internal.verify;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.commons.io.function.Uncheck;
import org.ipla.checks.Claim;
import org.ipla.checks.KnownPotential;
import org.ipla.checks.TextClaim;
import org.ipla.experiments.internal.input.Limits;
import org.ipla.experiments.internal.input.TextFile;
import org.ipla.experiments.internal.potential.Dimension;
import org.ipla.experiments.internal.potential.NamedPotential;
import org.ipla.experiments.internal.potential.PotentialCatalogue;

/** Reads a {@code .claims} file, with the options that only the command can resolve. */
final class TextClaims {
    private TextClaims() {}

    static List<Claim> read(Path path) throws IOException {
        return TextClaim.parse(
                path.toString(),
                TextFile.read(path, Limits.MODEL_BYTES),
                Map.of("potential", (claim, name) -> claim.on(d -> Uncheck.get(() -> potential(name, d)))));
    }

    private static KnownPotential potential(String name, int dimension) throws IOException {
        NamedPotential named = PotentialCatalogue.resolve(name, null, new Dimension(dimension));
        return KnownPotential.of(named.name(), named.instances().get());
    }
}
