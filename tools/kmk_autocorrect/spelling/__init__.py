"""The full-strength corrector that runs on the computer, and the tools built on it."""
