# What a demonstration must hold, and which changes call for a new one.
contents:
  title: Health-based eligibility demonstration
  cite: 40 CFR 63 subpart DDDDD, appendix A (2005), 8
  items:
    - {cite: 8(a)(1), text: Each emission point with its rated capacity, shown: units, columns: [heat_input]}
    - {cite: 8(a)(2)(i), text: The release type of each emission point, shown: stacks, columns: [release_type]}
    - cite: 8(a)(2)(ii)
      text: Stack height, area, gas temperature and exit velocity
      shown: stacks
      columns: [height, area, temperature, velocity]
    - cite: 8(a)(2)(iii)
      text: A plot plan with the emission points, nearby residences and fence line
      attachment: plot-plan
    - {cite: 8(a)(2)(iv), text: The control device of each emission point, shown: controls}
    - cite: 8(a)(3)
      text: Test reports and fuel analyses, with the worst-case process parameters
      shown: tests
      attachment: test-report
    - {cite: 8(a)(4), text: The reference concentrations used, shown: dose_response}
    - {cite: 8(a)(5), text: The HCl-equivalent or manganese emission rate, shown: calculations}
    - {cite: 8(a)(6) and (d), text: The process factors that will become permit conditions, shown: terms}

    - {cite: 8(b)(1), method: lookup, text: The weighted average stack height, shown: stacks, columns: [height]}
    - cite: 8(b)(2)
      method: lookup
      text: The emission point nearest to the property boundary
      shown: stacks
      columns: [boundary_distance]
    - {cite: 8(b)(3), method: lookup, text: The comparison with Table 2 or 3, shown: comparison}

    - {cite: 8(c)(1), method: site-specific, text: The risk assessment methodology, attachment: methodology}
    - {cite: 8(c)(2), method: site-specific, text: The fate and transport model, attachment: model}
    - {cite: 8(c)(3), method: site-specific, text: The model's inputs, attachment: model-inputs}
    - {cite: 8(c)(4), method: site-specific, text: The model's outputs, attachment: model-outputs}
    - {cite: 8(c)(5), method: site-specific, text: The exposure and risk calculations, shown: calculations}
    - {cite: 8(c)(6), method: site-specific, text: The hazard index or quotient against 1.0, shown: comparison}

  basis_cite: 40 CFR 63 subpart DDDDD, appendix A (2005), 11(a)
  changes:
    - kind: process_change
      title: Process changes
      cite: 11(a)
      text: Fuels, control devices, emission rates, heat input, stacks and the permit terms that fix the basis.
    - {kind: population_shift, title: Population shifts, cite: 11(a), text: The locations where people live.}
    - {kind: rfc_change, title: Reference concentrations, cite: 11(a), text: Changes that EPA posted.}
