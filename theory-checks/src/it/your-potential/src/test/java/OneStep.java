import org.ipla.checks.Case;
import org.ipla.checks.ChainSetting;
import org.ipla.checks.Claim;
import org.ipla.checks.ExactLaw;
import org.ipla.checks.Generators;
import org.ipla.checks.Inequality;

public class OneStep implements Claim {
    @Override
    public String statement() {
        return "IPLA: E|X_(k+1)|^2 <= E|X_k|^2/(1 + m tau)^2 + 2 tau d";
    }

    @Override
    public Inequality evaluate(Case c) {
        ChainSetting s = c.draw("chain", Generators.settings(Generators.gaussians()));
        double m = s.v().strongConvexity();
        c.assume(s.tau() <= 1 / m, "tau <= 1/m");
        ExactLaw law = ExactLaw.ofIpla(s.v().potential(), s.tau()).from(s.start());
        ExactLaw.Value carried = law.after(s.k()).centredMoment(2).times(Math.pow(1 + m * s.tau(), -2));
        double noise = 2 * s.tau() * s.v().dimension();
        return Inequality.atMost(law.after(s.k() + 1).centredMoment(2), carried.plus(noise))
                .carrying(carried.value());
    }
}
