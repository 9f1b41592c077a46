import org.ipla.checks.PotentialContract;
import org.ipla.prox.Potential;

class AnharmonicTest implements PotentialContract {
    public Potential potential() {
        return new Anharmonic();
    }
}
