"""The questions that crackgrowth answers: life, leak before break, transients, scatter, comparison, fitting."""
