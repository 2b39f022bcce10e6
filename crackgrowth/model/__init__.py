"""What the user describes: frozen dataclasses that check themselves."""
