"""`compare`."""

from pathlib import Path

import typer

from rcbridge.cli.options import Options
from rcbridge.cli.run import check_targets, print_json, read_model, targets_beside, write_all


def register(app: typer.Typer, options: Options) -> None:
    codes_flag = typer.Option(None, "--codes", metavar="BASE,OTHER", help=options.say("codes"))

    @app.command(help=options.say("compare"))
    def compare(
        files: list[Path] = options.files,
        codes: str | None = codes_flag,
        out: list[Path] | None = options.out,
        as_json: bool = options.json,
        project: Path | None = options.project,
        pairs: list[str] | None = options.set,
        lang: str | None = options.lang_flag,
    ) -> None:
        from rcbridge import api
        from rcbridge.costing.comparison import chosen_codes, compare_model
        from rcbridge.writers.comparison.terminal import ComparisonTerminal

        settings = options.settings(pairs, lang=lang)
        chosen = chosen_codes(codes)
        check_targets("Comparison", out or (), files)
        model = read_model(files, project, settings, options)
        beside = [] if out or as_json else targets_beside(files, "compared", with_model=False)
        terminal = ComparisonTerminal(options.lang, to_stderr=as_json)
        with terminal.progress("designing") as advance:
            result = compare_model(model, advance, chosen)
        with terminal.progress("explaining"):
            result.explain()
        terminal.comparison(result, brief=as_json)
        write_all(result, out or (), beside, options.lang, as_json)
        if as_json:
            print_json(api.document(result, options.lang))
        raise typer.Exit(0 if result.ok else 1)
