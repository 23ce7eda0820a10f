"""Rule packs: their format, loading, matching and date arithmetic. Knows no program."""
