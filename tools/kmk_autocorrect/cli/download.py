def command() -> None:
    """Fill the cache with the pinned KMK, and the firmware for the emulator tests.

    KMK_AUTOCORRECT_CACHE names another folder for the cache. KMK_AUTOCORRECT_MIRROR names a URL under which the two
    files are found in place of their usual addresses.
    """
    from kmk_autocorrect.errors import BadInput, Problem
    from kmk_autocorrect.installer import download

    problems: list[Problem] = []
    for name, fetch in (("KMK", download.kmk_folder), ("Firmware", download.firmware)):
        try:
            print(f"{name}: {fetch()}")
        except BadInput as error:
            problems += error.problems
    if problems:
        raise BadInput(*problems)
