"""The full-strength corrector that runs on the computer, and the tools built on it.

Data flows through the folders in this order, and each imports only from those before it:

    reading -> language -> finding -> ranking -> suggest, fix, mine, learn
"""
