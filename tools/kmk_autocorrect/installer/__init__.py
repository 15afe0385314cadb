"""Gets files onto a keyboard: the pinned libraries, the user's cache of them, and the CIRCUITPY drive."""
