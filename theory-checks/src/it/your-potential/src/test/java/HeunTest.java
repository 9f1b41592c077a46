import org.ipla.checks.KernelFactory;
import org.ipla.checks.SamplerContract;

class HeunTest implements SamplerContract {
    public KernelFactory sampler() {
        return new Heun();
    }

    public String as() {
        return "consistent";
    }
}
