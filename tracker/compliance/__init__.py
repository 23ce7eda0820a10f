"""From records and rule packs to verdicts, each with its trace. Pure."""
