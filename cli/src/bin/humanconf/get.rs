//! `get`: prints one value.

use std::{io::Write, iter};

use humanconf::{Value, edit::get};

use crate::{
    args::Get,
    context::Context,
    data::{self, SourceMap, in_document, in_files},
    edit::report,
    output::{Output, Stop},
};

pub fn run(args: &Get, context: &Context, output: &mut Output) -> Result<(), Stop> {
    let input = &context.input(&args.file)?;
    let document = &input.parse()?;
    let files = SourceMap::new(input, document);
    let found = if args.expanding.expand {
        let expansion = data::expand(input, document, context)?;
        let files = SourceMap { expansion: Some(&expansion), ..files };
        let Some(root) = &expansion.root else {
            files.tell(in_files(&expansion.diagnostics), iter::empty(), false, output);
            return Ok(());
        };
        get(root, &args.key).map(Value::into_owned)
    } else {
        let analysis = document.analyze_with_places(&input.settings.options);
        let analysis = analysis.map_err(|error| input.problem(error))?;
        match &analysis.value {
            Some(root) => get(root, &args.key).map(Value::into_owned),
            None => {
                files.tell(
                    in_document(&analysis.diagnostics),
                    in_document(&analysis.losses),
                    false,
                    output,
                );
                return Ok(());
            }
        }
    };
    match found {
        Ok(Value::String(text)) => writeln!(output, "{text}")?,
        Ok(value) => {
            value.write_json(output, false)?;
            writeln!(output)?;
        }
        Err(error) => report(&error, "", files, output),
    }
    Ok(())
}
