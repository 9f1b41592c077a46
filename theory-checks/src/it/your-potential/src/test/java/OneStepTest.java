import java.util.List;
import org.ipla.checks.Claim;
import org.ipla.checks.ClaimContract;

class OneStepTest implements ClaimContract {
    @Override
    public List<Claim> claims() {
        return List.of(new OneStep());
    }
}
