from kmk_autocorrect.cli.main import main

main()
