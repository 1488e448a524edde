package org.morsestreams.bench;

import java.util.concurrent.TimeUnit;
import org.morsestreams.complex.HasseDiagram;
import org.morsestreams.complex.ScalarField;
import org.morsestreams.gradient.ExtractRaw;
import org.morsestreams.gradient.ExtractRightChild;
import org.morsestreams.gradient.Gradient;
import org.morsestreams.gradient.WorkBudget;
import org.morsestreams.persistence.Persistence;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The JMH benchmarks. {@link KernelReport} chooses the workloads for each. */
@State(Scope.Benchmark)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(
        value = 1,
        jvmArgs = {"-Xms3g", "-Xmx3g", "-XX:+AlwaysPreTouch"})
public class Kernels {
    @Param("G2")
    public String workload;

    private Workload input;
    private HasseDiagram diagram;

    @Setup
    public void build() {
        input = Workload.named(workload);
        diagram = HasseDiagram.of(input.simplices());
    }

    /** Values to gradient and critical cells. */
    @Benchmark
    public Gradient frame() {
        return ExtractRightChild.of(ScalarField.of(diagram, input.values()), 1);
    }

    @Benchmark
    public Gradient frameOnTwoThreads() {
        return ExtractRightChild.of(ScalarField.of(diagram, input.values()), 2);
    }

    /** Simplices to persistence pairs, on one thread. */
    @Benchmark
    public Persistence pairsFromNothing() {
        ScalarField field = ScalarField.of(HasseDiagram.of(input.simplices()), input.values());
        return Persistence.of(ExtractRightChild.of(field, 1));
    }

    @Benchmark
    public Gradient extractRaw() {
        return ExtractRaw.withoutCancelling(ScalarField.of(diagram, input.values()), WorkBudget.unlimited());
    }

    @Benchmark
    public Gradient extractRawAsPrinted() {
        return ExtractRaw.asPrinted(ScalarField.of(diagram, input.values()), WorkBudget.unlimited());
    }
}
