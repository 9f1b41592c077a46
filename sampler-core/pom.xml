<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.ipla</groupId>
    <artifactId>ipla-parent</artifactId>
    <version>0.3.0</version>
  </parent>

  <artifactId>sampler-core</artifactId>
  <description>Langevin kernels, seeded parallel chains and streaming statistics.</description>

  <properties>
    <moduleName>org.ipla.sampler</moduleName>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.ipla</groupId>
      <artifactId>prox</artifactId>
    </dependency>
    <dependency>
      <groupId>org.hipparchus</groupId>
      <artifactId>hipparchus-core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-rng-core</artifactId>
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

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <!-- Only for a class that asks: TunerTest outlasts all the others together, and would leave a core idle. -->
          <systemPropertyVariables>
            <junit.jupiter.execution.parallel.enabled>true</junit.jupiter.execution.parallel.enabled>
          </systemPropertyVariables>
        </configuration>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <id>mutation</id>
      <properties>
        <targetClasses>org.ipla.sampler.internal.scheme.*Kernel*</targetClasses>
        <targetTests>org.ipla.sampler.IplaTest,org.ipla.sampler.ChainsTest,org.ipla.sampler.SamplersTest,org.ipla.sampler.KernelLimitsTest,org.ipla.sampler.SchemeTest,org.ipla.sampler.SchemeFileTest,org.ipla.sampler.*KernelsTest,org.ipla.sampler.internal.scheme.*</targetTests>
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
