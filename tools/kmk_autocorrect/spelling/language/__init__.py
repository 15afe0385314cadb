"""What is known of a language: its words, their capitals and frequencies, and how to search them."""
