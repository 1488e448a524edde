# Prometheus rules. They expect the instances to be scraped under the job name morse-streams.
groups:
  - name: morse-streams
    rules:
      - alert: MorseInstanceDown
        expr: up{job="morse-streams"} == 0 or absent(up{job="morse-streams"})
        for: 5m
        labels:
          severity: critical
        annotations:
          summary: An instance does not answer. The last line of its log says why it stopped.

      - alert: MorseStuck
        expr: morse_unready{reason=~"stalled|kafka|partitions|threads"} > 0
        for: 2m
        labels:
          severity: critical
        annotations:
          summary: "{{ $labels.instance }} is stuck: {{ $labels.reason }}. Its /health/ready says why, and what to do."

      # Over a window, because an instance that fails and rebalances in turns is ready for moments in between.
      - alert: MorseMostlyRebalancing
        expr: avg_over_time(morse_unready{reason="rebalancing"}[15m]) > 0.5
        for: 15m
        labels:
          severity: warning
        annotations:
          summary: "{{ $labels.instance }} has spent most of its time rebalancing or restoring state."

      - alert: MorseThreadsFailing
        expr: increase(morse_kafka_stream_failed_stream_threads_total[15m]) > 3
        labels:
          severity: critical
        annotations:
          summary: Stream threads on {{ $labels.instance }} keep failing and being replaced. The log has the cause.

      - alert: MorseWaitingForRegistry
        expr: morse_registry_waiting > 0
        for: 2m
        labels:
          severity: critical
        annotations:
          summary: "{{ $labels.instance }} waits for the schema registry. Nothing is lost, and nothing moves."

      - alert: MorseFallingBehind
        expr: max by (job) (morse_kafka_consumer_fetch_manager_records_lag{client_id!~".*restore-consumer"}) > 10000
        for: 15m
        labels:
          severity: warning
        annotations:
          summary: Input has been piling up for 15 minutes. Add threads or instances.

      - alert: MorseSlowFrames
        expr: histogram_quantile(0.99, sum by (job, le) (rate(morse_frame_latency_seconds_bucket[10m]))) > 5
        for: 15m
        labels:
          severity: warning
        annotations:
          summary: More than one frame in a hundred takes over 5 s.

      - alert: MorseInternalError
        expr: increase(morse_rejections_total{code="INTERNAL_ERROR"}[15m]) > 0
        labels:
          severity: critical
        annotations:
          summary: A fault in the service dropped input. The log of {{ $labels.instance }} has the details.

      - alert: MorseRejectingInput
        expr: sum by (job, code) (increase(morse_rejections_total{code!~"INTERNAL_ERROR|LATE_READING"}[15m])) > 0
        labels:
          severity: warning
        annotations:
          summary: Input is rejected as {{ $labels.code }}. docs/operations.md says what to do about each code.

      - alert: MorseLateReadings
        expr: sum by (job) (rate(morse_late_readings_total[15m])) > 1
        for: 15m
        labels:
          severity: warning
        annotations:
          summary: Readings keep coming after their windows have closed. Check the sensors' clocks, or raise graceMs.

      - alert: MorseHeapNearlyFull
        expr: >-
          sum by (job, instance) (morse_jvm_memory_used_bytes{area="heap"})
          / sum by (job, instance) (morse_jvm_memory_max_bytes{area="heap"} > 0) > 0.9
        for: 15m
        labels:
          severity: warning
        annotations:
          summary: The heap of {{ $labels.instance }} has been over 90% full for 15 minutes.
