"""`python -m valuation` is the `valuation` command."""

from valuation.cli import main

if __name__ == "__main__":
    main()
