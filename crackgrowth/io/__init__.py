"""Material, spectrum and reference files."""
