"""The old name of the chapter on the reserve."""

from .reserve import chapter as chapter
