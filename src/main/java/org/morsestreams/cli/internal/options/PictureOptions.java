package org.morsestreams.cli.internal.options;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.morsestreams.analysis.FrameResult;
import org.morsestreams.analysis.Submission;
import org.morsestreams.cli.internal.console.Terminal;
import org.morsestreams.cli.internal.console.UsageException;
import org.morsestreams.io.InputException;
import org.morsestreams.io.output.SvgWriter;
import org.morsestreams.io.output.VtkWriter;
import picocli.CommandLine.Option;

/** The files that show a frame: of several, the last. */
public final class PictureOptions implements Consumer<FrameResult> {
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

    public boolean areWanted() {
        return svg != null || vtk != null;
    }

    /** Finds before the work what would otherwise show only after it, and spares the files that are to be read. */
    public void check(Iterable<Path> inputs) {
        UsageException.unless(svg == null || vtk == null || !isSame(svg, vtk), "--svg and --vtk name the same file");
        for (Path file : new Path[] {svg, vtk}) {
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

    @Override
    public void accept(FrameResult result) {
        last = areWanted() ? result : null;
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
        } catch (IOException e) {
            throw new UncheckedIOException("cannot write " + file + ": " + e.getMessage(), e);
        }
    }
}
