"""The noisy channel, which puts the candidates in order."""
