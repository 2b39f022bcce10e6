"""K solutions and their tables: turns a body, a crack and a load into kernel arrays."""
