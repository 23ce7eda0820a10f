# What a demonstration must hold, and what each year's certification of its basis must consider.
contents:
  title: Low-risk demonstration
  cite: 40 CFR 63 subpart DDDD, appendix B, 8
  items:
    - {cite: 8(a)(1), text: Each process unit, shown: units}
    - {cite: 8(a)(2)(i), text: The release type of each emission point, shown: stacks, columns: [release_type]}
    - cite: 8(a)(2)(ii)
      text: Stack height, area, gas temperature and exit velocity
      shown: stacks
      columns: [height, area, temperature, velocity]
    - cite: 8(a)(2)(iii)
      text: A plot plan with the emission points, nearby residences and fence line
      attachment: plot-plan
    - {cite: 8(a)(2)(iv), text: The control device of each unit, shown: controls}
    - cite: 8(a)(3)
      text: Test reports for each pollutant and unit, with the worst-case process parameters
      shown: tests
      attachment: test-report
    - {cite: 8(a)(4), text: The dose-response values used, shown: dose_response}
    - {cite: 8(a)(5), text: The process factors that will become permit conditions, shown: terms}

    - {cite: 8(b)(1), method: lookup, text: The heights in the average stack height, shown: stacks, columns: [height]}
    - cite: 8(b)(2)
      method: lookup
      text: The emission point nearest to the property boundary
      shown: stacks
      columns: [boundary_distance]
    - {cite: 8(b)(3), method: lookup, text: The toxicity-weighted emission rates, shown: calculations}
    - {cite: 8(b)(4), method: lookup, text: The comparison with Tables 3 and 4, shown: comparison}

    - {cite: 8(c)(1), method: site-specific, text: The risk assessment methodology, attachment: methodology}
    - {cite: 8(c)(2), method: site-specific, text: The fate and transport model, attachment: model}
    - {cite: 8(c)(3), method: site-specific, text: The model's inputs, attachment: model-inputs}
    - {cite: 8(c)(4), method: site-specific, text: The model's outputs, attachment: model-outputs}
    - {cite: 8(c)(5), method: site-specific, text: The exposure and risk calculations, shown: calculations}
    - cite: 8(c)(6)
      method: site-specific
      text: The highest cancer risk where people live, against 1 in a million
      shown: comparison
      criteria: [cancer]
    - cite: 8(c)(7)
      method: site-specific
      text: The highest respiratory and CNS hazard indices where people live, against 1.0
      shown: comparison
      criteria: [respiratory, cns]
    - cite: 8(c)(8)
      method: site-specific
      text: The highest acute hazard quotients of acrolein and formaldehyde, against 1.0
      shown: comparison
      criteria: [acute_acrolein, acute_formaldehyde]

  basis_cite: 40 CFR 63 subpart DDDD, appendix B, 13(a)
  changes:
    - kind: process_change
      title: Process changes
      cite: 13(a)(1)
      text: Production and emission rates, control devices, fuels, stacks and the permit terms that fix the basis.
    - kind: population_shift
      title: Population shifts
      cite: 13(a)(2)
      text: People moving to where their risk from the source is higher.
    - kind: ure_increase
      title: Unit risk estimates
      cite: 13(a)(3)
      text: Increases that EPA posted for the pollutants of Table 1.
    - kind: rfc_change
      title: Reference concentrations
      cite: 13(a)(4)
      text: Changes that EPA posted for the pollutants of Table 1.
    - kind: acute_change
      title: Acute dose-response values
      cite: 13(a)(5)
      text: Changes for formaldehyde and acrolein.
