package org.morsestreams.cli.internal.options;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.morsestreams.cli.internal.console.UsageException;
import org.morsestreams.events.SpotKinds;
import org.morsestreams.events.SpotOptions;
import picocli.CommandLine.Option;

/** Whether to look for spots, and what counts as one. */
public final class SpotFlags {
    private static final int CONFIRM_FRAMES = 2;
    private static final int GAP_FRAMES = 3;

    enum Only {
        HOT,
        COLD
    }

    @Option(
            names = "--spots",
            description = "Report each hot or cold spot from its start to its end. Needs --persistence.")
    boolean spots;

    @Option(names = "--only", paramLabel = "KIND", description = "Only hot spots, or only cold ones: hot or cold.")
    @Nullable
    Only only;

    @Option(
            names = "--confirm",
            paramLabel = "N",
            description = "The frames that a spot must last before it is announced, unless it is over twice the"
                    + " threshold. Default: " + CONFIRM_FRAMES + ".")
    @Nullable
    Integer confirm;

    @Option(
            names = "--gap",
            paramLabel = "N",
            description = "The frames that a spot may go unseen and keep its id. Default: " + GAP_FRAMES + ".")
    @Nullable
    Integer gap;

    @Option(
            names = "--reach",
            paramLabel = "LENGTH",
            description = "How far a spot may move in a frame. Kilometres on the globe, and edges without positions."
                    + " Default: four median edges.")
    @Nullable
    Double reach;

    @Option(names = "--detrend", description = "Take a steady slope across the field out first. Needs positions.")
    boolean detrend;

    /** What {@code --spots} alone asks for. */
    public static SpotOptions defaults() {
        return new SpotOptions(SpotKinds.BOTH, CONFIRM_FRAMES, GAP_FRAMES, null, false);
    }

    /** The options for a seal with that threshold; null without {@code --spots}. */
    public @Nullable SpotOptions options(@Nullable Double threshold) {
        if (!spots) {
            needsSpots("--only", only != null);
            needsSpots("--confirm", confirm != null);
            needsSpots("--gap", gap != null);
            needsSpots("--reach", reach != null);
            needsSpots("--detrend", detrend);
            return null;
        }
        UsageException.unless(
                threshold != null,
                "--spots needs a threshold to tell spots from noise; add --persistence P, in the unit of the values");
        UsageException.unless(
                threshold == null || threshold > 0,
                "--spots needs a threshold above 0, or every bump is a spot; raise --persistence");
        UsageException.unless(confirm == null || confirm >= 1, "--confirm must be 1 or more; 1 announces at once");
        UsageException.unless(gap == null || gap >= 0, "--gap must be 0 or more; 0 ends a spot once it is unseen");
        UsageException.unless(reach == null || reach > 0, "--reach must be above 0; leave it out for the default");
        return new SpotOptions(
                only == null ? SpotKinds.BOTH : SpotKinds.valueOf(only.name()),
                Objects.requireNonNullElse(confirm, CONFIRM_FRAMES),
                Objects.requireNonNullElse(gap, GAP_FRAMES),
                reach,
                detrend);
    }

    private static void needsSpots(String flag, boolean isGiven) {
        UsageException.unless(!isGiven, flag + " is an option of spots; add --spots");
    }
}
