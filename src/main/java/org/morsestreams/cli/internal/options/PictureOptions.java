package org.morsestreams.cli.internal.options;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.morsestreams.analysis.FrameResult;
import org.morsestreams.analysis.Limits;
import org.morsestreams.analysis.Submission;
import org.morsestreams.cli.internal.console.Terminal;
import org.morsestreams.cli.internal.console.UsageException;
import org.morsestreams.io.InputException;
import org.morsestreams.io.output.SvgWriter;
import org.morsestreams.io.output.VtkWriter;
import org.morsestreams.web.internal.replay.Recording;
import org.morsestreams.web.internal.replay.ReplayPage;
import picocli.CommandLine.Option;

/** The files that show the result: the last frame, or all of them as a page. */
public final class PictureOptions {
    @Option(
            names = "--html",
            paramLabel = "FILE",
            description = "Write one page that stands alone: the map, a time slider, and the spots on a timeline.")
    @Nullable
    Path html;

    @Option(
            names = "--svg",
            paramLabel = "FILE",
            description = "Draw the (last) frame's arrows, critical cells and persistence diagram.")
    @Nullable
    Path svg;

    @Option(
            names = "--vtk",
            paramLabel = "FILE",
            description = "Write the (last) frame's mesh, basins, arrows and critical cells for ParaView.")
    @Nullable
    Path vtk;

    private @Nullable FrameResult last;
    private @Nullable Recording recording;

    public boolean areWanted() {
        return html != null || svg != null || vtk != null;
    }

    /** Finds before the work what would otherwise show only after it, and spares the files that are to be read. */
    public void check(Iterable<Path> inputs) {
        UsageException.unless(svg == null || vtk == null || !isSame(svg, vtk), "--svg and --vtk name the same file");
        UsageException.unless(
                html == null || Stream.of(svg, vtk).noneMatch(other -> other != null && isSame(html, other)),
                "--html names the same file as --svg or --vtk");
        for (Path file : new Path[] {html, svg, vtk}) {
            if (file == null) {
                continue;
            }
            Path folder = file.toAbsolutePath().getParent();
            if (folder == null || Files.isDirectory(file)) {
                throw new InputException(file, "is a folder, where a file is needed");
            }
            if (!Files.isDirectory(folder) || !Files.isWritable(Files.exists(file) ? file : folder)) {
                throw new InputException(file, "cannot be written; its folder must exist and be writable");
            }
            for (Path input : inputs) {
                if (isSame(file, input)) {
                    throw new InputException(file, "is also an input, which would be lost; choose another name");
                }
            }
        }
    }

    private static boolean isSame(Path one, Path other) {
        try {
            boolean bothExist = Files.exists(one) && Files.exists(other);
            return bothExist
                    ? Files.isSameFile(one, other)
                    : one.toAbsolutePath()
                            .normalize()
                            .equals(other.toAbsolutePath().normalize());
        } catch (IOException e) {
            throw new InputException(one, e);
        }
    }

    /** Keeps of each frame what the files will need. */
    public Consumer<FrameResult> collector(Submission submission, Limits limits, ZoneId zone) {
        Consumer<FrameResult> keepingLast = result -> last = areWanted() ? result : null;
        recording = html == null ? null : new Recording(submission, limits, zone, Recording.MOST_FRAME_BYTES);
        return recording == null ? keepingLast : keepingLast.andThen(recording);
    }

    public void write(Submission submission, Terminal terminal) {
        if (last == null) {
            UsageException.unless(!areWanted(), "there is no frame to draw");
            return;
        }
        terminal.progress("Drawing");
        Path file = svg;
        try {
            if (file != null) {
                SvgWriter.write(last, submission.sites(), file);
            }
            file = vtk;
            if (file != null) {
                VtkWriter.write(last, submission.sites(), file);
            }
            file = html;
            if (file != null && recording != null) {
                ReplayPage.write(recording, file);
                recording.omissions().forEach(omission -> terminal.note(html + ": " + omission));
            }
        } catch (IOException e) {
            throw new UncheckedIOException("cannot write " + file + ": " + e.getMessage(), e);
        }
    }
}
