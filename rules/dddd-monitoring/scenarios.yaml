scenarios:
  - rule: catalyst-check
    given: {subpart: DDDD, control: regenerative catalytic oxidizer, date: 2024-02-29}
    gives: {due: 2025-02-28}
    not_when: [{control: thermal oxidizer}, {subpart: DDDDD}]
  - rule: temperature-sensor-validation
    given: {subpart: DDDD, measures: temperature, date: 2024-06-30, today: 2024-07-01}
    gives: {due: [2024-06-30, 2024-12-31]}
    not_when: [{measures: other}, {subpart: DDDDD}]
  - rule: moisture-monitor-calibration
    given: {subpart: DDDD, measures: moisture, date: 2024-01-01, today: 2024-06-30}
    gives: {due: 2024-06-30}
    not_when: [{measures: temperature}]
  - rule: quarterly-inspection
    given: {subpart: DDDD, measures: temperature, date: 2024-03-31, today: 2024-07-01}
    gives: {due: [2024-03-31, 2024-06-30, 2024-09-30]}
    not_when: [{measures: other}]
  - rule: quarterly-inspection
    given: {subpart: DDDD, measures: moisture, date: 2024-01-01, today: 2025-01-01, ended: 2024-04-01}
    gives: {due: [2024-03-31, 2024-06-30]}
