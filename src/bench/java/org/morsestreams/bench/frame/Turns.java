package org.morsestreams.bench.frame;

import com.sun.management.OperatingSystemMXBean;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.util.function.Function;
import java.util.function.LongFunction;
import java.util.function.ToLongFunction;

/** A worker's side of {@link FrameReport}. Workers use only what 1.0.0 had, so that they run on either release. */
public final class Turns {
    private Turns() {}

    /** Does the work once for each line on standard input, and answers with its three times and a checksum. */
    public static <I, R> void take(LongFunction<I> input, Function<I, R> work, ToLongFunction<R> checksum)
            throws IOException {
        OperatingSystemMXBean system = ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);
        BufferedReader turns = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
        for (long turn = 0; turns.readLine() != null; turn++) {
            I given = input.apply(turn);
            long process = system.getProcessCpuTime();
            long thread = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
            long wall = System.nanoTime();
            R result = work.apply(given);
            wall = System.nanoTime() - wall;
            thread = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - thread;
            process = system.getProcessCpuTime() - process;
            System.out.println(wall + " " + thread + " " + process + " " + checksum.applyAsLong(result));
        }
    }
}
