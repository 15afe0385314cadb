"""The two ways to try a dictionary without a keyboard: a stream of keys, and a live pad."""
