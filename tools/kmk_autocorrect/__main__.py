from kmk_autocorrect.cli import main

main()
