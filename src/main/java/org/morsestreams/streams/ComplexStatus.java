package org.morsestreams.streams;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.morsestreams.events.ComplexSeal;

/**
 * Where a complex stands.
 *
 * @param complexId its id
 * @param seal the seal of its latest finished revision; null if none is finished
 * @param closed whether that revision takes no more frames
 * @param framesPublished how many frames that revision has done
 * @param lacking what each unfinished revision and frame still lacks, in words
 */
public record ComplexStatus(
        String complexId, @Nullable ComplexSeal seal, boolean closed, long framesPublished, List<String> lacking) {}
