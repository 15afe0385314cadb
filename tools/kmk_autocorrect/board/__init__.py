"""The one seam to the code in `autocorrect/`: the tools import that code from here, and nowhere else."""
