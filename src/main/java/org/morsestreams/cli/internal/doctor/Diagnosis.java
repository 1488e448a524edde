package org.morsestreams.cli.internal.doctor;

import java.util.List;
import org.morsestreams.cli.internal.console.Secrets;
import org.morsestreams.cli.internal.console.Terminal;
import org.morsestreams.streams.internal.topics.TopicProblem;

/** Prints each check's result as it comes: a pass, or a cause and its cure. */
public final class Diagnosis {
    private final Terminal terminal;
    private int faults;

    public Diagnosis(Terminal terminal) {
        this.terminal = terminal;
    }

    void pass(String check, String text) {
        print("ok", check, text);
    }

    void warn(String check, String text) {
        print("warning", check, text);
    }

    void fault(String check, String text) {
        faults++;
        print("FAULT", check, text);
    }

    /** A pass with that text if there are no problems. */
    void judge(String check, List<TopicProblem> problems, String otherwise) {
        if (problems.isEmpty()) {
            pass(check, otherwise);
        }
        for (TopicProblem problem : problems) {
            if (problem.fatal()) {
                fault(check, problem.toString());
            } else {
                warn(check, problem.toString());
            }
        }
    }

    public int faults() {
        return faults;
    }

    private void print(String verdict, String check, String text) {
        terminal.print(
                "%-8s%-14s%s".formatted(verdict, check, Secrets.hide(text).replaceAll("\\s*\\R\\s*", " ")));
        terminal.flush();
    }
}
