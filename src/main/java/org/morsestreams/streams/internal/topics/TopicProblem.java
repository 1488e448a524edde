package org.morsestreams.streams.internal.topics;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Something wrong with one or more topics.
 *
 * @param fatal whether data would be lost or blocked; otherwise it is a risk
 * @param text the cause and the cure
 */
public record TopicProblem(boolean fatal, List<String> topics, String text) {
    /** Says each thing once, of all the topics that it is true of. */
    static List<TopicProblem> merged(List<TopicProblem> problems) {
        Map<String, TopicProblem> byText = new LinkedHashMap<>();
        for (TopicProblem problem : problems) {
            byText.merge(
                    problem.text,
                    problem,
                    (first, next) -> new TopicProblem(
                            first.fatal,
                            Stream.concat(first.topics.stream(), next.topics.stream())
                                    .toList(),
                            first.text));
        }
        return List.copyOf(byText.values());
    }

    @Override
    public String toString() {
        return (topics.size() == 1 ? "topic " : "topics ") + String.join(", ", topics) + ": " + text;
    }
}
