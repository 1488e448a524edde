package org.morsestreams.production;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What is left in a JVM once its garbage is collected. */
record LiveHeap(Map<String, Long> objectsByClass, long bytes) {
    private static final Pattern HISTOGRAM_ROW = Pattern.compile("(?m)^ *\\d+: +(\\d+) +(\\d+) +(\\S+)");

    static LiveHeap of(long pid) throws Exception {
        Path jcmd = Path.of(System.getProperty("java.home"), "bin", "jcmd");
        String histogram =
                Node.of("jcmd", Map.of(), jcmd, pid, "GC.class_histogram").result();
        Map<String, Long> objects = new HashMap<>();
        long bytes = 0;
        for (Matcher row = HISTOGRAM_ROW.matcher(histogram); row.find(); ) {
            objects.merge(row.group(3), Long.parseLong(row.group(1)), Long::sum);
            bytes += Long.parseLong(row.group(2));
        }
        assertThat(objects).as(histogram).containsKey(String.class.getName());
        return new LiveHeap(objects, bytes);
    }

    long objects(String className) {
        return objectsByClass.getOrDefault(className, 0L);
    }
}
