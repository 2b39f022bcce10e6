"""The questions that crackgrowth answers, by subject."""
