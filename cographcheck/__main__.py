"""Entry point of ``python -m cographcheck``."""

from cographcheck.cli.main import main

if __name__ == "__main__":
    main()
