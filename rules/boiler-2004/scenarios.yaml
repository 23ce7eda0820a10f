scenarios:
  - rule: existing-source-submits
    given: {source: existing}
    gives: {due: 2006-09-13}
    not_when: [{source: new}, {source: none}]
  - rule: new-source-submits
    given: {source: new, preliminary: false, startup: 2006-02-20}
    gives: {due: 2006-08-19}
    not_when: [{source: existing}, {preliminary: true}]
  - rule: new-source-submits
    given: {source: area-to-major, preliminary: false, became_major: 2006-02-20}
    gives: {due: 2006-08-19}
  - rule: tests-follow-the-preliminary-demonstration
    given: {preliminary: true, startup: 2006-02-20}
    gives: {due: 2006-08-19}
    not_when: [{preliminary: false}]
  - rule: eligible-on-a-preliminary-demonstration
    given: {preliminary: true, fails_as_submitted: false, submitted: 2005-06-01}
    gives: {since: 2005-06-01}
    not_when: [{preliminary: false}, {fails_as_submitted: true}, {submitted: none}]
  - rule: unknown-once-the-tests-are-overdue
    given: {kind: submit_demonstration, preliminary: true, due: 2006-08-19, tested_submitted: 2006-10-01}
    gives: {since: 2006-08-20, until: 2006-10-01}
    not_when: [{preliminary: false}, {due: none}]
  - rule: qualify-within-18-months
    given: {source: new, startup: 2005-08-31, qualified: 2007-03-01}
    gives: {since: 2007-03-01}
    not_when: [{qualified: 2007-02-28}, {source: existing}, {startup: 2004-11-12}]
  - rule: qualify-within-18-months
    given: {source: reconstructed, startup: 2004-11-13}
    gives: {since: 2006-05-14}
  - rule: eligible-once-submitted-for-the-permit
    given: {fails_as_submitted: false, submitted: 2006-09-01, permit_submitted: 2006-09-10}
    gives: {since: 2006-09-10}
    not_when: [{permit_submitted: none}, {submitted: none}, {fails_as_submitted: true}]
  - rule: failing-demonstration-is-ineligible
    given: {fails_as_submitted: true, submitted: 2006-03-01}
    gives: {since: 2006-03-01}
    not_when: [{fails_as_submitted: false}]
  - rule: untold-criterion-is-unknown
    given: {date: 2022-01-01, ended: 2022-03-01}
    gives: {since: 2022-01-01, until: 2022-03-01}
    not_when: [{date: none}]
  - rule: missing-data
    given: {date: 2022-01-01}
    gives: {effect: none}
  - rule: test-falls-short
    given: {kind: runs}
    gives: {effect: none}
    not_when: [{kind: no_terms}]
  - rule: doubtful-reading
    given: {date: 2022-01-01}
    gives: {effect: none}
  - rule: standard-applies-meanwhile
    given: {status: pending, covered: false}
    gives: {effect: none}
    not_when: [{status: eligible}, {covered: true}]
  - rule: no-permit-terms
    given: {kind: no_terms}
    gives: {effect: none}
    not_when: [{kind: runs}]
  - rule: own-value-less-protective
    given: {kind: own_value}
    gives: {effect: none}
    not_when: [{kind: runs}]
  - rule: control-without-a-monitor
    given: {kind: no_monitor}
    gives: {effect: none}
    not_when: [{kind: runs}]
  - rule: notice-is-shown
    given: {kind: deficiency_notice}
    gives: {effect: none}
  - rule: process-change-alters-the-basis
    given: {kind: process_change}
    gives: {effect: basis_changed}
    not_when: [{kind: rfc_change}]
  - rule: process-change-against-the-permit
    given: {kind: process_change, against_permit: true}
    gives: {effect: lost}
    not_when: [{against_permit: false}]
  - rule: process-change-fails-a-criterion
    given: {kind: process_change, fails_criterion: true}
    gives: {effect: lost}
    not_when: [{fails_criterion: false}, {kind: rfc_change}]
  - rule: loss-stays
    given: {effect: lost, date: 2024-09-19}
    gives: {since: 2024-09-19, until: none}
    not_when: [{effect: basis_changed}]
  - rule: warn-of-a-planned-loss
    given: {effect: lost, date: 2030-01-01}
    gives: {effect: none}
    not_when: [{effect: basis_changed}]
  - rule: resubmit-before-a-process-change
    given: {kind: process_change, date: 2008-03-01}
    gives: {due: 2008-02-29}
    not_when: [{kind: rfc_change}]
  - rule: resubmit-before-a-planned-change
    given: {kind: process_change, date: 2030-01-01}
    gives: {due: 2029-12-31}
    not_when: [{kind: rfc_change}]
  - rule: process-loss-complies-beforehand
    given: {kind: process_change, effect: lost, date: 2009-03-01}
    gives: {due: 2009-02-28}
    not_when: [{effect: basis_changed}, {kind: rfc_change}]
