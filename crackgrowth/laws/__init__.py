"""The crack growth laws, one to a file."""

from .forman import Forman
from .hydrogen import Hydrogen
from .nasgro import Nasgro
from .paris import Paris
from .piecewise import Piecewise
from .tabular import Tabular
from .walker import Walker

LAWS = [Paris, Walker, Forman, Nasgro, Tabular, Piecewise, Hydrogen]  # those that a material file can name
