<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.ipla</groupId>
    <artifactId>ipla-parent</artifactId>
    <version>0.3.0</version>
  </parent>

  <artifactId>prox</artifactId>
  <description>Potentials and certified proximal solvers.</description>

  <properties>
    <moduleName>org.ipla.prox</moduleName>
    <!-- No test here runs long enough to repay the optimising compiler. -->
    <testJit>-XX:TieredStopAtLevel=1</testJit>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.hipparchus</groupId>
      <artifactId>hipparchus-core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>net.jqwik</groupId>
      <artifactId>jqwik</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.assertj</groupId>
      <artifactId>assertj-core</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <profiles>
    <profile>
      <id>mutation</id>
      <properties>
        <targetClasses>org.ipla.prox.Prox,org.ipla.prox.Solvers,org.ipla.prox.internal.solver.ResidualBound,org.ipla.prox.internal.solver.DescentProx,org.ipla.prox.internal.rounding.NoiseProbe,org.ipla.prox.internal.solver.Objective,org.ipla.prox.internal.solver.Iterate,org.ipla.prox.internal.solver.LineSearch,org.ipla.prox.internal.Lbfgs,org.ipla.prox.internal.solver.NewtonCgDirection,org.ipla.prox.internal.solver.ScalarProx,org.ipla.prox.Radial,org.ipla.prox.Radial$*,org.ipla.prox.Separable,org.ipla.prox.Separable$*,org.ipla.prox.Gaussian,org.ipla.prox.Gaussian$*,org.ipla.prox.Precision,org.ipla.prox.Minimiser</targetClasses>
        <targetTests>org.ipla.prox.ProxTest,org.ipla.prox.DescentProxTest,org.ipla.prox.internal.solver.DirectionTest,org.ipla.prox.internal.solver.LineSearchTest,org.ipla.prox.internal.solver.ObjectiveTest,org.ipla.prox.internal.solver.StalledDescentTest,org.ipla.prox.ScalarProxTest,org.ipla.prox.GaussianTest,org.ipla.prox.PrecisionTest,org.ipla.prox.MinimiserTest,org.ipla.prox.BoundBasisTest,org.ipla.prox.StiffGaussianTest,org.ipla.prox.WallsTest,org.ipla.prox.FormulaTest,org.ipla.prox.FormulaBoundsTest,org.ipla.prox.PlantedBoundsTest,org.ipla.prox.internal.rounding.NoiseProbeTest</targetTests>
      </properties>
      <build>
        <plugins>
          <plugin>
            <groupId>org.pitest</groupId>
            <artifactId>pitest-maven</artifactId>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
