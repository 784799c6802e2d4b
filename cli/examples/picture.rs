//! Draws the start of each file in a folder as one SVG picture, in the highlighter's colours.
//!
//! `cargo run --example picture -- examples`

use std::{env, error::Error, fs, path::Path};

use anstyle::Effects;
use humanconf::{
    Language,
    highlight::{Highlighted, Look},
};

const COLUMNS: usize = 3;
const LINES: usize = 16;
const CHARACTERS: usize = 46;
const LINE_HEIGHT: usize = 17;
const WIDTH: usize = 390;
const HEIGHT: usize = (LINES + 3) * LINE_HEIGHT;

fn main() -> Result<(), Box<dyn Error>> {
    let folder = env::args_os().nth(1).ok_or("name a folder")?;
    let paths = fs::read_dir(folder)?
        .map(|entry| Ok(entry?.path()))
        .collect::<std::io::Result<Vec<_>>>()?;
    let mut panels = Vec::new();
    for &language in Language::ALL {
        if let Some(path) =
            paths.iter().filter(|path| Language::from_path(path) == Some(language)).min()
        {
            panels.push(panel(language, path, panels.len())?);
        }
    }

    let (width, height) = (COLUMNS * WIDTH, panels.len().div_ceil(COLUMNS) * HEIGHT);
    println!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width} {height}" xml:space="preserve">"#
    );
    println!(
        "<style>text {{ font: 13px ui-monospace, Menlo, 'DejaVu Sans Mono', monospace; white-space: pre }}</style>"
    );
    println!("{}</svg>", panels.concat());
    Ok(())
}

fn panel(language: Language, path: &Path, index: usize) -> Result<String, Box<dyn Error>> {
    let (x, y) = (index % COLUMNS * WIDTH, index / COLUMNS * HEIGHT);
    let name = escape(&path.file_name().unwrap_or_default().to_string_lossy());
    let mut svg = format!(
        "<g transform=\"translate({x} {y})\">\n\
         <rect x=\"4\" y=\"4\" width=\"{}\" height=\"{}\" rx=\"6\" fill=\"#fff\" stroke=\"#ccc\"/>\n\
         <text x=\"14\" y=\"24\"><tspan font-weight=\"bold\">{language}</tspan>  {name}</text>\n",
        WIDTH - 8,
        HEIGHT - 8,
    );

    let text = fs::read_to_string(path)?.replace("\r\n", "\n").into_bytes();
    let mut lines = vec![(String::new(), CHARACTERS)];
    for (bytes, look) in Highlighted::new(language, &text)?.stretches() {
        for piece in str::from_utf8(bytes)?.split_inclusive('\n') {
            let (line, room) = lines.last_mut().ok_or("there is a line")?;
            let shown: String = piece.trim_end_matches('\n').chars().take(*room).collect();
            *room -= shown.chars().count();
            *line += &span(&shown, look);
            if piece.ends_with('\n') {
                lines.push((String::new(), CHARACTERS));
            }
        }
    }
    for (row, (line, _)) in lines.iter().take(LINES).enumerate() {
        svg += &format!("<text x=\"14\" y=\"{}\">{line}</text>\n", 48 + row * LINE_HEIGHT);
    }
    Ok(svg + "</g>\n")
}

fn span(text: &str, look: Option<&Look>) -> String {
    let Some(look) = look.filter(|_| !text.is_empty()) else { return escape(text) };
    let ([red, green, blue], effects) = (look.rgb(), look.style().get_effects());
    let bold = if effects.contains(Effects::BOLD) { " font-weight=\"bold\"" } else { "" };
    let italic = if effects.contains(Effects::ITALIC) { " font-style=\"italic\"" } else { "" };
    format!(
        "<tspan fill=\"#{red:02x}{green:02x}{blue:02x}\"{bold}{italic}>{}</tspan>",
        escape(text)
    )
}

fn escape(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;")
}
