"""frpxl methods."""

from typing import Annotated

import typer

from frpxl.cells.compare import list_methods
from frpxl.cells.names import find_check
from frpxl.cli.printing import print_table

commands = typer.Typer()


@commands.command()
def methods(
    check: Annotated[str, typer.Argument(help="One check, such as punching; default all.")] = "",
) -> None:
    """List the checks and their methods, with sources and evidence."""
    print_table(list_methods(find_check(check) if check else None))
