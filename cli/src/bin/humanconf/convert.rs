//! `convert`: prints a file's data in another format.

use std::io::Write;

use humanconf::{
    Diagnostic, Document, Finding, Placed,
    convert::{Target, WriteOptions, convert_with, dropped_comments},
    expand::File,
    read_json,
};

use crate::{
    args::Convert,
    context::Context,
    data::{self, Located, SourceMap, in_document, in_files},
    input::Input,
    output::{Output, Stop},
};

pub fn run(args: &Convert, context: &Context, output: &mut Output) -> Result<(), Stop> {
    if args.explicit && !args.to.has_explicit_style() {
        return Err(Stop::Refused("--explicit is a style of ÜBER; use it with --to uber".into()));
    }
    let is_named_json = args.file.extension().is_some_and(|it| it.eq_ignore_ascii_case("json"));
    let mut input = context.input(&args.file)?;
    let language = context.language.or(input.settings.language);
    let from = args.from.or(language.map(Target::Format)).or(is_named_json.then_some(Target::Json));
    if let Some(Target::Format(language)) = from {
        input = Input::new(&args.file, Some(language), input.settings);
    }
    let input = &input;

    if from == Some(Target::Json) {
        let source = input.read().map_err(|error| input.problem(error))?;
        let analysis = read_json(&source).map_err(|error| input.problem(error))?;
        let files = SourceMap { input, text: source.text(), document: None, expansion: None };
        return print(
            analysis.value,
            args,
            files,
            in_document(&analysis.diagnostics).collect(),
            Vec::new(),
            output,
        );
    }

    let document = input.parse()?;
    let mut files = SourceMap::new(input, &document);
    let comment = dropped_comments(&document);
    if !args.expanding.expand {
        let analysis = document
            .analyze_with_places(&input.settings.options)
            .map_err(|error| input.problem(error))?;
        let losses = in_document(&analysis.losses).chain(in_document(comment.as_slice())).collect();
        return print(
            analysis.value,
            args,
            files,
            in_document(&analysis.diagnostics).collect(),
            losses,
            output,
        );
    }

    let mut expansion = data::expand(input, &document, context)?;
    let root = expansion.root.take();
    files.expansion = Some(&expansion);
    let in_included = |(number, file): (usize, &File)| {
        Some((
            number,
            dropped_comments(&Document::parse(document.language(), file.source.clone()).ok()?)?,
        ))
    };
    let comment = comment
        .map(|it| (0, it))
        .or_else(|| expansion.files.iter().enumerate().skip(1).find_map(in_included));
    let losses =
        in_files(&expansion.losses).chain(comment.iter().map(|(file, it)| (*file, it))).collect();
    print(root, args, files, in_files(&expansion.diagnostics).collect(), losses, output)
}

fn print(
    root: Option<Placed>,
    args: &Convert,
    files: SourceMap,
    diagnostics: Vec<Located>,
    mut losses: Vec<Located>,
    output: &mut Output,
) -> Result<(), Stop> {
    let mut options = WriteOptions::default();
    options.explicit = args.explicit;
    let converted = root.map(|root| convert_with(root, args.to, &options)).transpose();
    let converted = converted.map_err(|error| files.input.problem(error))?;
    files.drop_silenced(&mut losses);
    let mut kinds: Vec<&Diagnostic> = Vec::new();
    losses.retain(|(_, loss)| {
        let is_new = !kinds.iter().any(|it| it.is_same_kind(loss));
        kinds.extend(is_new.then_some(*loss));
        is_new
    });
    let of_target: &[Finding] = converted.as_ref().map_or(&[], |it| &it.losses);
    files.tell(
        diagnostics.into_iter(),
        losses.into_iter().chain(in_files(of_target)),
        converted.is_some(),
        output,
    );
    Ok(output.write_all(converted.as_ref().map_or("", |it| &it.text).as_bytes())?)
}
