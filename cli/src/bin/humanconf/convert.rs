//! `convert`: prints a file's data in another format.

use std::io::Write;

use humanconf::{
    Analysis, Diagnostic, Finding, Placed,
    convert::{Comments, WriteOptions, convert_with_comments, import, take_data},
    read_json,
};

use crate::{
    args::{Convert, SourceFormat},
    context::Context,
    data::{self, Located, SourceMap, in_document, in_files},
    input::Input,
    output::{Output, Stop},
};

pub fn run(args: &Convert, context: &Context, output: &mut Output) -> Result<(), Stop> {
    if args.explicit && !args.to.has_explicit_style() {
        return Err(Stop::Refused(
            "--explicit applies only to ÜBER output; use it with --to uber".into(),
        ));
    }
    let by_name = args.file.extension().and_then(|it| SourceFormat::other(it.to_str()?));
    let mut input = context.input(&args.file)?;
    let language = context.language.or(input.settings.language);
    let from = args.from.or(language.map(SourceFormat::Own)).or(by_name);
    if let Some(SourceFormat::Own(language)) = from {
        input = Input::new(&args.file, Some(language), input.settings);
    }
    let input = &input;
    let keeps_comments = !args.no_comments;

    if let Some(from @ (SourceFormat::Json | SourceFormat::Foreign(_))) = from {
        let source = input.read().map_err(|error| input.problem(error))?;
        let (analysis, comments) = match from {
            SourceFormat::Foreign(format) => {
                import(format, &source).map_err(|it| input.problem(it))?
            }
            // JSON has no comments, and its blank lines are not kept.
            _ => (read_json(&source).map_err(|it| input.problem(it))?, Comments::default()),
        };
        let files = SourceMap { input, text: source.text(), document: None, expansion: None };
        let comments = if keeps_comments { comments } else { Comments::default() };
        return print_analysis(analysis, &comments, args, files, output);
    }

    let mut document = input.parse()?;
    if !args.expanding.expand {
        let (document, analysis, comments) =
            take_data(&mut document, &input.settings.options).map_err(|it| input.problem(it))?;
        let comments = if keeps_comments { comments } else { Comments::default() };
        return print_analysis(analysis, &comments, args, SourceMap::new(input, document), output);
    }

    let mut files = SourceMap::new(input, &document);
    let mut expansion = data::expand(input, &document, context)?;
    let root = expansion.root.take();
    files.expansion = Some(&expansion);
    let comments = Comments::of_files(
        if keeps_comments { &expansion.files } else { &[] },
        document.language(),
    );
    let (diagnostics, losses) = (in_files(&expansion.diagnostics), in_files(&expansion.losses));
    print(root, &comments, args, files, [diagnostics.collect(), losses.collect()], output)
}

fn print_analysis(
    analysis: Analysis<Placed>,
    comments: &Comments,
    args: &Convert,
    files: SourceMap,
    output: &mut Output,
) -> Result<(), Stop> {
    let findings = [&analysis.diagnostics, &analysis.losses].map(|it| in_document(it).collect());
    print(analysis.value, comments, args, files, findings, output)
}

fn print(
    root: Option<Placed>,
    comments: &Comments,
    args: &Convert,
    files: SourceMap,
    [diagnostics, mut losses]: [Vec<Located>; 2],
    output: &mut Output,
) -> Result<(), Stop> {
    let mut options = WriteOptions::default();
    options.explicit = args.explicit;
    let converted = root.map(|root| convert_with_comments(root, comments, args.to, &options));
    let converted = converted.transpose().map_err(|error| files.input.problem(error))?;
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
