"""The computer's layouts, the keys' geometry, and how fingers slip."""
