title: Capture efficiency of a press enclosure, by tracer gas
capture:
  # The first three are the choices of the appendix's worked example; a tester may choose others.
  planning:
    mml_per_detection_limit: {value: 10, cite: "40 CFR 63 subpart DDDD, appendix A, 12.1"}
    low_gas_percent_of_mml: {value: 80, cite: "40 CFR 63 subpart DDDD, appendix A, 12.1"}
    high_gas_percent_of_span: {value: 80, cite: "40 CFR 63 subpart DDDD, appendix A, 12.1"}
    worst_capture_percent: {value: 80, cite: "40 CFR 63 subpart DDDD, appendix A, 12.2"}
    air_changes_to_equilibrium: {value: 3, cite: "40 CFR 63 subpart DDDD, appendix A, 8.1.2.3"}

  # A run outside these does not count.
  runs:
    least_minutes: {value: 20, cite: "40 CFR 63 subpart DDDD, appendix A, 8.5.3"}
    most_minutes: {value: 1440, cite: "40 CFR 63 subpart KK, appendix A, 2.2"}
    most_efficiency_percent: {value: 105, cite: "40 CFR 63 subpart KK, appendix A, 2.5"}
    drift_below_percent: {value: 3, cite: "40 CFR 63 subpart DDDD, appendix A, 13.1.1 and 13.1.2"}

  calibration:
    low_gas: {least: 20, most: 30, cite: "40 CFR 63 subpart DDDD, appendix A, 7.2.2"}
    mid_gas: {least: 45, most: 55, cite: "40 CFR 63 subpart DDDD, appendix A, 7.2.3"}
    high_gas: {least: 80, most: 90, cite: "40 CFR 63 subpart DDDD, appendix A, 7.2.4"}
    most_high_per_low: {value: 4, cite: "40 CFR 63 subpart DDDD, appendix A, 7.2"}
    error_below_percent: {value: 5, cite: "40 CFR 63 subpart DDDD, appendix A, 8.5.1 and 13.1.3"}
    most_flow_meter_error_percent: {value: 5, cite: "40 CFR 63 subpart DDDD, appendix A, 6.1.2 and 10.2"}

  sampling:
    least_injection_points: {value: 3, cite: "40 CFR 63 subpart DDDD, appendix A, 8.1.3"}
    least_rectangular_traverse: {value: 9, cite: "40 CFR 63 subpart DDDD, appendix A, 8.3.2"}
    least_circular_traverse: {value: 12, cite: "40 CFR 63 subpart DDDD, appendix A, 8.3.2"}
    stratified_above_percent: {value: 10, cite: "40 CFR 63 subpart DDDD, appendix A, 8.3.2"}
    points_if_stratified: {value: 3, cite: "40 CFR 63 subpart DDDD, appendix A, 8.3.1"}
    range_cite: 40 CFR 63 subpart DDDD, appendix A, 8.5.3

  statistics:
    least_runs: {value: 3, cite: "40 CFR 63 subpart KK, appendix A, 2.2"}
    most_p_percent: {value: 5, cite: "40 CFR 63 subpart KK, appendix A, 3.4"}
    lcl_cite: 40 CFR 63 subpart KK, appendix A, 4.2
    # Subpart KK, appendix A, Table A-1: Student's t at 0.975 (dqo) and at 0.90 (lcl).
    t_values:
      - {runs: 3, dqo: 4.303, lcl: 1.886}
      - {runs: 4, dqo: 3.182, lcl: 1.638}
      - {runs: 5, dqo: 2.776, lcl: 1.533}
      - {runs: 6, dqo: 2.571, lcl: 1.476}
      - {runs: 7, dqo: 2.447, lcl: 1.440}
      - {runs: 8, dqo: 2.365, lcl: 1.415}
      - {runs: 9, dqo: 2.306, lcl: 1.397}
      - {runs: 10, dqo: 2.262, lcl: 1.383}
      - {runs: 11, dqo: 2.228, lcl: 1.372}
      - {runs: 12, dqo: 2.201, lcl: 1.363}
      - {runs: 13, dqo: 2.179, lcl: 1.356}
      - {runs: 14, dqo: 2.160, lcl: 1.350}
      - {runs: 15, dqo: 2.145, lcl: 1.345}
      - {runs: 16, dqo: 2.131, lcl: 1.341}
      - {runs: 17, dqo: 2.120, lcl: 1.337}
      - {runs: 18, dqo: 2.110, lcl: 1.333}
      - {runs: 19, dqo: 2.101, lcl: 1.330}
      - {runs: 20, dqo: 2.093, lcl: 1.328}
      - {runs: 21, dqo: 2.086, lcl: 1.325}
