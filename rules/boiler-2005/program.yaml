title: Boilers, health-based alternatives for HCl and manganese (as amended in December 2005)
program:
  family: boiler-health-based
  subparts: [DDDDD]
  legal_status: >-
    A court vacated the 2004 boiler rule, with these alternatives, in June 2007 (489 F.3d 1250). This verdict serves
    audits of the record, and permits or state programs that carry the same terms.
  outside_changes_count: true  # 11(a) names reference values and where people live

  emissions:
    cite: 40 CFR 63 subpart DDDDD, appendix A (2005), 4
    required:  # 4(a): each alternative needs its own of these
      - {pollutants: [hcl, chlorine, manganese]}
    fuel_analysis_counts_as: {hcl: chlorine}  # 4(a)(1): all chlorine in the fuel is taken to leave as Cl2
    nondetect_share: 0.5  # 4(f)
    zero_when_undetected:
      - {methods: ["29"], analysis: AAS, pollutants: [manganese]}  # 4(f)(1)
    methods:  # Table 1, rows 5 and 6, and 4(a)
      hcl: ["26", 26A, fuel]
      chlorine: ["26", 26A, fuel]
      manganese: ["29", fuel]
    min_runs: 3  # 4(c)
    min_run_minutes: 60

  lookup:
    hcl:
      cite: 40 CFR 63 subpart DDDDD, appendix A (2005), 6(a)
      alternative: hcl
      pollutants: [hcl, chlorine]
      weight: rfc
      equivalents_of: hcl
      units: lb/hr as HCl
      table: table-2
      stacks: emitting
      height: weighted
    manganese:
      cite: 40 CFR 63 subpart DDDDD, appendix A (2005), 6(b)
      alternative: manganese
      pollutants: [manganese]
      units: lb/hr
      table: table-3
      stacks: emitting
      height: weighted

  site_specific:
    hcl:
      cite: 40 CFR 63 subpart DDDDD, appendix A (2005), 5(c)(2) and 7(a)
      alternative: hcl
      pollutants: [hcl, chlorine]
      weight: rfc
      units: hazard index
      limit: 1
      receptors: [residence, school, daycare, gathering]
    manganese:
      cite: 40 CFR 63 subpart DDDDD, appendix A (2005), 5(d)(2) and 7(b)
      alternative: manganese
      pollutants: [manganese]
      weight: rfc
      units: hazard quotient
      limit: 1
      receptors: [residence, school, daycare, gathering]

  tables:
    table-2:
      cite: 40 CFR 63 subpart DDDDD, appendix A (2005), Table 2
      distances_m: [0, 50, 100, 150, 200, 250, 500, 1000, 1500, 2000, 3000, 5000]
      rows:  # the stack height in m, then the limit at each distance
        - [5, 114.9, 114.9, 114.9, 114.9, 114.9, 114.9, 144.3, 287.3, 373.0, 373.0, 373.0, 373.0]
        - [10, 188.5, 188.5, 188.5, 188.5, 188.5, 188.5, 195.3, 328.0, 432.5, 432.5, 432.5, 432.5]
        - [20, 386.1, 386.1, 386.1, 386.1, 386.1, 386.1, 386.1, 425.4, 580.0, 602.7, 602.7, 602.7]
        - [30, 396.1, 396.1, 396.1, 396.1, 396.1, 396.1, 396.1, 436.3, 596.2, 690.6, 807.8, 816.5]
        - [40, 408.1, 408.1, 408.1, 408.1, 408.1, 408.1, 408.1, 448.2, 613.3, 715.5, 832.2, 966.0]
        - [50, 421.4, 421.4, 421.4, 421.4, 421.4, 421.4, 421.4, 460.6, 631.0, 746.3, 858.2, 1002.8]
        - [60, 435.5, 435.5, 435.5, 435.5, 435.5, 435.5, 435.5, 473.4, 649.0, 778.6, 885.0, 1043.4]
        - [70, 450.2, 450.2, 450.2, 450.2, 450.2, 450.2, 450.2, 486.6, 667.4, 813.8, 912.4, 1087.4]
        - [80, 465.5, 465.5, 465.5, 465.5, 465.5, 465.5, 465.5, 500.0, 685.9, 849.8, 940.9, 1134.8]
        - [100, 497.5, 497.5, 497.5, 497.5, 497.5, 497.5, 497.5, 527.4, 723.6, 917.1, 1001.2, 1241.3]
        - [200, 677.3, 677.3, 677.3, 677.3, 677.3, 677.3, 677.3, 682.3, 919.8, 1167.1, 1390.4, 1924.6]
      disputed:
        - height_m: 30
          distance_m: 2000
          other: 690.2
          note: Table 2 gives 690.2 (2004) and 690.6 (2005) at 30 m and 2000 m. Each edition uses its own.
    table-3:
      cite: 40 CFR 63 subpart DDDDD, appendix A (2005), Table 3
      distances_m: [0, 50, 100, 150, 200, 250, 500, 1000, 1500, 2000, 3000, 5000]
      rows:  # the stack height in m, then the limit at each distance
        - [5, 0.29, 0.29, 0.29, 0.29, 0.29, 0.29, 0.36, 0.72, 0.93, 0.93, 0.93, 0.94]
        - [10, 0.47, 0.47, 0.47, 0.47, 0.47, 0.47, 0.49, 0.82, 1.08, 1.08, 1.08, 1.08]
        - [20, 0.97, 0.97, 0.97, 0.97, 0.97, 0.97, 0.97, 1.06, 1.45, 1.51, 1.51, 1.51]
        - [30, 0.99, 0.99, 0.99, 0.99, 0.99, 0.99, 0.99, 1.09, 1.49, 1.72, 2.02, 2.04]
        - [40, 1.02, 1.02, 1.02, 1.02, 1.02, 1.02, 1.02, 1.12, 1.53, 1.79, 2.08, 2.42]
        - [50, 1.05, 1.05, 1.05, 1.05, 1.05, 1.05, 1.05, 1.15, 1.58, 1.87, 2.15, 2.51]
        - [60, 1.09, 1.09, 1.09, 1.09, 1.09, 1.09, 1.09, 1.18, 1.62, 1.95, 2.21, 2.61]
        - [70, 1.13, 1.13, 1.13, 1.13, 1.13, 1.13, 1.13, 1.22, 1.67, 2.03, 2.28, 2.72]
        - [80, 1.16, 1.16, 1.16, 1.16, 1.16, 1.16, 1.16, 1.25, 1.71, 2.12, 2.35, 2.84]
        - [100, 1.24, 1.24, 1.24, 1.24, 1.24, 1.24, 1.24, 1.32, 1.81, 2.29, 2.50, 3.10]
        - [200, 1.69, 1.69, 1.69, 1.69, 1.69, 1.69, 1.69, 1.71, 2.30, 2.92, 3.48, 4.81]
