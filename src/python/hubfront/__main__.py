"""`python -m hubfront` is the command, for those whose PATH lacks pip's folder of scripts."""

from _hubfront_command import main

if __name__ == "__main__":
    main()
