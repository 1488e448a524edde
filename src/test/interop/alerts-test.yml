# For promtool test rules.
rule_files: [../../../deploy/alerts.yml]
tests:
  - interval: 1m
    input_series:
      - series: morse_unready{instance="a", reason="stalled"}
        values: 0 0 1+0x40
      - series: morse_unready{instance="blip", reason="kafka"}
        values: 0 0 1 0+0x40
      - series: morse_unready{instance="restarted", reason="rebalancing"}
        values: 1 1 1 0+0x40
      - series: morse_unready{instance="flapping", reason="rebalancing"}
        values: 1 1 1 0 1 1 1 0 1 1 1 0 1 1 1 0 1 1 1 0 1
    alert_rule_test:
      - alertname: MorseStuck
        eval_time: 3m
      - alertname: MorseStuck
        eval_time: 5m
        exp_alerts:
          - exp_labels: {severity: critical, instance: a, reason: stalled}
            exp_annotations:
              summary: "a is stuck: stalled. Its /health/ready says why, and what to do."
      - alertname: MorseMostlyRebalancing
        eval_time: 20m
        exp_alerts:
          - exp_labels: {severity: warning, instance: flapping, reason: rebalancing}
            exp_annotations:
              summary: flapping has spent most of its time rebalancing or restoring state.
